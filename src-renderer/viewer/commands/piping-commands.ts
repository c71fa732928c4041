import { PIPING_GROUPINGS } from '@shared/protocol/piping-map'
import { requirementViewOf } from '../../requirements/requirement-view'
import type { Viewer } from '../use-viewer'
import { switchCommand, viewCommand, type ViewCommand } from './view-command'

/** In groups. There are none for a file with no piping. */
export function pipingCommands({ doc, piping, options: view }: Viewer): ViewCommand[][] {
  if (!piping.map) return []
  const { options, tracing, selectedComponent: from, selectedSubject: subject } = piping
  const colours = [null, ...PIPING_GROUPINGS].map((grouping) =>
    viewCommand(
      `colourBy.${grouping ?? 'file'}`,
      grouping ? `Colour piping by ${grouping}` : 'Use the usual colours',
      () => {
        options.colourBy = grouping
        view.byViolations = requirementViewOf(doc).colours = false
      },
      { checked: options.colourBy === grouping, isChoice: true },
    ),
  )
  const start = (to?: null) => (): void => {
    if (from !== null) tracing.value = { from, to }
  }
  const enabled = from !== null
  return [
    [
      { id: 'piping.trace', title: 'Piping: Trace what is connected', keys: ['T'], enabled, run: start() },
      { id: 'piping.route', title: 'Piping: Find the route to…', keys: ['Shift+T'], enabled, run: start(null) },
      {
        id: 'piping.isolate',
        title: 'Piping: Find the valves that isolate this',
        keys: ['Shift+V'],
        enabled: subject !== null,
        run: () => void (tracing.value = subject === null ? null : { from: subject, isolates: true }),
      },
    ],
    colours,
    [
      switchCommand(options, 'connectors', 'Mark connectors'),
      switchCommand(options, 'openEnds', 'Mark open ends'),
      switchCommand(options, 'elevations', 'Mark high points, low points and slopes'),
      switchCommand(options, 'ghostOthers', 'Ghost all but piping'),
    ],
  ]
}
