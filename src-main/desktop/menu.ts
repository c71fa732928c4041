import { Menu } from 'electron'
import type { Workspace } from '../workspace/workspace'
import { follow } from './follow'
import { menuTemplate, type MenuActions } from './menu-template'

/** The native menus. Electron cannot change a menu's items, so they are built again when the recent files change. */
export class AppMenu {
  private enabled = new Set<string>()

  constructor(workspace: Workspace) {
    const actions: MenuActions = {
      run: (command) => workspace.emit({ type: 'command', command }),
      open: (path) => void workspace.show([path]),
    }
    follow(
      workspace,
      ({ recentFiles }) => recentFiles,
      (recentFiles) => {
        Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(actions, recentFiles)))
        this.greyOut(Menu.getApplicationMenu())
      },
    )
  }

  /** Only the page knows which of its commands apply. */
  enable(commands: readonly string[]): void {
    this.enabled = new Set(commands)
    this.greyOut(Menu.getApplicationMenu())
  }

  /** An item has an id only if it stands for a command. */
  private greyOut(menu: Electron.Menu | null | undefined): void {
    for (const item of menu?.items ?? []) {
      if (item.id) item.enabled = this.enabled.has(item.id)
      this.greyOut(item.submenu)
    }
  }
}
