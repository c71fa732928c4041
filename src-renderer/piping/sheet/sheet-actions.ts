import type { PipingSheet, PipingSymbol } from '@shared/protocol/piping'
import { useCommands } from '../../commands/commands'
import { until } from '../../components/until'
import { useNotices } from '../../state/notices'

const ISOLATE = { id: 'piping.isolate', label: 'Valves to close', in3d: true }
const ISOMETRIC = { id: 'view.isometric', label: 'Isometric', in3d: false }
const LINE_LIST = { id: 'piping.list.lines', label: 'Line list', in3d: false }
const EXPORT = { id: 'piping.export.line', label: 'Export…', in3d: false }
const SHEET_ACTIONS = [
  { id: 'view.encoding', label: 'How is this encoded?', in3d: false },
  { id: 'piping.trace', label: 'Trace', in3d: true },
  { id: 'piping.route', label: 'Route…', in3d: true },
  ISOLATE,
  ISOMETRIC,
]
const HOLDER_ACTIONS: Partial<Record<PipingSymbol, typeof SHEET_ACTIONS>> = {
  line: [ISOLATE, ISOMETRIC, LINE_LIST, EXPORT],
  system: [ISOLATE, ISOMETRIC, LINE_LIST, EXPORT],
  plant: [
    { id: 'piping.list.materials', label: 'Bill of materials', in3d: false },
    LINE_LIST,
    { id: 'piping.list.open-ends', label: 'Open ends', in3d: false },
    { id: 'clashes.find', label: 'Clashes…', in3d: false },
  ],
  other: [ISOLATE],
}

export function actionsFor({ component, subject }: PipingSheet): typeof SHEET_ACTIONS {
  if (component !== null) return SHEET_ACTIONS
  return (subject && HOLDER_ACTIONS[subject.symbol]) ?? []
}

const PATIENCE_MILLISECONDS = 20_000

/** The 3D view brings its own commands, and has none until it has been shown and has a picture. */
export async function runSheetAction({ id, in3d }: (typeof SHEET_ACTIONS)[number]): Promise<void> {
  const commands = useCommands()
  const isReady = (): boolean => commands.isEnabled(id)
  if (in3d) {
    await commands.run('view.viewer')
    await Promise.race([until(isReady), new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS))])
  }
  if (isReady()) await commands.run(id)
  else useNotices().show('error', 'A trace is shown in the 3D view, which has no picture of this component.')
}
