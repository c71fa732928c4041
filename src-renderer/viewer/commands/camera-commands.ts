import { HOME_DIRECTION, STANDARD_VIEWS } from '../camera/standard-views'
import { occurrenceBoxes } from '../scene/bounds'
import type { Viewer } from '../use-viewer'
import { switchCommand, viewCommand, type ViewCommand } from './view-command'

export type CameraCommands = Record<'home' | 'fit' | 'zoom' | 'orthographic', ViewCommand> & { views: ViewCommand[] }

export function cameraCommands({ rig, options, selected, composition, zoomTo }: Viewer): CameraCommands {
  const zoom = (): void => {
    const whole = composition.part.value && composition.scene.value
    zoomTo(whole ? composition.partInWhole.value.map((at) => occurrenceBoxes(whole)[at]) : selected.boxes())
  }
  return {
    home: viewCommand('home', 'Reset the view', () => rig()?.lookFrom(HOME_DIRECTION), { keys: ['Home'] }),
    fit: viewCommand('fit', 'Fit everything', () => rig()?.fitAll(), { keys: ['F'] }),
    zoom: viewCommand('zoom', 'Zoom to the selection', zoom, {
      keys: ['Z'],
      enabled: !selected.isEmpty || composition.part.value !== null,
    }),
    orthographic: switchCommand(options, 'orthographic', 'Orthographic', { keys: ['O'] }),
    views: STANDARD_VIEWS.map(({ name, from }, at) =>
      viewCommand(name.toLowerCase(), `${name} view`, () => rig()?.lookFrom(from), {
        label: name,
        keys: [`Digit${at + 1}`],
      }),
    ),
  }
}
