import { getOrAdd } from '@shared/common/get-or-add'
import { messageOf } from '@shared/common/user-error'
import type { ClashesBetween } from '@shared/protocol/clashes'
import { defineStore } from 'pinia'
import { computed, shallowReactive, shallowRef } from 'vue'
import { useConnection } from '../../state/connection'
import type { OpenDocument } from '../../state/open-document'
import { useWorkspace } from '../../state/workspace'

/** None is near the blue of the selection, or the red of a clash. */
export const TINTS = {
  Sand: 0xd9b36c,
  Violet: 0xa57ae0,
  Teal: 0x35b5a7,
  Pink: 0xee9fd0,
  Lime: 0x9cc23d,
  Grey: 0x9ba5b4,
}

/** A document in a scene, and how it is shown there. */
export interface SceneFile {
  readonly doc: OpenDocument
  isShown: boolean
  /** Null for its own colours. */
  tint: number | null
  isSeeThrough: boolean
}

export interface ClashSearch {
  /** Those that were searched, to which the clashes refer by place. */
  readonly docs: OpenDocument[]
  readonly clearance: number
  /** The state of the documents that it is about. */
  readonly stamp: string
  fraction: number
  found: ClashesBetween | null
  error: string | null
}

/** Only a store or a component can ask for the connection. */
const useEngineEvents = defineStore('scene-files', () => {
  const connection = useConnection()
  return { onEvent: connection.onEvent.bind(connection) }
})

const byDocument = new WeakMap<OpenDocument, SceneFiles>()

export const sceneFilesOf = (doc: OpenDocument): SceneFiles => getOrAdd(byDocument, doc, () => new SceneFiles(doc))

/** The open documents that one document's 3D view shows with it. It does without Three, so that commands can use it. */
export class SceneFiles {
  readonly own: SceneFile
  readonly search = shallowRef<ClashSearch | null>(null)
  private readonly listed = shallowRef<SceneFile[]>([])
  private readonly open = computed(() => this.listed.value.filter(({ doc }) => useWorkspace().documents.includes(doc)))

  constructor(doc: OpenDocument) {
    this.own = shallowReactive({ doc, isShown: true, tint: null, isSeeThrough: false })
  }

  /** Closing a document takes it out. */
  get added(): readonly SceneFile[] {
    return this.open.value
  }

  get all(): SceneFile[] {
    return [this.own, ...this.added]
  }

  /** Whether a file has been added, taken out or changed since the search. */
  get isSearchStale(): boolean {
    return this.search.value?.stamp !== this.stamp
  }

  has(doc: OpenDocument): boolean {
    return this.all.some((file) => file.doc === doc)
  }

  add(doc: OpenDocument): void {
    const tints = Object.values(TINTS)
    const tint = tints.find((each) => this.all.every((file) => file.tint !== each)) ?? tints[0]
    this.listed.value = [...this.added, shallowReactive({ doc, isShown: true, tint, isSeeThrough: false })]
  }

  remove(file: SceneFile): void {
    this.listed.value = this.added.filter((other) => other !== file)
    if (this.added.length === 0) void this.endSearch()
  }

  async findClashes(clearance: number): Promise<void> {
    const { api, id: documentId } = this.own.doc
    const docs = this.all.map(({ doc }) => doc)
    const search = shallowReactive<ClashSearch>({
      docs,
      clearance,
      stamp: this.stamp,
      fraction: 0,
      found: null,
      error: null,
    })
    this.search.value = search
    const stopListening = useEngineEvents().onEvent((event) => {
      if (event.type === 'clashProgress' && event.documentId === documentId) search.fraction = event.fraction
    })
    try {
      search.found = await api.findClashesBetween({ documentId, others: docs.slice(1).map(({ id }) => id), clearance })
    } catch (error) {
      search.error = messageOf(error)
    }
    stopListening()
  }

  async endSearch(): Promise<void> {
    const { api, id: documentId } = this.own.doc
    this.search.value = null
    await api.cancelClashesBetween({ documentId })
  }

  private get stamp(): string {
    const { tolerance } = useWorkspace().settings
    return JSON.stringify([tolerance, this.all.map(({ doc }) => [doc.id, doc.state.version, doc.state.unit?.used])])
  }
}
