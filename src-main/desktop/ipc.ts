import { CHANNELS } from '@shared/protocol/desktop-bridge'
import { ipcMain, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { dispatch } from '../workspace/requests/dispatch'
import type { Workspace } from '../workspace/workspace'
import { chooseFilesToOpen, chooseFileToSave } from './dialogs'
import { PAGE_ADDRESS } from './page'

/** The other end of preload.ts. Only our own page, in the top frame of this window, is answered. */
export function connectWindow(window: BrowserWindow, workspace: Workspace): void {
  const { webContents } = window
  const handle = (channel: string, answer: (...values: unknown[]) => Promise<unknown>): void =>
    ipcMain.handle(channel, ({ sender, senderFrame }, ...values: unknown[]) => {
      const isOurs = sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_ADDRESS)
      if (!isOurs) throw new Error('This page may not use Stepbench.')
      return answer(...values)
    })

  handle(CHANNELS.request, (name, request) => dispatch(workspace.api, name, request))
  handle(CHANNELS.chooseFilesToOpen, (kind) =>
    chooseFilesToOpen(window, workspace.currentFolder, z.enum(['any', 'schema']).parse(kind)),
  )
  handle(CHANNELS.chooseFileToSave, (path) => chooseFileToSave(window, workspace.currentFolder, z.string().parse(path)))

  workspace.onEvent((event) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event)
  })
}
