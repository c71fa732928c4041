import { MEASURES, type Measure } from '../measure/measurements'
import { PICK_MODES, type PickMode } from '../picking/clicks'
import { AXES, type Axis } from '../section/section'
import type { Viewer } from '../use-viewer'
import { viewCommand, type ViewCommand } from './view-command'

export interface ToolCommands {
  section: ViewCommand
  measure: ViewCommand
  explode: ViewCommand
  /** What the tools' own panels offer. */
  others: ViewCommand[]
}

/** As a part of the section's travel. */
const NUDGE = 0.02
const MEASURE_KEYS: Record<Measure, string> = { distance: 'D', radius: 'R', angle: 'A' }

export function pickingCommands({ options }: Viewer): ViewCommand[] {
  const modes = Object.keys(PICK_MODES) as PickMode[]
  const next = modes[(modes.indexOf(options.pick) + 1) % modes.length]
  // The key belongs to the mode after the present one, and so goes round them all.
  return modes.map((mode) =>
    viewCommand(`pick.${mode}`, PICK_MODES[mode].title, () => (options.pick = mode), {
      checked: options.pick === mode,
      isChoice: true,
      keys: mode === next ? ['P'] : undefined,
    }),
  )
}

export function toolCommands({ section, measuring, explosion }: Viewer): ToolCommands {
  const enabled = section.isCutting.value
  const isMeasuring = measuring.kind.value !== null
  return {
    section: viewCommand('section', 'Section', () => (section.isOpen ? section.close() : section.cutAcross()), {
      keys: ['S'],
      checked: section.isOpen,
    }),
    measure: viewCommand('measure', 'Measure', () => (isMeasuring ? measuring.close() : measuring.start('distance')), {
      keys: ['M'],
      checked: isMeasuring,
    }),
    explode: {
      id: 'viewer.explode',
      title: '3D: Exploded view',
      keys: ['X'],
      checked: explosion.isOpen,
      run: () => explosion.toggle(),
    },
    others: [
      ...(Object.keys(AXES) as Axis[]).map((axis) =>
        viewCommand(`section${axis}`, `Section across ${axis}`, () => section.cutAcross(axis)),
      ),
      viewCommand('sectionFace', 'Section at a face', () => section.awaitFace()),
      viewCommand('flip', 'Flip the section', () => section.flip(), { keys: ['Shift+S'], enabled }),
      viewCommand('forwards', 'Move the section forwards', () => section.nudge(NUDGE), { keys: ['PageUp'], enabled }),
      viewCommand('backwards', 'Move the section backwards', () => section.nudge(-NUDGE), {
        keys: ['PageDown'],
        enabled,
      }),
      ...(Object.keys(MEASURES) as Measure[]).map((kind) =>
        viewCommand(kind, `Measure ${kind}`, () => measuring.start(kind), { keys: [MEASURE_KEYS[kind]] }),
      ),
      viewCommand('clear', 'Clear the measurements', () => measuring.clear(), {
        enabled: measuring.results.value.length > 0,
      }),
    ],
  }
}
