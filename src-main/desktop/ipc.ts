import { CHANNELS } from '@shared/protocol/desktop-bridge'
import { exportKind } from '@shared/protocol/export-kind'
import { ipcMain, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { createApi } from '../workspace/requests/api'
import { dispatch } from '../workspace/requests/dispatch'
import type { Workspace } from '../workspace/workspace'
import { chooseFilesToOpen, chooseFileToSave } from './dialogs'
import type { AppMenu } from './menu'
import { PAGE_ADDRESS } from './page'

/** The other end of preload.ts. Only our own page, in the top frame of this window, is answered. */
export function connectWindow(window: BrowserWindow, workspace: Workspace, menu: AppMenu): void {
  const { webContents } = window
  const handle = (channel: string, answer: (...values: unknown[]) => unknown): void =>
    ipcMain.handle(channel, ({ sender, senderFrame }, ...values: unknown[]) => {
      const isOurs = sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_ADDRESS)
      if (!isOurs) throw new Error('This page may not use Stepbench.')
      return answer(...values)
    })

  const api = createApi(workspace)
  handle(CHANNELS.request, (name, request) => dispatch(api, name, request))
  handle(CHANNELS.chooseFilesToOpen, (kind) =>
    chooseFilesToOpen(window, workspace, z.enum(['any', 'earlier', 'schema', 'ids']).parse(kind)),
  )
  handle(CHANNELS.chooseFileToSave, (path, kind) =>
    chooseFileToSave(window, workspace, z.string().parse(path), exportKind.optional().parse(kind)),
  )
  handle(CHANNELS.enableCommands, (ids) => menu.enable(z.array(z.string()).parse(ids)))

  workspace.onEvent((event) => {
    // Sending to a page that has crashed logs an error. Its successor asks for the state.
    if (!webContents.isDestroyed() && !webContents.isCrashed()) webContents.send(CHANNELS.event, event)
  })
}
