import { describe, expect, test } from 'vitest'
import { Selection } from '@renderer/state/selection'
import { movedScene } from '@renderer/viewer/explode/explosion'
import { explodedLayout } from '@renderer/viewer/explode/layout'
import { exactFigure } from '@renderer/viewer/measure/figures'
import { measure } from '@renderer/viewer/measure/measurements'
import { targetOf } from '@renderer/viewer/picking/clicks'
import { occurrenceBoxes } from '@renderer/viewer/scene/bounds'
import { pathOf } from '@renderer/viewer/scene/occurrence-keys'
import { PlacedShape } from '@renderer/viewer/scene/parts'
import { Visibility } from '@renderer/viewer/scene/visibility'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { partFigures } from '@shared/geometry/probe/figures'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { FileBrowser } from '@shared/views/browse/browser'
import { idOf } from '../../support/geometry'
import { Ap214Drawing } from '../../support/growth-step'
import { rack } from '../../support/racks'
import { Site } from '../../support/site'

function drawn(text) {
  const file = readExchangeFile(new TextEncoder().encode(text))
  return { file, scene: buildScene(file).scene }
}
const NOTHING = { instance: null, occurrence: null }
const click = (scene, occurrence, selected = NOTHING) =>
  targetOf(scene, { surface: { occurrence, kind: 'face', index: 0, away: 0 }, line: null }, 'auto', selected)
const revealed = (file, instance, within) =>
  new FileBrowser(file, null).revealInTree({ tree: 'structure', instance, within }).map(({ index }) => index)

describe('two rows of three blocks', () => {
  const { text, block, row, whole } = rack()
  const { file, scene } = drawn(text)
  const fifth = pathOf(scene, 4)
  const face = scene.shapes[0].faceInstances[0]
  const lit = (instance, within?) => findInScene(file, scene, instance, within).occurrences

  test('a path means one block, and no path all of them', () => {
    expect(findInScene(file, scene, block, fifth)).toEqual({ occurrences: [4], places: { meant: 1, all: 6 } })
    expect(revealed(file, block, fifth)).toEqual([0, 1, 1])
    expect(lit(block)).toEqual([0, 1, 2, 3, 4, 5])
  })

  test('what a link leads to is meant where it is nearest', () => {
    expect([lit(face, fifth), lit(row, fifth), lit(block, fifth.slice(0, 2))]).toEqual([[4], [3, 4, 5], [3, 4, 5]])
    expect(lit(whole, fifth)).toHaveLength(6)
    expect(revealed(file, face, fifth).slice(0, 3)).toEqual([0, 1, 1])
    const lastUsage = pathOf(scene, 2)[2]
    expect([lit(lastUsage, fifth), revealed(file, lastUsage, fifth)]).toEqual([[5], [0, 1, 2]])
  })

  test('a usage that has no place lights no other', () => {
    const { file, scene } = drawn(
      text
        .replace(/^#\d+=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION.*\n/m, '')
        .replace(/^#\d+=\(REPRESENTATION_RELATIONSHIP.*\n/m, ''),
    )
    const unplaced = pathOf(drawn(text).scene, 0)
    expect(scene.occurrences).toHaveLength(4)
    expect(findInScene(file, scene, block, unplaced).occurrences).toEqual([])
  })

  test('a second click goes on to the face only in the same block', () => {
    const first = click(scene, 4)
    expect(first).toMatchObject({ instance: block, occurrence: { path: fifth } })
    expect([click(scene, 4, first).instance, click(scene, 1, first).instance]).toEqual([face, block])
    expect(click(scene, 4, { instance: block, occurrence: null }).instance).toBe(block)
  })

  test('the selection keeps its occurrence along links and in its history', () => {
    const selection = new Selection()
    selection.select(block, 'tree', false, { path: pathOf(scene, 0) })
    selection.select(block, 'viewer', false, { path: fifth })
    selection.select(face, 'link')
    expect(selection.occurrence).toEqual({ path: fifth })
    selection.select(block, 'table')
    expect(selection.occurrence).toBeNull()
    for (let step = 0; step < 3; step++) selection.back()
    expect(selection.occurrence).toEqual({ path: pathOf(scene, 0) })
    selection.forward()
    expect(selection.current).toMatchObject({ instance: block, occurrence: { path: fifth } })
  })

  test('the same face of two blocks is measured where each of them is', () => {
    const built = drawFile(file)
    function faceOf(occurrence, axis) {
      const all = [0, 1, 2, 3, 4, 5].map((index) => partFigures(built, { occurrence, part: 'face', index }))
      const index = all.findIndex(({ normal }) => normal[axis] > 0.5)
      const [point] = new PlacedShape(built.scene, occurrence).face(index).points
      return { point, figure: exactFigure(all[index]), lines: [] }
    }
    const between = (axis) => measure('distance', [faceOf(0, axis), faceOf(5, axis)])
    expect([0, 1, 2].map((axis) => between(axis).label)).toEqual(['40 mm', '50 mm', '0 mm'])
    expect(between(2).detail).toBe('In one plane. The points picked are 64.031 mm apart')
  })

  test('rows come apart before their blocks do', () => {
    const layout = explodedLayout(scene)
    expect(layout(0).every((offset) => offset.length() === 0)).toBe(true)
    const [half, all] = [layout(0.5), layout(1)]
    expect(half[0]).toEqual(half[2])
    expect(half[3].y - half[0].y).toBeCloseTo(30)
    expect(all[2].x - all[0].x).toBeCloseTo(24)
  })
})

test('mapped items are told apart, by their usages where they have them', () => {
  const d = new Ap214Drawing()
  const block = d.block('Block')
  const map = d.add('representation_map', d.origin, block.representation)
  const items = [0, 20].map((x) => d.item('mapped_item', map, d.placement([x, 0, 0], [0, 0, 1], [1, 0, 0])))
  const whole = d.part('Pair', 'shape_representation', items)
  const usages = items.map((item) => {
    const usage = d.add('next_assembly_usage_occurrence', "''", "''", "''", whole.definition, block.definition, '$')
    const shape = d.item('product_definition_shape', "''", usage)
    d.add('shape_definition_representation', shape, d.item('shape_representation', [item], d.context()))
    return idOf(usage)
  })
  const { file, scene } = drawn(d.text())
  const { instance, occurrence } = click(scene, 1)
  expect(occurrence.path).toEqual([idOf(whole.definition), usages[1]])
  expect(findInScene(file, scene, instance, occurrence.path).occurrences).toEqual([1])
  expect(revealed(file, instance, occurrence.path)).toEqual([0, 1])
})

test('a solid that IFC elements share is meant in one of them', () => {
  const site = new Site()
  const shared = site.box([1, 1, 1], [0, 0, 0])
  for (const name of ['A', 'B']) site.product(site.representation(shared), { entity: 'IFCBEAM', name })
  const { file, scene } = site.drawn()
  expect(findInScene(file, scene, idOf(shared), pathOf(scene, 1)).occurrences).toEqual([1])
  expect(revealed(file, idOf(shared), pathOf(scene, 1))).not.toEqual(revealed(file, idOf(shared), pathOf(scene, 0)))
})

test('the parts of another file, which have one node and one instance, are picked and hidden one by one', () => {
  const { scene } = drawn(rack().text)
  const occurrences = scene.occurrences.map((each, place) => ({
    ...each,
    node: 0,
    otherPart: { name: 'Block', place },
  }))
  const referring = { ...scene, occurrences }
  expect(click(referring, 2).occurrence.piece).toBe('2')
  const visibility = new Visibility()
  visibility.hide(referring, [2])
  expect(visibility.hiddenIn(referring)).toEqual([false, false, true, false, false, false])
})

test.each([3, 150])('%i parts with one centre come clear of each other', (count) => {
  const d = new Ap214Drawing()
  d.assembly('Nest', Array(count).fill(d.block('Block')), () => [0, 0, 0])
  const { scene } = drawn(d.text())
  const offsets = explodedLayout(scene)(1)
  const boxes = occurrenceBoxes(movedScene(scene, (at) => offsets[at]))
  expect(boxes.filter((box) => boxes.some((other) => other !== box && other.intersectsBox(box)))).toEqual([])
})
