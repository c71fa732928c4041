import { requirementViewOf } from '../../requirements/requirement-view'
import type { Viewer } from '../use-viewer'
import { switchCommand, viewCommand, type ViewCommand } from './view-command'

export interface ShowingCommands {
  hiding: ViewCommand[]
  modes: ViewCommand[]
  /** In groups: the view's own, the file's aids, and the file's layers. */
  layers: ViewCommand[][]
}

export function showingCommands({
  doc,
  scene,
  options,
  selected,
  visibility,
  looks,
  showAll,
}: Viewer): ShowingCommands {
  const enabled = selected.found.occurrences.length > 0
  const withSelected = (action: 'hide' | 'isolate') => () => {
    if (scene.value) visibility[action](scene.value, selected.found.occurrences)
    // What is selected would show through, or be all in one colour.
    doc.selection.select(null, 'viewer')
  }
  const hidden = scene.value && enabled ? visibility.hiddenIn(scene.value) : []
  const layers = (scene.value?.layers ?? []).map((layer, at) => {
    const label = layer.name || 'Unnamed'
    const more = { label, checked: visibility.isOn(layer) }
    return {
      kind: layer.kind,
      ...viewCommand(`layer${at}`, `Toggle the layer ${label}`, () => visibility.toggleLayer(layer), more),
    }
  })
  return {
    hiding: [
      viewCommand('hide', 'Hide the selection', withSelected('hide'), { keys: ['H'], enabled }),
      viewCommand(
        'show',
        'Show the selection',
        () => scene.value && visibility.show(scene.value, selected.found.occurrences),
        {
          enabled: selected.found.occurrences.some((at) => hidden[at]),
        },
      ),
      viewCommand('isolate', 'Isolate the selection (hide the rest)', withSelected('isolate'), {
        keys: ['I'],
        enabled,
      }),
      viewCommand('showAll', 'Show all', showAll, {
        keys: ['Shift+H'],
        enabled: visibility.hidesAnything || options.onlySelection,
      }),
    ],
    modes: [
      viewCommand('allOccurrences', 'Select all occurrences', () => doc.selection.selectAllOccurrences(), {
        keys: ['Shift+A'],
        enabled: selected.found.places !== undefined,
      }),
      switchCommand(options, 'onlySelection', 'Show only what is selected', { keys: ['Shift+I'] }),
      switchCommand(options, 'byViolations', 'Colour by violations', { keys: ['V'] }),
      ...(doc.state.idsFiles.length > 0
        ? [switchCommand(requirementViewOf(doc), 'colours', 'Colour by requirements')]
        : []),
    ],
    layers: [
      [
        switchCommand(options, 'edges', 'Toggle edges', { label: 'Edges', keys: ['E'] }),
        switchCommand(options, 'grid', 'Toggle the grid', { label: 'Grid', keys: ['G'] }),
        ...(looks.walls.value.size > 0 ? [switchCommand(options, 'seeThroughWalls', 'See through walls')] : []),
      ],
      layers.filter(({ kind }) => kind !== 'layer'),
      layers.filter(({ kind }) => kind === 'layer'),
    ],
  }
}
