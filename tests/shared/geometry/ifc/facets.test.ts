import { expect, test } from 'vitest'
import { boxOf, FLAWLESS, flawsOf, idOf } from '../../../support/geometry'
import { CUBE_FACES, cubeAt, drawnIfc, facetedShell } from '../../../support/ifc-drawing'

const turned = (face) => face.toReversed()
const indexes = (loop) => loop.map((at) => String(at + 1))
const TRIANGLES = CUBE_FACES.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
])

const list = (d, points = cubeAt(10)) => d.item('CartesianPointList3D', points)
const triangulated = (
  d,
  { triangles = TRIANGLES, closed = '$', normals = '$', pnIndex = '$', points = undefined } = {},
) => d.item('TriangulatedFaceSet', list(d, points), normals, closed, triangles.map(indexes), pnIndex)
const brep = (d, faces = CUBE_FACES) => d.item('FacetedBrep', facetedShell(d, cubeAt(10), faces))

test.each([
  ['a faceted B-rep', brep],
  ['a closed surface model', (d) => d.item('ShellBasedSurfaceModel', [facetedShell(d, cubeAt(10))])],
  [
    'a face-based one',
    (d) => d.item('FaceBasedSurfaceModel', [facetedShell(d, cubeAt(10), CUBE_FACES, 'ConnectedFaceSet')]),
  ],
  ['triangles', triangulated],
  ['triangles that are closed and deny it', (d) => triangulated(d, { closed: '.F.' })],
  [
    'triangles by way of PnIndex',
    (d) =>
      triangulated(d, { points: [[7, 7, 99], ...cubeAt(10).reverse()], pnIndex: indexes([8, 7, 6, 5, 4, 3, 2, 1]) }),
  ],
  [
    'polygons by way of PnIndex',
    (d) => {
      const faces = CUBE_FACES.map((face) => d.item('IndexedPolygonalFace', indexes(face)))
      return d.item('PolygonalFaceSet', list(d, cubeAt(10).reverse()), '.T.', faces, indexes([7, 6, 5, 4, 3, 2, 1, 0]))
    },
  ],
])('a cube as %s is a solid of six faces and twelve edges', (_, draw) => {
  const { scene, volume, faces, findings } = drawnIfc(draw)
  const [shape] = scene.shapes
  expect({ volume, faces, findings, edges: shape.edgeEnds.length }).toEqual({
    volume: expect.closeTo(1000),
    faces: 6,
    findings: [],
    edges: 12,
  })
  expect([boxOf(scene), flawsOf(shape), shape.volumeDoubt]).toEqual([[0, 0, 0, 10, 10, 10], FLAWLESS, undefined])
})

test.each([
  ['inside out', CUBE_FACES.map(turned), 'it is inside out'],
  ['with a face turned', CUBE_FACES.with(0, turned(CUBE_FACES[0])), 'some of its facets face inwards'],
  ['with most faces turned', CUBE_FACES.map(turned).with(2, CUBE_FACES[2]), 'some of its facets face inwards'],
])('a solid written %s is turned outwards, and doubted', (_, faces, doubt) => {
  const { scene, volume } = drawnIfc((d) => brep(d, faces))
  expect([volume, flawsOf(scene.shapes[0]), scene.shapes[0].volumeDoubt]).toEqual([
    expect.closeTo(1000),
    FLAWLESS,
    doubt,
  ])
})

test('an open mesh is a surface, unless it is called a solid, whose volume is then in doubt', () => {
  const open = (closed) => drawnIfc((d) => triangulated(d, { closed, triangles: TRIANGLES.slice(2) }))
  expect(open('$')).toMatchObject({ volume: 0, area: 500, scene: { shapes: [{ kind: 'surface' }] } })
  expect(open('.T.').scene.shapes[0]).toMatchObject({ kind: 'solid', volumeDoubt: 'its mesh is open' })
})

test.each([
  ['inwards', CUBE_FACES.map(turned)],
  ['outwards', CUBE_FACES],
])('a void that faces %s is taken away', (_, faces) => {
  const draw = (d) =>
    d.item('FacetedBrepWithVoids', facetedShell(d, cubeAt(10)), [facetedShell(d, cubeAt(5, [1, 1, 1]), faces)])
  expect(drawnIfc(draw).volume).toBeCloseTo(875)
})

test('of separate lumps, one that is inside out still adds to the volume', () => {
  const triangles = [...TRIANGLES, ...TRIANGLES.map((each) => turned(each).map((at) => at + 8))]
  const points = [...cubeAt(10), ...cubeAt(5, [20, 0, 0])]
  expect(drawnIfc((d) => triangulated(d, { triangles, points })).volume).toBeCloseTo(1125)
})

const FRAME = [...cubeAt(10), ...cubeAt(4, [3, 3, 0]).map(([x, y, z]) => [x, y, 2.5 * z])]
const inner = (face) => face.map((at) => at + 8)
// The hole of the bottom runs the wrong way, and that of the top comes first.
const FRAME_FACES = [
  [CUBE_FACES[0], inner(CUBE_FACES[0])],
  [turned(inner(CUBE_FACES[1])), CUBE_FACES[1]],
  ...CUBE_FACES.slice(2).flatMap((face) => [[face], [turned(inner(face))]]),
]

test.each([
  ['bounds', (d) => d.item('FacetedBrep', facetedShell(d, FRAME, FRAME_FACES))],
  [
    'inner indexes',
    (d) => {
      const face = ([outline, ...holes]) =>
        holes.length > 0
          ? d.item('IndexedPolygonalFaceWithVoids', indexes(outline), holes.map(indexes))
          : d.item('IndexedPolygonalFace', indexes(outline))
      return d.item('PolygonalFaceSet', list(d, FRAME), '.T.', FRAME_FACES.map(face), '$')
    },
  ],
])('faces have holes by their %s', (_, draw) => {
  const { volume, scene } = drawnIfc(draw)
  expect([volume, flawsOf(scene.shapes[0]), scene.shapes[0].volumeDoubt]).toEqual([
    expect.closeTo(840),
    FLAWLESS,
    undefined,
  ])
})

test('each face leads to its record, and one that is broken costs only itself', () => {
  let shell
  const { scene, file, findings, failedFaces } = drawnIfc((d) => {
    const broken = d.item('Face', [d.item('FaceBound', d.item('PolyLoop', ['#9999', '#9998', '#9997']), '.T.')])
    const open = facetedShell(d, cubeAt(10), CUBE_FACES.slice(1))
    const faces = [1, 2, 3, 4, 5].map((at) => `#${idOf(open) - 3 * at + 2}`)
    shell = { broken, faces }
    return d.item('FacetedBrep', d.item('ClosedShell', [broken, ...faces]))
  })
  expect([...scene.shapes[0].faceInstances]).toEqual(shell.faces.map(idOf))
  expect(file.typeOf(file.rowOf(scene.shapes[0].faceInstances[0])).names).toEqual(['ifcface'])
  expect(findings).toMatchObject([{ instance: idOf(shell.broken), message: expect.stringContaining('#9999') }])
  expect([failedFaces, scene.shapes[0].volumeDoubt]).toEqual([1, 'a part of it could not be drawn'])
})

test('a triangle that names no point is left out and reported', () => {
  const { triangles, findings } = drawnIfc((d) => triangulated(d, { triangles: TRIANGLES.with(0, [0, 1, 8]) }))
  expect(triangles).toBe(11)
  expect(findings[0].message).toContain('names point 9 of a list of 8')
})

test('given normals are used, unless they point into the solid', () => {
  const outwards = cubeAt(2, [-1, -1, -1])
  const normalsOf = (normals) => drawnIfc((d) => triangulated(d, { normals })).scene.shapes[0].normals
  expect(new Set(normalsOf(outwards).map(Math.abs))).toEqual(new Set([Math.fround(Math.sqrt(1 / 3))]))
  expect(new Set(normalsOf(outwards.toReversed()).map(Math.abs))).toEqual(new Set([0, 1]))
})

test('a faceted pipe is shaded as round, and has lines only at its rims', () => {
  const ring = (z) =>
    Array.from({ length: 16 }, (_, at) => [Math.cos((at * Math.PI) / 8), Math.sin((at * Math.PI) / 8), z])
  const around = [...Array(16).keys()]
  const walls = around.map((at) => [at, (at + 1) % 16, 16 + ((at + 1) % 16), 16 + at])
  const faces = [...walls, turned(around), around.map((at) => at + 16)]
  const [shape] = drawnIfc((d) => d.item('FacetedBrep', facetedShell(d, [...ring(0), ...ring(5)], faces))).scene.shapes
  expect(shape.edgeEnds).toHaveLength(32)
  expect([...shape.normals.subarray(0, 3)]).toEqual([1, expect.closeTo(0), 0])
})

test('a face whose hole lies outside it puts the volume in doubt', () => {
  const corners = [...cubeAt(10), ...cubeAt(5, [20, 0, 0])]
  const faces = [[CUBE_FACES[0], inner(CUBE_FACES[0])], inner(CUBE_FACES[0]), ...CUBE_FACES.slice(1)]
  const { scene } = drawnIfc((d) => d.item('FacetedBrep', facetedShell(d, corners, faces)))
  expect(scene.shapes[0].volumeDoubt).toBe('the loops of a face cross')
})

test('a record with comments and odd values in it is read as the plain one is', () => {
  const draw = (d) => {
    const points = d.add(
      `IFCCARTESIANPOINTLIST3D((${cubeAt(10).map((at) => `(${at.map((each) => `IFCLENGTHMEASURE(${each}.)`)})`)}),('a'))`,
    )
    return d.add(
      `IFCTRIANGULATEDFACESET(${points},/* none */$,.T.,(${TRIANGLES.map((each) => `(${indexes(each)})`)}),())`,
    )
  }
  expect(drawnIfc(draw)).toMatchObject({ volume: expect.closeTo(1000), findings: [] })
})

test('a face with corners in line, and holes in line with them, leaves the mesh closed', () => {
  const square = (size, x, y) => [
    [x, y],
    [x + size, y],
    [x + size, y + size],
    [x, y + size],
  ]
  const loops = [
    [
      [0, 0],
      [3, 0],
      [6, 0],
      [9, 0],
      [9, 1],
      [9, 3],
      [0, 3],
      [0, 2],
      [0, 1],
    ],
    ...[1, 4, 7].map((x) => square(1, x, 1).reverse()),
  ]
  const flat = loops.flat()
  const places = loops.map((loop) => loop.map((point) => flat.indexOf(point)))
  const up = (at) => at + flat.length
  const walls = places.flatMap((loop) =>
    loop.map((from, at) => [from, loop[(at + 1) % loop.length]]).map(([a, b]) => [a, b, up(b), up(a)]),
  )
  const corners = [0, 2].flatMap((z) => flat.map((point) => [...point, z]))
  const faces = [places.map(turned), places.map((loop) => loop.map(up)), ...walls]
  const { scene, volume } = drawnIfc((d) => d.item('FacetedBrep', facetedShell(d, corners, faces)))
  expect([volume, flawsOf(scene.shapes[0]), scene.shapes[0].volumeDoubt]).toEqual([
    expect.closeTo(48),
    FLAWLESS,
    undefined,
  ])
})

test('a point with no coordinates is not taken for the origin', () => {
  const points = cubeAt(10).with(7, [])
  for (const draw of [(d) => triangulated(d, { points }), (d) => d.item('FacetedBrep', facetedShell(d, points))])
    expect(drawnIfc(draw).findings[0].message).toContain('has a point of 0 coordinates')
})
