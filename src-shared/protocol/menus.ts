import { PIPING_LISTS } from './piping-lists'

/** One of the window's commands. The keys, in Electron's notation, are for native menus to show. */
export interface CommandEntry {
  id: string
  label: string
  keys?: string
  macKeys?: string
}

export type MenuEntry = CommandEntry | { label: string; items: CommandEntry[] }

const item = (label: string, id: string, keys?: string, macKeys?: string): CommandEntry => ({
  id,
  label,
  keys,
  macKeys,
})
const submenu = (label: string, items: CommandEntry[]): MenuEntry => ({ label, items })

export const PASSING_ON = [
  item('One part as its own file…', 'pass.extract'),
  item('An anonymous copy…', 'pass.anonymize'),
  item('The audit as a report…', 'report.html'),
  item('The model as a mesh…', '3d.glb'),
  item('A picture of the model…', '3d.image'),
]

/** The main menus in groups, for the desktop's menu bar and the browser's alike. */
export const MENUS = {
  File: [
    [
      item('New file…', 'file.new'),
      item('New EXPRESS schema', 'file.newSchema'),
      item('Open…', 'file.open', 'CmdOrCtrl+O'),
    ],
    [
      item('Save', 'file.save', 'CmdOrCtrl+S'),
      item('Save as…', 'file.saveAs', 'CmdOrCtrl+Shift+S'),
      item('Reload from disk', 'file.reload'),
    ],
    [
      item('Compare with an earlier file…', 'compare.file'),
      item('Compare with the saved file', 'compare.saved'),
      item('Swap the earlier and the later', 'compare.swap'),
    ],
    [submenu('Pass on', PASSING_ON)],
    [item('Close file', 'file.close', 'CmdOrCtrl+W'), item('Close all', 'file.closeAll')],
  ],
  Edit: [
    [item('Undo', 'edit.undo', 'CmdOrCtrl+Z'), item('Redo', 'edit.redo', 'CmdOrCtrl+Shift+Z')],
    [item('Search', 'view.search', 'CmdOrCtrl+Shift+F')],
    [
      item('Edit IFC properties', 'table.elements'),
      item('Create an instance…', 'instance.create'),
      item('Delete the instance…', 'instance.delete'),
      item('Renumber the file…', 'instance.renumber'),
    ],
  ],
  View: [
    [item('All commands…', 'view.commands', 'CmdOrCtrl+Shift+P')],
    [
      item('Review layout', 'layout.review', 'CmdOrCtrl+Shift+1'),
      item('Edit layout', 'layout.edit', 'CmdOrCtrl+Shift+2'),
      item('Schema layout', 'layout.schema', 'CmdOrCtrl+Shift+3'),
      item('Reset this layout', 'layout.reset'),
    ],
    [
      item('Explorer', 'toggle.explorer', 'CmdOrCtrl+B'),
      item('Text', 'toggle.text', 'CmdOrCtrl+E'),
      item('Pictures', 'toggle.visual', 'CmdOrCtrl+Alt+E'),
      item('Panel', 'toggle.panel', 'CmdOrCtrl+J'),
      item('Inspector', 'toggle.inspector', 'CmdOrCtrl+Alt+B'),
      item('Maximise the pane', 'view.maximise', 'CmdOrCtrl+Shift+Enter'),
      submenu('Show', [
        item('3D', 'view.viewer'),
        ...['Graph', 'Diagram', 'Schema', 'Problems', 'Table', 'Changes', 'Query'].map((name) =>
          item(name, `view.${name.toLowerCase()}`),
        ),
      ]),
    ],
    [item('Switch between light and dark', 'theme.toggle'), item('Follow the system’s theme', 'theme.system')],
  ],
  Go: [
    [
      item('Back', 'go.back', 'Alt+Left', 'Ctrl+-'),
      item('Forward', 'go.forward', 'Alt+Right', 'Ctrl+Shift+-'),
      item('Go to…', 'go.instance', 'CmdOrCtrl+P'),
      item('Go to line…', 'go.line'),
    ],
    [item('Next tab', 'file.next', 'Ctrl+PageDown'), item('Previous tab', 'file.previous', 'Ctrl+PageUp')],
  ],
  Model: [
    [
      item('Summary', 'go.summary'),
      item('Parts list', 'parts.list'),
      item('Indented parts list', 'parts.indented'),
      item('Dimensions and tolerances (PMI)', 'table.pmi'),
    ],
    [item('Measure', '3d.measure'), item('Section', '3d.section'), item('Exploded view', 'viewer.explode')],
    [
      item('Add a file to the scene…', 'scene.add'),
      item('Clashes between the files…', 'scene.clashes'),
      item('Overlay the earlier revision', 'compare.overlay'),
    ],
    [item('Material for the weight…', 'parts.density'), item('Length unit…', 'file.unit')],
  ],
  Check: [
    [
      item('Show the problems', 'view.problems', 'CmdOrCtrl+Shift+M'),
      item('Validate again', 'check.again'),
      item('Explain the violation', 'check.explain', 'F4'),
      item('Quick fix…', 'fix.quick', 'CmdOrCtrl+.'),
      item('Apply all safe fixes…', 'fix.safe'),
      item('Export a report…', 'report.html'),
    ],
    [item('Attach an IDS file…', 'ids.attach'), item('Attach an IDS file to this folder…', 'ids.attachToFolder')],
    [item('Add a rules file…', 'rules.add'), item('Mute or unmute…', 'rules.muted')],
  ],
  Piping: [
    [
      submenu(
        'Lists',
        Object.entries({ materials: 'Bill of materials', ...PIPING_LISTS }).map(([name, title]) =>
          item(title, `piping.list.${name}`),
        ),
      ),
    ],
    [
      item('Isometrics', 'view.isometric'),
      item('Valves to close', 'piping.isolate'),
      item('Look for clashes…', 'clashes.find'),
      item('Stop looking for clashes', 'clashes.stop'),
    ],
    [item('Add pipe…', 'piping.addPipe'), item('Write the inferred connections…', 'piping.writeInferred')],
    [
      item('Export the isometrics as PDF…', 'isometric.all'),
      ...['PCF', 'AP227', 'IFC4'].map((name) => item(`Export as ${name}…`, `piping.export.${name.toLowerCase()}`)),
    ],
    [item('Property names and assumptions…', 'piping.conventions'), item('Tolerances…', 'piping.tolerances')],
  ],
  Schema: [
    [item('Change this file’s schema…', 'schemas.choose'), item('Schema library…', 'schemas.manage')],
    [
      item('Format the document', 'schema.format'),
      item('Make the long form', 'schema.longForm'),
      item('Export the diagram as SVG…', 'diagram.svg'),
    ],
  ],
  Help: [[item('Welcome', 'view.welcome')]],
} satisfies Record<string, MenuEntry[][]>

export type MenuName = keyof typeof MENUS
