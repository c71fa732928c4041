import { join } from 'node:path'
import { app, nativeTheme } from 'electron'
import { description, productName, version } from '../../package.json'
import { resourcesFolder } from '../disk/folders'
import type { Workspace } from '../workspace/workspace'
import { follow } from './follow'

export const iconPath = join(resourcesFolder(), 'icon', 'icon.png')

/** For the About box, which on Linux is otherwise empty. */
export function describeApp(): void {
  app.setAboutPanelOptions({
    applicationName: productName,
    applicationVersion: version,
    credits: description,
    iconPath,
  })
}

/** For the title bar, menus and dialogs. */
export function followTheme(workspace: Workspace): void {
  follow(
    workspace,
    ({ settings }) => settings.theme,
    (theme) => (nativeTheme.themeSource = theme),
  )
}

/** For the Dock and the taskbar, which keep their lists from one run to the next. On Linux these calls do nothing. */
export function followRecentFiles(workspace: Workspace): void {
  follow(
    workspace,
    ({ recentFiles }) => recentFiles.at(0),
    (latest) => {
      if (latest !== undefined) app.addRecentDocument(latest)
      // On Windows it would clear the recent files of every program.
      else if (process.platform === 'darwin') app.clearRecentDocuments()
    },
  )
}
