import type { Settings } from '@shared/protocol/workspace'
import { h } from 'vue'
import { useAppearance } from '../state/appearance'
import { LAYOUT_NAMES, LAYOUTS, type Pane } from '../state/arrangement'
import { useConnection } from '../state/connection'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'
import { focusedPane, focusNextPane, focusPane } from '../workbench/pane-focus'
import { VIEWS, type View } from '../workbench/views'
import type { Command } from './command'
import CommandPalette from './CommandPalette.vue'

export function useViewCommands(): (doc?: OpenDocument) => Command[] {
  const { api } = useConnection()
  const workspace = useWorkspace()
  const appearance = useAppearance()
  const dialogs = useDialogs()

  const palette = (start: string) => () => dialogs.pick((onClose) => h(CommandPalette, { start, onClose }))
  const theme = (theme: Settings['theme']) => () => api.updateSettings({ theme })
  const enter = (pane: Pane, target?: string) => () => {
    appearance.uncover(pane)
    return focusPane(pane, target)
  }

  function showView({ id, area }: View): Promise<void> {
    appearance.tabs[area] = id
    return enter(area)()
  }

  function toggle(pane: Pane, keys: string, enabled: boolean): Command {
    const run = (): void => appearance.togglePane(pane)
    const checked = appearance.isShown(pane)
    return { id: `toggle.${pane}`, title: `View: Toggle the ${pane}`, keys: [keys], enabled, checked, run }
  }

  function toggleMaximised(): void {
    const largest = appearance.isShown('visual') ? 'visual' : 'text'
    appearance.toggleMaximised(appearance.maximised ?? focusedPane() ?? largest)
  }

  return (doc) => {
    const enabled = doc?.browsable ?? false
    const onData = enabled && doc?.state.language === 'part21'
    return [
      { id: 'go.instance', title: 'Go: Go to…', keys: ['Mod+P'], run: palette('') },
      { id: 'go.line', title: 'Go: Go to line…', enabled, run: palette(':') },
      { id: 'view.commands', title: 'View: All commands…', keys: ['Mod+Shift+P', 'F1'], run: palette('>') },
      {
        id: 'view.search',
        title: 'View: Search',
        keys: ['Mod+Shift+F'],
        enabled,
        run: enter('explorer', '[role=searchbox]'),
      },
      { id: 'view.text', title: 'View: Show Text', enabled, run: enter('text') },
      ...VIEWS.map((view) => ({
        id: `view.${view.id}`,
        title: `View: Show ${view.label}`,
        keys: view.keys,
        enabled: enabled && (view.language ?? doc?.state.language) === doc?.state.language,
        run: () => showView(view),
      })),
      { id: 'view.inspector', title: 'View: Show Inspector', enabled: onData, run: enter('inspector') },
      { id: 'view.nextPane', title: 'View: Focus the next pane', keys: ['F6'], enabled, run: () => focusNextPane(1) },
      {
        id: 'view.previousPane',
        title: 'View: Focus the previous pane',
        keys: ['Shift+F6'],
        enabled,
        run: () => focusNextPane(-1),
      },
      ...LAYOUT_NAMES.map((name, at) => ({
        id: `layout.${name}`,
        title: `Layout: ${LAYOUTS[name].label}`,
        keys: [`Mod+Shift+Digit${at + 1}`],
        enabled,
        checked: appearance.layout === name,
        run: () => appearance.chooseLayout(name),
      })),
      { id: 'layout.reset', title: 'Layout: Reset this layout', enabled, run: appearance.resetLayout },
      {
        id: 'view.maximise',
        title: 'View: Maximise or restore the pane',
        keys: ['Mod+Shift+Enter'],
        enabled,
        checked: appearance.maximised !== null,
        run: toggleMaximised,
      },
      toggle('explorer', 'Mod+B', enabled),
      toggle('text', 'Mod+E', enabled),
      { ...toggle('visual', 'Mod+Alt+E', enabled), title: 'View: Toggle the pictures' },
      toggle('panel', 'Mod+J', enabled),
      toggle('inspector', 'Mod+Alt+B', onData),
      {
        id: 'toggle.wrap',
        title: 'View: Wrap long lines',
        keys: ['Alt+Z'],
        enabled,
        run: () => (appearance.wrapLines = !appearance.wrapLines),
      },
      {
        id: 'toggle.attributeNames',
        title: 'View: Toggle attribute names in the text',
        keys: ['Alt+N'],
        enabled: onData,
        run: () => (appearance.attributeNames = !appearance.attributeNames),
      },
      { id: 'view.welcome', title: 'View: Welcome page', run: () => (workspace.onWelcomePage = true) },
      {
        id: 'theme.toggle',
        title: 'Theme: Switch between light and dark',
        run: theme(appearance.theme === 'dark' ? 'light' : 'dark'),
      },
      {
        id: 'theme.system',
        title: 'Theme: Follow the system’s theme',
        enabled: workspace.settings.theme !== 'system',
        run: theme('system'),
      },
    ]
  }
}
