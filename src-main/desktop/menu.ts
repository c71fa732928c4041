import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { PIPING_LISTS } from '@shared/protocol/piping-lists'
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
  const item = (label: string, command: string, accelerator?: string): Item => ({
    id: command,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => run(command),
  })
  // A single & would mark an access key.
  const recent = recentFiles.map((path): Item => ({ label: path.replaceAll('&', '&&'), click: () => open(path) }))
  const onMac = (...items: Item[]): Item[] => (isMac ? items : [])
  const elsewhere = (...items: Item[]): Item[] => (isMac ? [] : items)

  const file = [
    item('New File…', 'file.new'),
    item('New EXPRESS Schema', 'file.newSchema'),
    item('Open…', 'file.open', 'CmdOrCtrl+O'),
    { label: 'Open Recent', submenu: [...recent, SEPARATOR, item('Clear Recent Files', 'file.clearRecent')] },
    SEPARATOR,
    item('Save', 'file.save', 'CmdOrCtrl+S'),
    item('Save As…', 'file.saveAs', 'CmdOrCtrl+Shift+S'),
    item('Reload from Disk', 'file.reload'),
    item('Compare with a File…', 'compare.file'),
    SEPARATOR,
    item('Close File', 'file.close', 'CmdOrCtrl+W'),
    item('Close All', 'file.closeAll'),
    ...elsewhere(SEPARATOR, { role: 'quit' }),
  ]
  const edit: Item[] = [
    item('Undo', 'edit.undo', 'CmdOrCtrl+Z'),
    item('Redo', 'edit.redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    // Without it, macOS has no key for this in a text field.
    ...onMac({ role: 'selectAll' }),
    SEPARATOR,
    item('Search', 'view.search', 'CmdOrCtrl+Shift+F'),
    item('Create an Instance…', 'instance.create'),
    item('Renumber the File…', 'instance.renumber'),
  ]
  const view: Item[] = [
    item('Commands…', 'view.commands', 'CmdOrCtrl+Shift+P'),
    SEPARATOR,
    item('Toggle the Explorer', 'toggle.explorer', 'CmdOrCtrl+B'),
    item('Toggle the Panel', 'toggle.panel', 'CmdOrCtrl+J'),
    item('Toggle the Inspector', 'toggle.inspector', 'CmdOrCtrl+Alt+B'),
    item('Switch between Light and Dark', 'theme.toggle'),
    SEPARATOR,
    { role: 'zoomIn' },
    // The role's own key needs Shift on many keyboards.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    SEPARATOR,
    { role: 'togglefullscreen' },
    { role: 'toggleDevTools' },
  ]
  const go = [
    item('Back', 'go.back', isMac ? 'Ctrl+-' : 'Alt+Left'),
    item('Forward', 'go.forward', isMac ? 'Ctrl+Shift+-' : 'Alt+Right'),
    item('Go to…', 'go.instance', 'CmdOrCtrl+P'),
    item('Go to Line…', 'go.line'),
    SEPARATOR,
    item('Next Tab', 'file.next', 'Ctrl+PageDown'),
    item('Previous Tab', 'file.previous', 'Ctrl+PageUp'),
  ]
  const check = [
    item('Validate Again', 'check.again'),
    item('Explain the Violation', 'check.explain', 'F4'),
    item('Quick Fix…', 'fix.quick', 'CmdOrCtrl+.'),
    item('Apply All Safe Fixes…', 'fix.safe'),
    item('Export a Report…', 'report.html'),
    SEPARATOR,
    item('Attach an IDS File…', 'ids.attach'),
    item('Attach an IDS File to This Folder…', 'ids.attachToFolder'),
    SEPARATOR,
    item('Change This File’s Schema…', 'schemas.choose'),
    item('Schema Library…', 'schemas.manage'),
  ]
  const lists = Object.entries({ materials: 'Bill of materials', ...PIPING_LISTS })
  const piping = [
    { label: 'Lists', submenu: lists.map(([name, title]) => item(title, `piping.list.${name}`)) },
    item('Isometrics', 'view.isometric'),
    item('Valves to Close', 'piping.isolate'),
    item('Look for Clashes…', 'clashes.find'),
    item('Stop Looking for Clashes', 'clashes.stop'),
    SEPARATOR,
    item('Add Pipe…', 'piping.addPipe'),
    item('Write the Inferred Connections…', 'piping.writeInferred'),
    SEPARATOR,
    item('Export the Isometrics as PDF…', 'isometric.all'),
    ...['PCF', 'AP227', 'IFC4'].map((name) => item(`Export as ${name}…`, `piping.export.${name.toLowerCase()}`)),
    SEPARATOR,
    item('Property Names and Assumptions…', 'piping.conventions'),
    item('Tolerances…', 'piping.tolerances'),
  ]
  return [
    ...onMac({ role: 'appMenu' }),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    { label: '&Go', submenu: go },
    { label: '&Check', submenu: check },
    { label: '&Piping', submenu: piping },
    ...onMac({ role: 'windowMenu' }),
    { label: '&Help', role: 'help', submenu: [item('Welcome', 'view.welcome'), ...elsewhere({ role: 'about' })] },
  ]
}
