import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { boxOf, Drawing, drawn, FINE, FLAWLESS, flawsOf } from '../../support/geometry'

const { PI, SQRT2 } = Math
const flat = (d, ...corners) => d.polyline(...[...corners, corners[0]].map(([x, y]) => [x, y, 0]))
const rectangle = (d, x, y, width, height) => flat(d, [x, y], [x + width, y], [x + width, y + height], [x, y + height])
const circle = (d, radius, at = [0, 0, 0]) => d.item('circle', d.placement(at), radius)
const extruded = (d, area, along, depth) => d.item('extruded_area_solid', area, d.direction(along), depth)
const aboutY = (d, area, angle) => d.item('revolved_area_solid', area, d.axis([0, 0, 0], [0, 1, 0]), angle)
const disk = (d, curve, radius, inner, from, to) => d.item('swept_disk_solid', curve, radius, inner, from, to)

// prettier-ignore
const SOLIDS: [string, (d) => string, number, number][] = [
  ['block', (d) => d.item('block', d.placement([5, 6, 7], [1, 1, 1], [1, 0, 0]), 2, 3, 4), 24, 52],
  ['wedge', (d) => d.item('right_angular_wedge', d.placement(), 3, 4, 2, 0), 12, 36],
  ['cylinder', (d) => d.item('right_circular_cylinder', d.axis([1, 2, 3], [1, 0, 0]), 5, 2), 20 * PI, 28 * PI],
  ['pointed cone', (d) => d.item('right_circular_cone', d.axis(), 4, 0, Math.atan(3 / 4)), 12 * PI, 24 * PI],
  ['cut cone', (d) => d.item('right_circular_cone', d.axis([9, 9, 9], [1, 2, 3]), 4, 3, Math.atan(3 / 4)), 84 * PI, 90 * PI],
  ['sphere', (d) => d.item('sphere', 3, d.point([1, 2, 3])), 36 * PI, 36 * PI],
  ['torus', (d) => d.item('torus', d.axis([1, 2, 3], [0, 1, 1]), 5, 1), 10 * PI ** 2, 20 * PI ** 2],
  ['primitive in a csg_solid', (d) => d.item('csg_solid', d.block([1, 2, 3])), 6, 22],
  ['plate with its hole listed first', (d) => extruded(d, d.area(circle(d, 1, [2, 2, 0]), rectangle(d, 0, 0, 4, 4)), [0, 0, -1], 2), 32 - 2 * PI, 64 + 2 * PI],
  ['plate with holes in a row', (d) => extruded(d, d.area(rectangle(d, 0, 0, 7, 3), ...[1, 3, 5].map((x) => rectangle(d, x, 1, 1, 1))), [0, 0, 1], 1), 18, 68],
  ['outline with points along a side', (d) => extruded(d, d.area(flat(d, [0, 0], [1, 0], [2, 0], [3, 0], [3, 1], [3, 2], [0, 2], [0, 1])), [0, 0, 1], 1), 6, 22],
  ['slanted extrusion', (d) => extruded(d, d.area(rectangle(d, 0, 0, 1, 1)), [1, 0, 1], SQRT2), 1, 4 + 2 * SQRT2],
  ['elbow', (d) => aboutY(d, d.area(circle(d, 1, [4, 0, 0])), PI / 2), 2 * PI ** 2, 4 * PI ** 2 + 2 * PI],
  ['half turn backwards from the axis', (d) => aboutY(d, d.area(rectangle(d, 0, 0, 2, 3)), -PI), 6 * PI, 10 * PI + 12],
  ['ring', (d) => aboutY(d, d.area(rectangle(d, -2, 0, 1, 1)), 2 * PI), 3 * PI, 12 * PI],
  ['part of a straight pipe', (d) => disk(d, d.polyline([0, 0, 0], [0, 0, 10]), 2, 1, 0.2, 0.7), 15 * PI, 36 * PI],
  ['mitred rod', (d) => disk(d, d.polyline([0, 0, 0], [5, 0, 0], [5, 5, 0], [5, 5, 5]), 1, '$', 0, 3), 15 * PI, 32 * PI],
  ['pipe bend', (d) => disk(d, circle(d, 6), 2, 1, 0, PI / 2), 9 * PI ** 2, 18 * PI ** 2 + 6 * PI],
  ['rod round a circle', (d) => disk(d, circle(d, 5), 1, '$', 0, 2 * PI), 10 * PI ** 2, 20 * PI ** 2],
  ['rod round a square', (d) => disk(d, rectangle(d, 0, 0, 5, 5), 1, '$', 0, 4), 20 * PI, 40 * PI],
  ['rod along a line and an arc', (d) => disk(d, d.composite(d.polyline([4, -3, 0], [4, 0, 0]), d.trimmed(circle(d, 4), 0, PI)), 1, '$', 0, 1 + PI), (3 + 4 * PI) * PI, (8 + 8 * PI) * PI],
]

describe.each(SOLIDS)('%s', (_, draw, volume, area) => {
  test('comes to its analytic volume and area as the tolerance tightens', () => {
    const built = drawn(draw, { tolerance: FINE })
    expect(built.findings).toEqual([])
    expect(built.volume / volume).toBeCloseTo(1, 3)
    expect(built.area / area).toBeCloseTo(1, 3)
  })

  test('is closed, faces outwards, and is within 2% and 1% by default', () => {
    const built = drawn(draw)
    expect(flawsOf(built.scene.shapes[0])).toEqual(FLAWLESS)
    expect(Math.abs(built.volume / volume - 1)).toBeLessThan(0.02)
    expect(Math.abs(built.area / area - 1)).toBeLessThan(0.01)
    expect(built.scene.shapes[0].faceEnds.at(-1)).toBe(built.triangles)
  })
})

test('a cone widens against its axis from its position', () => {
  const { scene } = drawn((d) => d.item('right_circular_cone', d.axis([0, 0, 10], [0, 0, -1]), 4, 1, PI / 4))
  expect(boxOf(scene)).toEqual([-5, -5, 10, 5, 5, 14])
})

test.each([
  ['alone', [], [10, 14], []],
  ['on a cylinder that the standard puts at its base', [14], [10, 15], []],
  ['that meets a cylinder only along its axis', [5], [5, 10], ['cones-reversed']],
  ['that meets a cylinder either way', [5, 14], [5, 15], []],
])('a cone of a plant, %s', (_, cylinders, [bottom, top], codes) => {
  const d = new Drawing()
  const cone = d.item('right_circular_cone', d.axis([0, 0, 10], [0, 0, -1]), 4, 1, PI / 4)
  const others = cylinders.map((z) => d.item('right_circular_cylinder', d.axis([0, 0, z]), 1, 5))
  d.item('plant_csg_shape_representation', [cone, ...others], d.context())
  const { scene, findings } = d.build()
  expect(boxOf(scene)).toEqual([-5, -5, bottom, 5, 5, top])
  expect(findings.map(({ code }) => code)).toEqual(codes)
})

test('a revolution turns anticlockwise about its axis', () => {
  expect(boxOf(drawn((d) => aboutY(d, d.area(rectangle(d, 1, 0, 1, 1)), PI / 2)).scene)).toEqual([0, 0, -2, 2, 1, 0])
})

test('only sharp edges get lines', () => {
  expect(drawn((d) => d.block()).scene.shapes[0].lines).toHaveLength(12 * 6)
  expect(drawn((d) => d.item('torus', d.axis(), 5, 1)).scene.shapes[0].lines).toHaveLength(0)
})

test('a chord tolerance refines a large circle', () => {
  const { volume } = drawn((d) => d.item('right_circular_cylinder', d.axis(), 1, 1000), {
    tolerance: { angle: 1, chord: 0.1 },
  })
  expect(Math.sqrt(volume / PI)).toBeGreaterThan(999.9)
})

test('a small solid far from the origin keeps its size', () => {
  expect(drawn((d) => d.block([0.1, 0.1, 0.1], [1e9, 1e9, 1e9])).volume).toBeCloseTo(0.001, 7)
})

test('a pipe in any direction is closed', () => {
  const coordinate = fc.integer({ min: -20, max: 20 })
  const end = fc.tuple(coordinate, coordinate, coordinate).filter((at) => at.some((value) => value !== 0))
  const isClosed = (to, bore) => {
    const { scene } = drawn((d) => disk(d, d.polyline([0, 0, 0], to), 10, bore, 0, 1))
    expect(flawsOf(scene.shapes[0])).toEqual(FLAWLESS)
  }
  fc.assert(fc.property(end, fc.integer({ min: 1, max: 9 }), isClosed), { seed: 1, numRuns: 30 })
})

// prettier-ignore
test.each([
  ['has -1 for height', (d) => d.item('right_circular_cylinder', d.axis(), -1, 1)],
  ['(direction) points nowhere', (d) => d.item('torus', d.axis([0, 0, 0], [0, 0, 0]), 2, 1)],
  ['names #999 for centre, which is not in the file', (d) => d.item('sphere', 1, '#999')],
  ['has no number for radius', (d) => d.item('sphere', '$', d.point([0, 0, 0]))],
  ['outline is not closed', (d) => extruded(d, d.area(d.polyline([0, 0, 0], [1, 0, 0], [1, 1, 0])), [0, 0, 1], 1)],
  ['encloses no area', (d) => extruded(d, d.area(flat(d, [0, 0], [1, 0])), [0, 0, 1], 1)],
  ['along its own plane', (d) => extruded(d, d.area(circle(d, 1)), [1, 0, 0], 1)],
  ['axis passes through', (d) => aboutY(d, d.area(circle(d, 2, [1, 0, 0])), 1)],
  ['inner radius', (d) => disk(d, circle(d, 9), 1, 2, 0, 1)],
  ['turns back on itself', (d) => disk(d, d.polyline([0, 0, 0], [2, 0, 0], [1, 0, 0]), 1, '$', 0, 2)],
  ['out of range', (d) => d.block([1, 1, 1e30])],
  ['defined in terms of itself', (d) => d.item('csg_solid', '#1')],
  ['cannot draw', (d) => d.item('block_volume', '$', 0, 1)],
])('reports "%s" and draws the rest', (reason, draw) => {
  const { findings, scene, volume } = drawn((d) => [draw(d), d.block()])
  expect(findings).toMatchObject([{ kind: 'geometry', message: expect.stringContaining(reason) }])
  expect(scene.notDrawn).toMatchObject([{ count: 1, first: findings[0].instance }])
  expect(volume).toBeCloseTo(1)
})
