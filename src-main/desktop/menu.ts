import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { MENUS, type MenuEntry, type MenuName } from '@shared/protocol/menus'
import type { Workspace } from '../workspace/workspace'
import { follow } from './follow'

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

interface MenuActions {
  run: (command: string) => void
  open: (path: string) => void
}

const SEPARATOR: Item = { type: 'separator' }

/**
 * The page acts on the shortcuts itself, as it does in a browser, and the menu only shows them. macOS registers them
 * all the same, but gives the menu only the keys that the page has not taken.
 */
function menuTemplate({ run, open }: MenuActions, recentFiles: readonly string[], platform = process.platform): Item[] {
  const isMac = platform === 'darwin'
  const itemOf = (entry: MenuEntry): Item => {
    if ('items' in entry) return { label: entry.label, submenu: entry.items.map(itemOf) }
    const { id, label, keys, macKeys = keys } = entry
    return { id, label, accelerator: isMac ? macKeys : keys, registerAccelerator: false, click: () => run(id) }
  }
  const groupsOf = (name: MenuName): Item[][] => MENUS[name].map((group) => group.map(itemOf))
  const menuOf = (name: MenuName, groups = groupsOf(name)): Item => ({
    label: `&${name}`,
    submenu: groups.filter(({ length }) => length > 0).flatMap((group, at) => (at > 0 ? [SEPARATOR, ...group] : group)),
  })
  // A single & would mark an access key.
  const recent = recentFiles.map((path): Item => ({ label: path.replaceAll('&', '&&'), click: () => open(path) }))
  const onMac = (...items: Item[]): Item[] => (isMac ? items : [])
  const elsewhere = (...items: Item[]): Item[] => (isMac ? [] : items)

  const clearRecent = itemOf({ id: 'file.clearRecent', label: 'Clear recent files' })
  const [opening, ...files] = groupsOf('File')
  const [history, ...edits] = groupsOf('Edit')
  // Without the last, macOS has no key for it in a text field.
  const clipboard: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, ...onMac({ role: 'selectAll' })]
  const zoom: Item[] = [
    { role: 'zoomIn' },
    // The role's own key needs Shift on many keyboards.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
  ]
  return [
    ...onMac({ role: 'appMenu' }),
    menuOf('File', [
      [...opening, { label: 'Open recent', submenu: [...recent, SEPARATOR, clearRecent] }],
      ...files,
      elsewhere({ role: 'quit' }),
    ]),
    menuOf('Edit', [history, clipboard, ...edits]),
    menuOf('View', [...groupsOf('View'), zoom, [{ role: 'togglefullscreen' }, { role: 'toggleDevTools' }]]),
    ...(['Go', 'Model', 'Check', 'Piping', 'Schema'] as const).map((name) => menuOf(name)),
    ...onMac({ role: 'windowMenu' }),
    { ...menuOf('Help', [...groupsOf('Help'), elsewhere({ role: 'about' })]), role: 'help' },
  ]
}
