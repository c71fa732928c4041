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
  visibilities,
  composition,
  looks,
  showAll,
}: Viewer): ShowingCommands {
  const meant =
    composition.part.value ??
    (scene.value && { scene: scene.value, occurrences: selected.found.occurrences, visibility })
  const enabled = !!meant?.occurrences.length
  const withSelected = (action: 'hide' | 'show' | 'isolate') => () => {
    if (!meant) return
    if (action === 'isolate') for (const each of visibilities.value) each.isolate(meant.scene, [])
    meant.visibility[action](meant.scene, meant.occurrences)
    // What is selected would show through, or be all in one colour.
    if (action !== 'show') doc.selection.select(null, 'viewer')
  }
  const hidden = enabled ? meant.visibility.hiddenIn(meant.scene) : []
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
      viewCommand('show', 'Show the selection', withSelected('show'), {
        enabled: enabled && meant.occurrences.some((at) => hidden[at]),
      }),
      viewCommand('isolate', 'Isolate the selection (hide the rest)', withSelected('isolate'), {
        keys: ['I'],
        enabled,
      }),
      viewCommand('showAll', 'Show all', showAll, {
        keys: ['Shift+H'],
        enabled: visibilities.value.some((each) => each.hidesAnything) || options.onlySelection,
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
