import { expect, test } from 'vitest'
import { linkCauses } from '@shared/audit/link-causes'
import { measureScene } from '@shared/geometry/mesh/measure'
import { advancedShell, CUBE_FACES, cubeAt, facetedShell, IfcDrawing } from '../../support/ifc-drawing'
import { faultsIn, firstOffer, versionOf } from '../../support/repairing'

/** In metres. */
function fileOf(draw) {
  const d = new IfcDrawing('IFC4', '$')
  d.product(d.representation(draw(d)))
  return d.read()
}

const labelOf = ({ rule, code, impact }) => `${rule ?? code} ${impact}`
const causesOf = (draw) => linkCauses(faultsIn(versionOf(fileOf(draw)))).filter(({ cause }) => !cause)
const faultsOf = (draw) => faultsIn(versionOf(fileOf(draw))).map(labelOf)
const advanced = (faces, senses) => (d) => d.item('AdvancedBrep', advancedShell(d, cubeAt(1, [2, 3, 4]), faces, senses))
const turned = (face) => face.toReversed()

test('a sound advanced B-rep has no finding at all', () => {
  expect(versionOf(fileOf(advanced(CUBE_FACES))).findingsLike({})).toEqual([])
})

test.each([
  ['shell-open', CUBE_FACES.slice(1), {}],
  ['face-reversed', CUBE_FACES, { 2: '.F.' }],
  ['solid-inside-out', CUBE_FACES.map(turned), {}],
  ['face-repeated', [...CUBE_FACES, CUBE_FACES[0]], {}],
])('%s is found in an advanced B-rep, and repaired in IFC', (code, faces, senses) => {
  expect(faultsOf(advanced(faces, senses))).toEqual([`${code} harmful`])
  const { left, volume, text } = firstOffer(fileOf(advanced(faces, senses)), code)
  expect([left, volume / 1e9]).toEqual([[], expect.closeTo(1)])
  expect(text).not.toMatch(/^#\d+=(?!IFC)/m)
})

test('a gap is measured in the unit of the project, and reported once however the solid is stretched', () => {
  const draw = (d) => {
    const map = d.map(d.item('AdvancedBrep', advancedShell(d, cubeAt(1).with(7, [1, 1, 1.002]))))
    return [d.mapped(map), d.mapped(map, { scales: [1, 2, 1] })]
  }
  const gaps = faultsIn(versionOf(fileOf(draw)))
  expect(gaps.map(({ code, gap }) => [code, Math.round(gap)])).toEqual([1, 2].map(() => ['edge-off-face', 2]))
})

test.each([
  ['a faceted B-rep', (d) => d.item('FacetedBrep', facetedShell(d, cubeAt(1), CUBE_FACES.slice(1)))],
  [
    'a closed shell of a surface model',
    (d) => d.item('ShellBasedSurfaceModel', [facetedShell(d, cubeAt(1), CUBE_FACES.slice(1))]),
  ],
])('a hole in %s is reported once, and can be filled', (_, draw) => {
  expect(causesOf(draw).map(labelOf)).toEqual(['mesh-open suspect'])
  expect(firstOffer(fileOf(draw), 'mesh-open')).toMatchObject({ left: [], volume: expect.closeTo(1e9, -2) })
})

test('a faceted void outside its solid, and a facet whose bounds cross, are reported', () => {
  const withVoid = (d) =>
    d.item('FacetedBrepWithVoids', facetedShell(d, cubeAt(2)), [facetedShell(d, cubeAt(1, [5, 0, 0]))])
  const bowTie = (d) =>
    d.item('ShellBasedSurfaceModel', [facetedShell(d, cubeAt(1).with(3, [3, 1, 0]), [[0, 1, 2, 3]], 'OpenShell')])
  expect([faultsOf(withVoid), faultsOf(bowTie)]).toEqual([['void-outside harmful'], ['loops-cross suspect']])
})

test('a wrong index is one line, though drawing meets it too', () => {
  const draw = (d) =>
    d.item('TriangulatedFaceSet', d.item('CartesianPointList3D', cubeAt(1)), '$', '$', [['1', '2', '9']], '$')
  expect(causesOf(draw).map(({ code }) => code)).toEqual(['index-out-of-range'])
})

test('a fine rim that pokes out of a coarse one is only formal, and the solid keeps its volume', () => {
  const rim = (count, radius, z) =>
    Array.from({ length: count }, (_, at) => [
      radius * Math.cos((2 * Math.PI * at) / count),
      radius * Math.sin((2 * Math.PI * at) / count),
      z,
    ])
  const run = (from, count) => Array.from({ length: count }, (_, at) => from + at)
  const wall = (from, count) =>
    run(0, count).map((at) => [at, (at + 1) % count, count + ((at + 1) % count), count + at].map((each) => from + each))
  const corners = [...rim(8, 1, 0), ...rim(8, 1, 9), ...rim(24, 0.95, 0), ...rim(24, 0.95, 9)]
  const ends = [
    [turned(run(0, 8)), run(16, 24)],
    [run(8, 8), turned(run(40, 24))],
  ]
  const version = versionOf(
    fileOf((d) =>
      d.item('FacetedBrep', facetedShell(d, corners, [...wall(0, 8), ...wall(16, 24).map(turned), ...ends])),
    ),
  )
  expect(version.findingsLike({}).map(labelOf)).toEqual(['loops-cross formal', 'loops-cross formal'])
  const area = 4 * Math.sin(Math.PI / 4) - 12 * 0.95 ** 2 * Math.sin(Math.PI / 12)
  expect(measureScene(version.ofShapes.shapes.scene).volume / 1e9).toBeCloseTo(9 * area, 4)
})
