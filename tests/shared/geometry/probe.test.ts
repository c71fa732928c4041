import { findInScene } from '@shared/geometry/find-in-scene'
import { fromMatrix, pointFrom } from '@shared/common/frame'
import { pointAt } from '@shared/geometry/mesh/measure'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { fittedEdgeFigures } from '@shared/geometry/probe/edge-figures'
import { partFigures } from '@shared/geometry/probe/figures'
import { instanceScene } from '@shared/geometry/probe/instance-scene'
import { findViolations } from '@shared/geometry/probe/violations'
import { describe, expect, test } from 'vitest'
import { back, BrepDrawing } from '../../support/brep'
import { readRecords } from '../../support/exchange'
import { boxOf, idOf } from '../../support/geometry'

const [O, Z, DOWN] = [
  [0, 0, 0],
  [0, 0, 1],
  [0, 0, -1],
]

// A can in inches, of radius 2 and height 5, is placed upright at x = 1000 and on its side at x = 2000.
const d = new BrepDrawing()
const [bottom, rim] = [d.arc(O, Z, [2, 0, 0]), d.arc([0, 0, 5], Z, [2, 0, 5])]
const [plane, cylinder] = [d.plane([0, 0, 5], Z), d.surface('cylindrical_surface', 2)]
const [lid, side] = [d.face(plane, [[rim]]), d.face(cylinder, [[bottom], [back(rim)]])]
const can = d.solid(d.face(d.plane(O, DOWN), [[back(bottom)]]), lid, side)
const [peg, datum] = [d.item('right_circular_cylinder', d.axis(), 3, 1), d.placement([1, 0, 0])]
const [top, part] = [d.product([]), d.product([can, peg, datum], d.inches())]
const usage = d.assemble(top, part, d.placement([1000, 0, 0]))
d.assemble(top, part, d.placement([2000, 0, 0], [0, 1, 0]))
const connector = d.add('plant_item_connector', "''", '$', part.property)
const spare = d.block([1, 2, 3])
const line = d.item('line', d.point(O), d.item('vector', d.direction(Z), 1))
const broken = d.item('circle', d.placement(), -1)
// With this chord every circle has 32 segments, and so touches all sides of its box.
const drawn = drawFile(readRecords(d.records.join('\n')), { tolerance: { angle: Math.PI / 16, chord: 1 } })
const { file, scene } = drawn

const below = (reference, ...types) => {
  const find = (row, type) =>
    file.typeOf(row).names.some((name) => name.endsWith(type))
      ? row
      : Array.from(file.referencesOf(row), (target) => find(target, type)).find((found) => found !== undefined)
  return `#${file.idOf(types.reduce(find, file.rowOf(idOf(reference))))}`
}
const edge = below(lid, 'edge_curve')
const faceAt = (face) => scene.shapes[0].faceInstances.indexOf(idOf(face))
const edgeAt = scene.shapes[0].edgeInstances.indexOf(idOf(edge))
const near = (value, digits = 8) =>
  Array.isArray(value) ? value.map((each) => near(each)) : expect.closeTo(value, digits)

test.each([
  ['a face', lid, [faceAt(lid)], []],
  ['a surface', cylinder, [faceAt(side)], []],
  ['a loop', below(lid, 'edge_loop'), [], [edgeAt]],
  ['an oriented edge', below(lid, 'oriented_edge'), [], [edgeAt]],
  ['a shell', below(can, 'closed_shell'), [0, 1, 2], []],
  ['an edge', edge, [], [edgeAt]],
  ['a curve', below(lid, 'circle'), [], [edgeAt]],
  ['a vertex', below(lid, 'vertex_point'), [], [edgeAt]],
])('%s lights its own faces or edges', (_, reference, faces, edges) => {
  expect(findInScene(file, scene, idOf(reference))).toEqual({
    occurrences: [0, 2],
    parts: [{ shape: 0, faces, edges }],
  })
})

describe('an instance by itself', () => {
  const alone = (reference, occurrence?) => instanceScene(drawn, { instance: idOf(reference), occurrence })
  const RIM = [949.2, -50.8, 127, 1050.8, 50.8, 127]

  test.each([
    ['a face', lid, RIM],
    ['a loop', below(lid, 'edge_loop'), RIM],
    ['a curve', below(lid, 'circle'), RIM],
    ['a vertex', below(lid, 'vertex_point'), [1050.8, 0, 127, 1050.8, 0, 127]],
    ['a plane, a little larger than its face', plane, [923.8, -76.2, 127, 1076.2, 76.2, 127]],
    ['a cylinder, a little longer than its face', cylinder, [949.2, -50.8, -31.75, 1050.8, 50.8, 158.75]],
    ['a solid that nothing uses', spare, [0, 0, 0, 1, 2, 3]],
    ['a line that nothing uses', line, [0, 0, -64, 0, 0, 64]],
  ])('%s', (_, reference, box) => expect(boxOf(alone(reference))).toEqual(box))

  test('is at the place that is asked for', () => {
    expect(boxOf(alone(lid, 2))).toEqual([1949.2, 127, -50.8, 2050.8, 127, 50.8])
  })

  test('a placement is three arrows, and a direction is one from the point of its placement', () => {
    const axes = alone(datum)
    expect(axes.shapes[0].edgeEnds).toHaveLength(3)
    const start = pointFrom(fromMatrix(axes.occurrences[0].matrix), pointAt(axes.shapes[0].lines, 0))
    expect(start).toEqual([1025.4, 0, 0].map((value) => near(value, 4)))
    expect(boxOf(alone(below(plane, 'direction')))[2]).toBe(127)
  })

  test('what is no geometry has no scene, and what is broken says why', () => {
    expect([alone(part.product), alone('#9999')]).toEqual([null, null])
    expect(() => alone(broken)).toThrow(`${broken} cannot be drawn: it has -1 for radius`)
  })
})

describe('figures', () => {
  test.each([
    ['plane', 'face', faceAt(lid), { normal: near([0, 1, 0]) }],
    ['cylinder', 'face', faceAt(side), { radius: near(50.8), axis: near([0, 1, 0]), centre: near([2000, 0, 0]) }],
    ['circle', 'edge', edgeAt, { radius: near(50.8), centre: near([2000, 127, 0]), length: near(101.6 * Math.PI) }],
  ])('of a %s are exact, in world millimetres', (kind, part, index, figures) => {
    expect(partFigures(drawn, { occurrence: 2, part, index })).toMatchObject({ kind, ...figures })
  })

  test.each([
    ['cone', ['conical_surface', 2, 0.5], { radius: near(2), semiAngle: near(0.5), axis: near(Z) }],
    ['sphere', ['spherical_surface', 2], { radius: near(2), centre: near(O) }],
    ['torus', ['toroidal_surface', 5, 2], { radius: near(5), minorRadius: near(2), axis: near(Z) }],
  ])('of a %s', (kind, surface, figures) => {
    const d = new BrepDrawing()
    d.shape([d.item('rectangular_trimmed_surface', d.surface(...surface), 0, 1, 0, 1, '.T.', '.T.')])
    const patch = drawFile(readRecords(d.records.join('\n')))
    expect(partFigures(patch, { occurrence: 0, part: 'face', index: 0 })).toMatchObject({ kind, ...figures })
  })

  test('of a primitive come from its mesh', () => {
    const faces = [0, 1, 2, 3].map((index) => partFigures(drawn, { occurrence: 1, part: 'face', index }))
    expect(faces.map((face) => face?.kind).sort()).toEqual(['cylinder', 'plane', 'plane', undefined])
    expect(faces.find(({ kind }) => kind === 'cylinder').radius).toBeCloseTo(25.4, 4)
    const rim = partFigures(drawn, { occurrence: 1, part: 'edge', index: 0 })
    expect(rim).toMatchObject({ kind: 'circle', radius: near(25.4, 4), length: near(50.8 * Math.PI, 3) })
  })
})

test.each([
  ['a whole circle', 32, 2 * Math.PI, { kind: 'circle', radius: near(3), length: near(6 * Math.PI) }],
  ['an arc', 4, 0.5, { kind: 'circle', centre: near([7, 0, 1]), axis: near(Z), length: near(1.5) }],
  ['a hexagon', 6, 2 * Math.PI, { kind: 'other', length: near(18) }],
  ['one segment', 1, Math.PI, { kind: 'line', length: near(6) }],
])('an edge with no record is known by its points: %s', (_, count, sweep, figures) => {
  const point = (step) => [7 + 3 * Math.cos((step * sweep) / count), 3 * Math.sin((step * sweep) / count), 1]
  const ends = Array.from({ length: count }, (_, at) => [point(at), point(at + 1)]).flat()
  expect(fittedEdgeFigures(ends)).toMatchObject(figures)
})

describe('violations', () => {
  const found = ({ error = [], warning = [] }) =>
    findViolations(file, scene, { error: error.map(idOf), warning: warning.map(idOf), info: [9999] })

  test('the worst finding below a face or a solid counts', () => {
    expect(found({ error: [below(plane, 'cartesian_point')], warning: [edge] })).toEqual({
      occurrences: [0, 2].map((occurrence) => ({ occurrence, severity: 'error' })),
      faces: [
        { shape: 0, face: faceAt(lid), severity: 'error' },
        { shape: 0, face: faceAt(side), severity: 'warning' },
      ],
    })
  })

  test.each([
    ['a product', part.product, [0, 1, 2, 3]],
    ['a connector', connector, [0, 1, 2, 3]],
    ['one usage', usage, [0, 1]],
    ['the assembly above', top.definition, []],
    ['a unit', below(part.shape, 'unit'), []],
  ])('at %s', (_, reference, expected) => {
    expect(found({ error: [reference] }).occurrences.map(({ occurrence }) => occurrence)).toEqual(expected)
  })
})
