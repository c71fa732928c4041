import type { NativeFeatures, WorkspaceEvent } from './api'
import type { Outcome } from './wire'

/** All that the desktop's preload script gives the page, under the global name `BRIDGE_NAME`. */
export interface DesktopBridge extends NativeFeatures {
  request(name: string, request: unknown): Promise<Outcome>
  onEvent(listener: (event: WorkspaceEvent) => void): () => void
}

export const BRIDGE_NAME = 'stepbench'

export const CHANNELS = {
  request: 'stepbench:request',
  event: 'stepbench:event',
  chooseFilesToOpen: 'stepbench:choose-files-to-open',
  chooseFileToSave: 'stepbench:choose-file-to-save',
  enableCommands: 'stepbench:enable-commands',
} as const
