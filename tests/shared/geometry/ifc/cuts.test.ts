import { beforeAll, expect, test } from 'vitest'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { readRecords } from '../../../support/exchange'
import { boxOf, FLAWLESS, flawsOf, idOf } from '../../../support/geometry'
import { CUBE_FACES, cubeAt, drawnIfc, facetedShell, IfcDrawing } from '../../../support/ifc-drawing'

beforeAll(() => loadLibrariesFor(readRecords('#1=IFCRELVOIDSELEMENT();')))

const plane = (d, z) => d.item('Plane', d.position([0, 0, z]))
const clipped = (d, by, solid = d.box([10, 10, 10])) => d.item('BooleanClippingResult', '.DIFFERENCE.', solid, by)
const openCube = (d, size = 10) => d.item('FacetedBrep', facetedShell(d, cubeAt(size), CUBE_FACES.slice(1)))
const bounded = (d, ...corners) =>
  d.item('PolygonalBoundedHalfSpace', plane(d, 6), '.F.', d.position([0, 0, 8]), d.polyline(...corners))
const HALF = [
  [-1, -1],
  [5, -1],
  [5, 11],
  [-1, 11],
]

test.each([
  ['above a plane', (d) => d.item('HalfSpaceSolid', plane(d, 6), '.F.'), 600],
  ['below it', (d) => d.item('HalfSpaceSolid', plane(d, 6), '.T.'), 400],
  [
    'whose box is too small, and has no say',
    (d) => d.item('BoxedHalfSpace', plane(d, 6), '.F.', d.item('BoundingBox', d.point([0, 0, 0]), 1, 1, 1)),
    600,
  ],
  ['within a polygon, on both sides of its position', (d) => bounded(d, ...HALF, HALF[0]), 800],
  [
    'within a polygon whose points have a height',
    (d) => bounded(d, ...[...HALF, HALF[0]].map((at) => [...at, 900])),
    800,
  ],
  ['within a polygon that lacks its last point', (d) => bounded(d, ...HALF.toReversed()), 800],
])('a clipping takes away a half space %s', (_, by, expected) => {
  const { volume, findings, scene } = drawnIfc((d) => clipped(d, by(d)))
  expect([volume, findings, flawsOf(scene.shapes[0])]).toEqual([expect.closeTo(expected, 2), [], FLAWLESS])
})

test.each([
  ['UNION', 1875],
  ['INTERSECTION', 125],
  ['DIFFERENCE', 875],
])('the %s of an extrusion and a faceted B-rep', (operator, expected) => {
  const draw = (d) => {
    const other = d.item('FacetedBrep', facetedShell(d, cubeAt(10, [5, 5, 5])))
    return d.item('CsgSolid', d.item('BooleanResult', `.${operator}.`, d.box([10, 10, 10]), other))
  }
  expect(drawnIfc(draw).volume).toBeCloseTo(expected, 2)
})

test.each([
  ['is open', (d) => openCube(d, 5), 'it is not a closed solid, so it is not cut out'],
  ['cannot be read', (d) => d.item('HalfSpaceSolid', '$', '.T.'), 'it has no instance for base_surface'],
])('a cut that %s is reported, and the other cuts are made', (_, by, reason) => {
  const { volume, findings, scene } = drawnIfc((d) =>
    clipped(d, d.item('HalfSpaceSolid', plane(d, 6), '.F.'), clipped(d, by(d))),
  )
  expect(volume).toBeCloseTo(600, 2)
  expect(findings).toMatchObject([{ message: expect.stringContaining(reason) }])
  expect(scene.shapes[0].volumeDoubt).toBeDefined()
})

test('an open solid that is clipped is shown as it is, and reported', () => {
  const { area, findings } = drawnIfc((d) => clipped(d, d.item('HalfSpaceSolid', plane(d, 6), '.F.'), openCube(d)))
  expect([area, findings]).toMatchObject([500, [{ message: expect.stringContaining('is shown as it is') }]])
})

/** A wall that is turned and far from the origin, with an opening placed in it. */
function wallWith(body, hole, options = {}) {
  const d = new IfcDrawing()
  const placement = d.item('LocalPlacement', '$', d.position([5e8, 3e9, 0], null, [3, 4, 0]))
  const wall = d.product(d.representation(body(d)), { entity: 'IFCWALL', placement })
  const item = hole(d)
  d.opening(wall, item, { placement: d.placement([1000, 0, 500], { within: placement }), ...options })
  return { item, ...d.build() }
}

const WALL = (d) => d.box([4000, 200, 3000])
const WINDOW = (d) => d.box([1000, 200, 1000])
const [WHOLE, HOLE] = [4000 * 200 * 3000, 1000 * 200 * 1000]

test('an opening that is flush with both sides goes right through, and its faces lead to its item', () => {
  const { scene, volume, area, findings, item } = wallWith(WALL, WINDOW)
  expect([volume / (WHOLE - HOLE), area / 25.6e6, findings]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6), []])
  expect(scene.occurrences).toHaveLength(1)
  expect([...scene.shapes[0].faceInstances].filter((id) => id === idOf(item))).toHaveLength(4)
})

test('one that misses a side by rounding leaves no skin', () => {
  const { area } = wallWith(WALL, (d) => d.box([1000, 199.996, 1000], [0, 0.002, 0]))
  expect(area / 25.6e6).toBeCloseTo(1, 5)
})

test('openings are cut out of mapped, mirrored and stretched items, and may be mapped themselves', () => {
  const body = (d) => d.mapped(d.map(d.box([1000, 200, 1000])), { x: [-1, 0, 0], at: [4000, 0, 0], scales: [4, 1, 3] })
  const { volume, scene } = wallWith(body, (d) =>
    d.mapped(d.map(d.box([500, 150, 500])), { at: [0, -50, 0], scales: [2] }),
  )
  expect([volume / (WHOLE - HOLE), flawsOf(scene.shapes[0])]).toEqual([expect.closeTo(1, 6), FLAWLESS])
})

test('the Reference of an opening is not cut', () => {
  expect(wallWith(WALL, WINDOW, { identifier: 'Reference' })).toMatchObject({
    volume: expect.closeTo(WHOLE, -2),
    findings: [],
  })
})

test('the openings of a wall are cut out of its layers', () => {
  const d = new IfcDrawing()
  const wall = d.element('IFCWALL', 'Wall')
  const layers = [0, 100].map((y) =>
    d.product(d.representation(d.box([100, 100, 100], [0, y, 0])), { entity: 'IFCBUILDINGELEMENTPART' }),
  )
  d.rooted('IFCRELAGGREGATES', '', `${wall},(${layers})`)
  d.opening(wall, d.box([50, 300, 100]))
  expect(boxOf(d.build().scene)).toEqual([50, 0, 0, 100, 200, 100])
})

test('a solid whose long side meets two short ones can be cut', () => {
  // The top is in two halves, whose shared corners lie on the sides of the front and the back.
  const corners = [...cubeAt(2000), [1000, 0, 2000], [1000, 2000, 2000]]
  const faces = CUBE_FACES.toSpliced(1, 1, [4, 8, 9, 6], [8, 5, 7, 9])
  const { volume, findings } = wallWith((d) => d.item('FacetedBrep', facetedShell(d, corners, faces)), WINDOW)
  expect([volume / (8e9 - HOLE), findings]).toEqual([expect.closeTo(1, 6), []])
})

test('an opening in an open mesh, or one that takes all of an item, is reported', () => {
  const open = wallWith((d) => openCube(d, 2000), WINDOW)
  expect([open.area, open.findings]).toMatchObject([
    expect.closeTo(2e7, 0),
    [{ message: expect.stringContaining('is shown whole') }],
  ])
  const gone = wallWith((d) => [WALL(d), d.box([10, 10, 10], [1500, 50, 900])], WINDOW)
  expect(gone.findings).toMatchObject([{ severity: 'info', message: expect.stringContaining('leave no material') }])
})

test('an opening whose shape is broken, and a half space with no side, are reported', () => {
  const d = new IfcDrawing()
  const wall = d.product(d.representation(clipped(d, d.item('HalfSpaceSolid', plane(d, 6), '$'))))
  d.rooted('IFCRELVOIDSELEMENT', '', `${wall},${d.product([], { entity: 'IFCOPENINGELEMENT' })}`)
  const messages = d.build().findings.map(({ message }) => message)
  expect(messages).toEqual([expect.stringContaining('agreement_flag'), expect.stringContaining('so it is not cut out')])
})
