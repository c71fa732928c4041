import type { WorkspaceEvent } from '@shared/protocol/api'
import type { DocumentState, Notice, Sample, Settings, WorkspaceState } from '@shared/protocol/workspace'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { useConnection } from './connection'
import { useNotices } from './notices'
import { OpenDocument } from './open-document'

/** The window's mirror of the engine's workspace, and which tab is in front. */
export const useWorkspace = defineStore('workspace', () => {
  const connection = useConnection()
  const notices = useNotices()

  const documents = shallowRef<OpenDocument[]>([])
  /** The ids of the documents that have been in front, the latest first. */
  const visited = shallowRef<number[]>([])
  const settings = shallowRef<Settings>({ theme: 'system' })
  const recentFiles = shallowRef<string[]>([])
  const mutedRules = shallowRef<string[]>([])
  const samples = shallowRef<Sample[]>([])
  const version = shallowRef('')
  const connected = shallowRef(true)
  const onWelcomePage = shallowRef(false)
  const active = computed(() => (onWelcomePage.value ? undefined : find(visited.value[0])))

  function find(id: number): OpenDocument | undefined {
    return documents.value.find((doc) => doc.id === id)
  }

  function activate(id: number): void {
    visited.value = [id, ...visited.value.filter((other) => other !== id)]
    onWelcomePage.value = false
  }

  /** Events may be newer than `state`, so a document that is already known keeps its own. */
  function bringForward(state: DocumentState): OpenDocument {
    const doc = find(state.id) ?? new OpenDocument(connection.api, state, notices.report)
    if (!documents.value.includes(doc)) documents.value = [...documents.value, doc]
    activate(doc.id)
    return doc
  }

  function mirrorDocuments({ documents: states, frontId }: WorkspaceState): void {
    const previous = documents.value
    documents.value = states.map((state) => {
      const doc = find(state.id) ?? new OpenDocument(connection.api, state, notices.report)
      doc.state = state
      return doc
    })
    for (const doc of previous) if (!find(doc.id)) doc.dispose()
    visited.value = visited.value.filter(find)
    if (visited.value.length === 0 && frontId !== null) activate(frontId)
  }

  function mirror(state: WorkspaceState): void {
    mirrorDocuments(state)
    settings.value = state.settings
    recentFiles.value = state.recentFiles
    mutedRules.value = state.mutedRules
    samples.value = state.samples
    version.value = state.version
    state.notices.forEach(showNotice)
  }

  function showNotice({ severity, message, journal }: Notice): void {
    async function restore(journal: string): Promise<void> {
      notices.dismiss(notice)
      bringForward(await connection.api.restoreJournal({ journal }))
    }
    const action = journal === undefined ? undefined : { label: 'Restore', run: () => restore(journal) }
    const notice = notices.show(severity, message, action)
  }

  function onEvent(event: WorkspaceEvent): void {
    if (event.type === 'workspace') mirror(event.state)
    else if (event.type === 'notice') showNotice(event)
    else if (event.type === 'activate' && find(event.documentId)) activate(event.documentId)
    else if (event.type === 'document') {
      const doc = find(event.state.id)
      if (doc) doc.state = event.state
    }
  }

  async function load(): Promise<WorkspaceState> {
    connection.onEvent(onEvent)
    connection.onDisconnect(() => (connected.value = false))
    const state = await connection.api.getWorkspace({})
    mirror(state)
    // It fails only when the host has stopped, which the window says already.
    watch(active, (doc) => doc && void connection.api.bringToFront({ documentId: doc.id }).catch(() => undefined))
    return state
  }

  return {
    documents,
    visited,
    active,
    onWelcomePage,
    settings,
    recentFiles,
    mutedRules,
    samples,
    version,
    connected,
    load,
    activate,
    bringForward,
  }
})
