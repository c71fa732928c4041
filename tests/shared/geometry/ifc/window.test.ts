import { beforeAll, expect, test } from 'vitest'
import { findInScene } from '@shared/geometry/find-in-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { partFigures } from '@shared/geometry/probe/figures'
import { instanceScene } from '@shared/geometry/probe/instance-scene'
import { readRecords } from '../../../support/exchange'
import { boxOf, idOf } from '../../../support/geometry'
import { advancedShell, cubeAt, facetedShell, IfcDrawing } from '../../../support/ifc-drawing'

beforeAll(() => loadLibrariesFor(readRecords('#1=IFCRELVOIDSELEMENT();')))

function drawnAt100(draw) {
  const d = new IfcDrawing()
  const made = draw(d)
  d.product(d.representation(made), { placement: d.placement([100, 0, 0]) })
  const drawn = drawFile(d.read())
  const first = (entity) => idOf(new RegExp(`#\\d+(?==${entity}\\()`).exec(d.text())[0])
  return { drawn, first, find: (id) => findInScene(drawn.file, drawn.scene, id) }
}

test.each([
  ['FacetedBrep', facetedShell, 'IFCFACE', 'IFCPOLYLOOP'],
  ['AdvancedBrep', advancedShell, 'IFCADVANCEDFACE', 'IFCPLANE'],
])(
  'a face of a %s leads to its record and back, and has figures and a picture of its own',
  (entity, shell, face, below) => {
    const { drawn, first, find } = drawnAt100((d) => d.item(entity, shell(d, cubeAt(10))))
    for (const each of [face, below]) expect(find(first(each)).parts).toEqual([{ shape: 0, faces: [0], edges: [] }])
    expect(find(first('IFCCLOSEDSHELL')).parts[0].faces).toHaveLength(6)
    const figures = partFigures(drawn, { occurrence: 0, part: 'face', index: 0 })
    expect(figures).toMatchObject({ instance: first(face), kind: 'plane', centre: [105, 5, 0] })
    expect(figures.normal[2]).toBe(-1)
    expect(boxOf(instanceScene(drawn, { instance: first(face) }))).toEqual([100, 0, 0, 110, 10, 0])
  },
)

test('the side of an extruded circle is a cylinder, as large as its map makes it, and none once stretched', () => {
  const sideOf = (scales) => {
    const { drawn } = drawnAt100((d) =>
      d.mapped(d.map(d.extruded(d.item('CircleProfileDef', '.AREA.', '$', '$', 5), 9)), { scales }),
    )
    return partFigures(drawn, { occurrence: 0, part: 'face', index: 0 })
  }
  expect(sideOf([2])).toMatchObject({ kind: 'cylinder', radius: expect.closeTo(10, 3) })
  expect(sideOf([2, 2, 7])).toMatchObject({ kind: 'cylinder', radius: expect.closeTo(10, 3) })
  expect(sideOf([2, 3, 1]).kind).toBe('other')
})

test('the curve of a profile selects its solid, and is not shown where it does not lie', () => {
  const { drawn, first, find } = drawnAt100((d) => {
    const profile = d.item('ArbitraryClosedProfileDef', '.AREA.', '$', d.polyline([0, 0], [1, 0], [0, 1], [0, 0]))
    return d.extruded(profile, 1, d.position([0, 0, 50]))
  })
  expect(find(first('IFCPOLYLINE'))).toEqual({ occurrences: [0] })
  expect(instanceScene(drawn, { instance: first('IFCPOLYLINE') })).toBeNull()
})

test('a layer, a style and a representation select what they hold', () => {
  const d = new IfcDrawing()
  const items = [d.box([1, 1, 1]), d.box([2, 2, 2])]
  const bodies = items.map((item) => d.representation(item))
  for (const body of bodies) d.product(body)
  const ids = [
    d.item('PresentationLayerAssignment', "'A'", '$', [bodies[1]], '$'),
    d.item('StyledItem', items[1], [], '$'),
    bodies[1],
  ]
  const { file, scene } = d.build()
  expect(ids.map((id) => findInScene(file, scene, idOf(id)).occurrences)).toEqual([[1], [1], [1]])
})

/** Which of a wall with an opening, a column and a coloured mesh are meshed again when one record is rewritten. */
function remeshedBy(rewrite) {
  const d = new IfcDrawing()
  const storey = d.placement([0, 0, 7])
  const wall = d.product(d.representation(d.box([40, 2, 30])), { placement: storey })
  d.opening(wall, d.box([11, 2, 12]), { placement: d.placement([13, 0, 5], { within: storey }) })
  d.product(d.representation(d.box([3, 3, 33])), { placement: storey })
  const set = d.item('TriangulatedFaceSet', d.item('CartesianPointList3D', cubeAt(1)), '$', '$', [['1', '2', '3']], '$')
  d.item('IndexedColourMap', set, '$', d.item('ColourRgbList', [[0.25, 0, 0]]), ['1'])
  d.product(d.representation(set))
  const before = drawFile(d.read())
  const [from, to] = rewrite
  const start = d.text().indexOf(from)
  expect(start).toBeGreaterThan(0)
  const file = before.file.edited({ start, end: start + from.length, bytes: new TextEncoder().encode(to) })
  const after = drawFile(file, { meshes: before.meshes })
  expect(after.scene).toEqual(drawFile(file).scene)
  return ['wall', 'column', 'mesh'].filter((_, at) => after.scene.shapes[at] !== before.scene.shapes[at])
}

test.each([
  ['a name', ["'Part'", "'Other'"], []],
  ['the schema', ["'IFC4'", "'IFC2X3'"], ['wall', 'column', 'mesh']],
  ['the place of the storey', ['7.0000)', '9.5)'], []],
  ['the height of the column', ['3.3000000000000000E+1', '34.'], ['column']],
  ['the size of the opening', ['1.2000000000000000E+1', '14.'], ['wall']],
  ['the place of the opening', ['13.0000,', '15.,'], ['wall']],
  ['a colour of the map', ['2.5000000000000000E-1', '1.'], ['mesh']],
])('changing %s meshes only what it touches', (_, rewrite, expected) => {
  expect(remeshedBy(rewrite)).toEqual(expected)
})
