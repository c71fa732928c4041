import type { MenuCommand } from '@shared/protocol/api'
import type { MenuItemConstructorOptions as Item } from 'electron'

const SEPARATOR: Item = { type: 'separator' }

/** The page acts on the shortcuts itself, as it does in a browser. The menu only shows them. */
export function menuTemplate(send: (command: MenuCommand) => void, platform = process.platform): Item[] {
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(command),
  })
  const onMac = (...items: Item[]): Item[] => (platform === 'darwin' ? items : [])
  const elsewhere = (...items: Item[]): Item[] => (platform === 'darwin' ? [] : items)
  return [
    ...onMac({ role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        item('Open…', 'file.open', 'CmdOrCtrl+O'),
        item('Save', 'file.save', 'CmdOrCtrl+S'),
        item('Save As…', 'file.saveAs', 'CmdOrCtrl+Shift+S'),
        item('Close File', 'file.close', 'CmdOrCtrl+W'),
        SEPARATOR,
        item('Schemas…', 'schemas.manage'),
        ...elsewhere(SEPARATOR, { role: 'quit' }),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'edit.undo', 'CmdOrCtrl+Z'),
        item('Redo', 'edit.redo', 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        // Without it, macOS has no key for this in a text field.
        ...onMac({ role: 'selectAll' }),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Commands…', 'view.commands', 'CmdOrCtrl+Shift+P'),
        SEPARATOR,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'togglefullscreen' },
        { role: 'toggleDevTools' },
      ],
    },
    {
      label: '&Go',
      submenu: [
        item('Back', 'go.back', platform === 'darwin' ? undefined : 'Alt+Left'),
        item('Forward', 'go.forward', platform === 'darwin' ? undefined : 'Alt+Right'),
        item('Go to Instance…', 'go.instance', 'CmdOrCtrl+P'),
      ],
    },
    ...onMac({ role: 'windowMenu' }),
  ]
}
