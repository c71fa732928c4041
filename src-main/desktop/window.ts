import { join } from 'node:path'
import { BrowserWindow } from 'electron'
import { builtFiles } from '../workspace/disk/built-files'
import { resourcesFolder } from '../workspace/schemas/folders'
import type { Workspace } from '../workspace/workspace'
import { settleUnsaved } from './dialogs'

export function createWindow(workspace: Workspace): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Stepbench',
    icon: join(resourcesFolder(), 'icon', 'icon.png'),
    width: 1440,
    height: 900,
    minWidth: 800,
    minHeight: 500,
    show: false,
    webPreferences: {
      preload: builtFiles.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  })
  window.once('ready-to-show', () => window.show())
  askBeforeClosing(window, workspace)

  const { webContents } = window
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => event.preventDefault())
  // The page's own warning is for browsers. Here it would keep the window open without a word.
  webContents.on('will-prevent-unload', (event) => event.preventDefault())
  // The documents live in this process, so a new page takes up where the old one died.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (['crashed', 'oom', 'killed'].includes(reason)) webContents.reload()
  })
  return window
}

function askBeforeClosing(window: BrowserWindow, workspace: Workspace): void {
  let asking = false
  window.on('close', (event) => {
    if (!workspace.state.documents.some(({ unsaved }) => unsaved)) return
    event.preventDefault()
    if (asking) return
    asking = true
    void settleUnsaved(window, workspace).then((mayClose) => {
      asking = false
      if (mayClose) window.destroy()
    })
  })
}
