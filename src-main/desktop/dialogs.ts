import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { listed } from '@shared/common/wording'
import type { OpenKind } from '@shared/protocol/api'
import { exportTitle, formatName, withEnding, type ExportKind } from '@shared/protocol/export-kind'
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron'
import { describeFailure } from '../workspace/describe-failure'
import type { Workspace } from '../workspace/workspace'

// Filters are case-sensitive on Linux.
const filter = (name: string, extensions: string[]): FileFilter => ({
  name,
  extensions: [...new Set(extensions.flatMap((written) => [written, written.toLowerCase(), written.toUpperCase()]))],
})

const ALL_FILES = filter('All files', ['*'])
const FILTERS = {
  any: [filter('STEP, IFC, PCF and EXPRESS', ['stp', 'step', 'p21', 'stpZ', 'ifc', 'ifcZIP', 'pcf', 'exp']), ALL_FILES],
  schema: [filter('EXPRESS schemas', ['exp']), ALL_FILES],
  ids: [filter('IDS files', ['ids', 'xml']), ALL_FILES],
}

/** The working folder of an installed app is `/` or its own. */
function startFolder(workspace: Workspace): string {
  const knowsNoFolder = app.isPackaged && workspace.preferences.recentFiles.length === 0
  return knowsNoFolder ? app.getPath('documents') : workspace.currentFolder
}

export async function chooseFilesToOpen(
  window: BrowserWindow,
  workspace: Workspace,
  kind: OpenKind,
): Promise<string[]> {
  const { documents, frontId } = workspace.state
  const front = documents.find(({ id }) => id === frontId)?.path
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: startFolder(workspace),
    filters: FILTERS[kind === 'earlier' ? 'any' : kind],
    properties: ['openFile', 'multiSelections'],
    ...(kind === 'earlier' && {
      title: 'Choose the earlier file',
      buttonLabel: 'Compare',
      properties: ['openFile'],
      ...(front && { defaultPath: dirname(front) }),
    }),
  })
  return canceled ? [] : filePaths
}

export async function chooseFileToSave(
  window: BrowserWindow,
  workspace: Workspace,
  suggested: string,
  kind?: ExportKind,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: resolve(startFolder(workspace), suggested),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
    ...(kind && {
      title: exportTitle(kind),
      buttonLabel: 'Export',
      filters: kind.endings.map((ending) => filter(`${formatName(ending)} files`, [ending.slice(1)])),
    }),
  })
  if (canceled) return null
  // Not every system adds the filter's ending, and then it has not asked about the file that will be written.
  const path = kind ? withEnding(filePath, kind) : filePath
  return path === filePath || !existsSync(path) || (await mayReplace(window, path)) ? path : null
}

async function mayReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace ${basename(path)}?`,
    detail: 'A file of this name is already in this folder.',
    buttons: ['Replace', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
    noLink: true,
  })
  return response === 0
}

/** True once every edit has been saved, or given up by the user. */
export async function confirmUnsaved(window: BrowserWindow, workspace: Workspace): Promise<boolean> {
  const documents = workspace.state.documents.filter(({ unsaved }) => unsaved)
  const names = documents.map(({ name }) => name)
  const buttons = ['Save', "Don't Save", 'Cancel']
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save your changes to ${listed(names, 'and')}?`,
    detail: "They will be lost if you don't.",
    buttons,
    defaultId: buttons.indexOf('Save'),
    cancelId: buttons.indexOf('Cancel'),
    // Windows would show the first two as links.
    noLink: true,
  })
  if (buttons[response] === 'Cancel') return false
  // Closing a document is what discards its edits, but its tab is to come back next time.
  if (buttons[response] !== 'Save') workspace.keepsTabs = false
  try {
    for (const { id, name, needsSaveAs } of documents) {
      if (buttons[response] !== 'Save') {
        await workspace.closeDocument(workspace.document(id))
        continue
      }
      const path = needsSaveAs ? await chooseFileToSave(window, workspace, name) : undefined
      if (path === null) return false
      await workspace.save(workspace.document(id), path)
    }
    return true
  } catch (error) {
    workspace.reportError(describeFailure(error))
    return false
  }
}
