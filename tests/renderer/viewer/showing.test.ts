import { expect, test } from 'vitest'
import { paintTable, STATES } from '@renderer/viewer/drawing/tables'
import { baseLooks } from '@renderer/viewer/looks/base-looks'
import { byRole, byViolations } from '@renderer/viewer/looks/colourings'
import { PALETTES } from '@renderer/viewer/looks/palette'
import { onlySelection, withSelection } from '@renderer/viewer/looks/selected-looks'
import { targetOf } from '@renderer/viewer/picking/clicks'
import { PlacedShape } from '@renderer/viewer/scene/parts'
import { Visibility } from '@renderer/viewer/scene/visibility'
import { BrepDrawing } from '../../support/brep'
import { drawn, idOf } from '../../support/geometry'

const palette = PALETTES.light

function cubes(count) {
  const d = new BrepDrawing()
  const products = Array.from({ length: count }, (_, at) => d.product([d.solid(...d.cube(1, [2 * at, 0, 0]))]))
  return { scene: d.build().scene, products: products.map(({ definition }) => idOf(definition)) }
}

const looksOf = (scene, rules = {}) =>
  baseLooks(scene, {
    palette,
    colouring: byRole(scene, palette),
    layersOn: [],
    isHidden: () => false,
    isGhost: () => false,
    ...rules,
  })

/** What the shader reads for a face of the first occurrence. */
function paintOf(scene, looks, face) {
  const { data } = paintTable(scene, looks).image
  const at = data[3] > 0 ? 4 * (data[3] + face) : 0
  return { colour: data[at], opacity: data[at + 1], state: data[at + 2] }
}

const picks = (edgeAway) => ({
  surface: { occurrence: 0, kind: 'face', index: 2, away: 0 },
  line: { occurrence: 0, kind: 'edge', index: 1, away: edgeAway },
})

test('a click picks the product and then its faces and edges, or what the mode says', () => {
  const { scene, products } = cubes(2)
  const { instance: solid, faceInstances: faces, edgeInstances: edges } = scene.shapes[0]
  const picked = (mode, selected = null, away = 5, direct = false) =>
    targetOf(scene, picks(away), mode, { instance: selected, occurrence: null }, direct).instance
  expect([null, products[1], products[0], faces[0]].map((selected) => picked('auto', selected))).toEqual([
    products[0],
    products[0],
    faces[2],
    faces[2],
  ])
  expect(picked('auto', null, 1, true)).toBe(edges[1])
  expect(['part', 'solid', 'face', 'edge'].map((mode) => picked(mode))).toEqual([
    products[0],
    solid,
    faces[2],
    edges[1],
  ])
  expect(targetOf(scene, { ...picks(0), line: null }, 'edge', { instance: null })).toBeNull()
})

test('in a lone product too, the first click picks the part and the second its face', () => {
  const { scene, products } = cubes(1)
  const first = targetOf(scene, picks(5), 'auto', { instance: null, occurrence: null })
  expect(first.instance).toBe(products[0])
  expect(targetOf(scene, picks(5), 'auto', first).instance).toBe(scene.shapes[0].faceInstances[2])
})

test('faces have the colours, opacities and layers of the file, until violations colour them', () => {
  const { scene } = cubes(2)
  scene.occurrences[0].faceStyles = [
    { parts: [1], colour: 0xff0000, opacity: 0.5 },
    { parts: [2], layers: [0] },
  ]
  const looks = looksOf(scene, { layersOn: [false] })
  expect([0, 1, 2].map((face) => paintOf(scene, looks, face))).toEqual([
    { colour: palette.surface, opacity: 1, state: 0 },
    { colour: 0xff0000, opacity: 0.5, state: 0 },
    { colour: palette.surface, opacity: 1, state: STATES.hidden },
  ])
  const severity = 'warning'
  const colouring = byViolations(
    scene,
    { occurrences: [{ occurrence: 0, severity }], faces: [{ shape: 0, face: 3, severity }] },
    palette,
  )
  const coloured = looksOf(scene, { colouring })
  expect(colouring.legend.classes.map(({ name }) => name)).toEqual(['Suspect', 'No finding'])
  expect(paintOf(scene, coloured, 3).colour).toBe(palette.severities.warning)
  expect(paintOf(scene, coloured, 1)).toEqual(paintOf(scene, coloured, 0))
})

test('a selected face is lit or shown alone, and a selection of everything is not lit', () => {
  const { scene } = cubes(2)
  const looks = looksOf(scene)
  const selection = { occurrences: [0], parts: [{ shape: 0, faces: [4], edges: [] }] }
  const states = (painted) => [3, 4].map((face) => paintOf(scene, painted, face).state)
  expect(states(withSelection(scene, looks, selection))).toEqual([0, STATES.selected])
  expect(states(onlySelection(scene, looks, selection))).toEqual([STATES.hidden, 0])
  expect(withSelection(scene, looks, { occurrences: [0, 1] })).toBe(looks)
})

test('the border of a face leaves out its inner sides and its seam', () => {
  const placed = new PlacedShape(drawn((d) => d.item('right_circular_cylinder', d.axis(), 3, 1)).scene, 0)
  expect([0, 1, 2].map((face) => placed.border(face).length / 2).sort()).toEqual([32, 32, 64])
})

test('what is hidden stays hidden when an edit moves it in the list', () => {
  const { scene } = cubes(3)
  const visibility = new Visibility()
  visibility.isolate(scene, [1, 2])
  visibility.hide(scene, [2])
  expect(visibility.hiddenIn(scene)).toEqual([true, false, true])
  expect(visibility.hiddenIn({ ...scene, occurrences: scene.occurrences.slice(1) })).toEqual([false, true])
  visibility.showAll()
  expect(visibility.hidesAnything).toBe(false)
})
