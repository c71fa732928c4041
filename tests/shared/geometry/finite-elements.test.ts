import { expect, test } from 'vitest'
import { findInScene } from '@shared/geometry/find-in-scene'
import { Drawing, FLAWLESS, flawsOf, idOf } from '../../support/geometry'

/** A node is named by its three coordinates, one digit each. */
function analysis(d = new Drawing(), context = d.context()) {
  const model = d.item('fea_model_3d', [], context)
  const nodes = {}
  const node = (name) => (nodes[name] ??= d.item('node', [d.point(Array.from(name, Number))], context, model))
  const element = (family, shape, names) => {
    const descriptor = d.add(`${family}_3d_element_descriptor`, '.LINEAR_ORDER.', "''", [], `.${shape}.`)
    return d.item(`${family}_3d_element_representation`, [], '$', names.split(' ').map(node), model, descriptor)
  }
  return { d, element }
}

const CUBE = '000 100 110 010 001 101 111 011'

test.each([
  ['HEXAHEDRON', CUBE, 1],
  ['WEDGE', '000 100 010 001 101 011', 1 / 2],
  ['HEXAHEDRON', '000 100 010 010 001 101 011 011', 1 / 2],
  ['PYRAMID', '000 100 110 010 001', 1 / 3],
  ['TETRAHEDRON', '000 010 100 001', 1 / 6],
])('a %s on %s is closed and has its volume', (shape, nodes, volume) => {
  const { d, element } = analysis()
  element('volume', shape, nodes)
  const built = d.build()
  expect(built.volume).toBeCloseTo(volume)
  expect(flawsOf(built.scene.shapes[0])).toEqual(FLAWLESS)
})

test('only the skin is drawn, and its faces lead to their elements', () => {
  const { d, element } = analysis()
  element('volume', 'HEXAHEDRON', CUBE)
  const roof = element('volume', 'PYRAMID', '001 101 111 011 004')
  const { file, scene, faces, volume } = d.build()
  expect(faces).toBe(9)
  expect(volume).toBeCloseTo(2)
  expect(findInScene(file, scene, idOf(roof)).parts).toMatchObject([{ faces: [5, 6, 7, 8] }])
})

test("plates and beams are in their model's units", () => {
  const drawing = new Drawing()
  const { d, element } = analysis(drawing, drawing.inches())
  element('surface', 'QUADRILATERAL', '000 200 210 010')
  element('curve', 'LINE', '000 003')
  const { area, curveLength, volume } = d.build()
  expect(area).toBeCloseTo(2 * 25.4 ** 2, 1)
  expect(curveLength).toBeCloseTo(3 * 25.4)
  expect(volume).toBe(0)
})

test('an element with too few nodes costs only itself', () => {
  const { d, element } = analysis()
  element('volume', 'HEXAHEDRON', CUBE)
  const short = element('volume', 'WEDGE', '200 300')
  const { findings, volume } = d.build()
  expect(findings).toMatchObject([{ instance: idOf(short), message: expect.stringContaining('too few nodes') }])
  expect(volume).toBeCloseTo(1)
})

test('elements are not laid over the shape that they stand for', () => {
  const { d, element } = analysis()
  element('volume', 'HEXAHEDRON', CUBE)
  d.product([d.block([1, 1, 1])])
  expect(d.build().volume).toBeCloseTo(1)
})
