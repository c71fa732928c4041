import { messageOf } from '@shared/common/user-error'
import type { OpenKind } from '@shared/protocol/api'
import type { ExportKind } from '@shared/protocol/export-kind'
import { defineStore } from 'pinia'
import { h } from 'vue'
import { folderOf, isIdsFile } from '../components/paths'
import ChoiceDialog from '../dialogs/ChoiceDialog.vue'
import FileDialog from '../dialogs/FileDialog.vue'
import { attachIds } from '../requirements/requirement-view'
import { useConnection } from './connection'
import { useDialogs } from './dialogs'
import { useNotices } from './notices'
import type { OpenDocument } from './open-document'
import { useWorkspace } from './workspace'

/** Opening, saving and closing, through the system's dialogs where the host has them. */
export const useFiles = defineStore('files', () => {
  const { api, native } = useConnection()
  const workspace = useWorkspace()
  const dialogs = useDialogs()
  const { attempt, show } = useNotices()

  function startFolder(): string | undefined {
    const state = workspace.active?.state
    const near = state?.path && !state.needsSaveAs ? state.path : workspace.recentFiles.at(0)
    return near && folderOf(near)
  }

  async function choose(purpose: OpenKind): Promise<string[]> {
    if (native) return native.chooseFilesToOpen(purpose)
    const front = workspace.active?.state.path
    const folder = purpose === 'earlier' && front ? folderOf(front) : startFolder()
    const path = await dialogs.show<string>((onClose) => h(FileDialog, { purpose, folder, onClose }))
    return path === undefined ? [] : [path]
  }

  /** Asks where to write. The system's dialog can start at a path, which is `near`. */
  async function chooseTarget(name: string, near: string | null, kind?: ExportKind): Promise<string | undefined> {
    if (native) return (await native.chooseFileToSave(near ?? name, kind)) ?? undefined
    const folder = startFolder()
    return dialogs.show<string>((onClose) => h(FileDialog, { purpose: 'save', kind, folder, name, onClose }))
  }

  /** An IDS file is attached to the document in front. */
  async function open(path: string): Promise<OpenDocument | undefined> {
    const { active } = workspace
    if (isIdsFile(path) && active) return attempt(() => attachIds(active, path).then(() => active))
    return attempt(async () => workspace.bringForward(await api.openFile({ path })))
  }

  async function chooseAndOpen(): Promise<void> {
    for (const path of await choose('any')) await open(path)
  }

  async function openDropped(file: File): Promise<void> {
    const path = native?.pathOf(file)
    if (path) await open(path)
    else if (isIdsFile(file.name))
      show('info', 'An IDS file is attached by its path. Choose it with “Attach an IDS file…”.')
    else await attempt(async () => workspace.bringForward(await api.openBytes(await contentsOf(file))))
  }

  /** False when the user cancelled, or not everything was written. */
  async function save(doc: OpenDocument, underNewName = false): Promise<boolean> {
    const needsPath = underNewName || doc.state.needsSaveAs || doc.state.path === null
    const path = needsPath
      ? await chooseTarget(doc.state.name, doc.state.needsSaveAs ? null : doc.state.path)
      : undefined
    if (needsPath && path === undefined) return false
    try {
      if (await doc.save(path)) return true
      show('warning', `${doc.state.name} was saved without the value typed in the inspector, which says why.`)
      return false
    } catch (error) {
      const title = `${doc.state.name} was not saved`
      const message = `${messageOf(error)} Nothing was overwritten, and your edits are still here.`
      const choices = ['Save as…', 'Try again']
      const choice = await dialogs.show<string>((onClose) => h(ChoiceDialog, { title, message, choices, onClose }))
      return choice !== undefined && save(doc, underNewName || choice === 'Save as…')
    }
  }

  async function mayClose(doc: OpenDocument): Promise<boolean> {
    if (doc.text.busy) await attempt(() => doc.settled())
    if (!doc.unsaved && doc.state.conflict === null) return true
    workspace.activate(doc.id)
    const title = `Save the changes to ${doc.state.name}?`
    const choice = await dialogs.show<string>((onClose) =>
      h(ChoiceDialog, { title, message: 'They are lost if you do not.', choices: ['Save', 'Don’t save'], onClose }),
    )
    return choice === 'Save' ? save(doc) : choice !== undefined
  }

  async function close(...docs: OpenDocument[]): Promise<void> {
    for (const doc of docs) {
      if (!(await mayClose(doc))) return
      await attempt(() => api.closeDocument({ documentId: doc.id }))
    }
  }

  return { choose, chooseTarget, open, chooseAndOpen, openDropped, save, close }
})

async function contentsOf(file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
  } catch (cause) {
    throw new Error(`${file.name} cannot be read. Only files can be dropped here, not folders.`, { cause })
  }
}
