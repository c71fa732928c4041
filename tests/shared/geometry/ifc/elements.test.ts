import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { measureScene, modelOf, volumeDoubtsOf } from '@shared/geometry/mesh/measure'
import { readPiping } from '@shared/piping/read-piping'
import { standInsOf } from '@shared/piping/stand-ins'
import { boxOf, FLAWLESS, flawsOf, idOf } from '../../../support/geometry'
import { IfcFile } from '../../../support/ifc'
import { drawnIfc, IfcDrawing } from '../../../support/ifc-drawing'

async function drawn(ifc) {
  const file = ifc.read()
  await loadLibrariesFor(file)
  return { file, ...buildScene(file, { standIns: standInsOf(readPiping(file)) }) }
}

test.each([
  ['.MILLI.', 1],
  ['$', 0.001],
])('a pipe in %s metres lies where it is placed, and leads to its element and solid', async (prefix, unit) => {
  const ifc = new IfcFile('IFC4', prefix)
  const { shape, solid } = ifc.tube(50 * unit, 10 * unit, 400 * unit)
  const placement = ifc.placement([1000 * unit, 2000 * unit, 0])
  const pipe = ifc.describe(ifc.element('IFCPIPESEGMENT', 'P-1', { shape, placement }), { Note: "IFCTEXT('hot')" })
  const system = ifc.group('Cooling', [pipe])
  const { file, scene, findings } = await drawn(ifc)
  expect(findings).toEqual([])
  expect(scene.occurrences).toMatchObject([{ product: idOf(pipe), role: 'pipe' }])
  expect(scene.shapes[0].instance).toBe(idOf(solid))
  expect(scene.occurrences[0].matrix.slice(12, 15).map(Math.round)).toEqual([1000, 2000, 200])
  expect(measureScene(scene).volume / (Math.PI * (50 ** 2 - 40 ** 2) * 400)).toBeCloseTo(1, 1)
  const property = idOf(pipe) + 1
  for (const id of [idOf(system), property]) expect(findInScene(file, scene, id).occurrences).toEqual([0])
})

test('an element whose shape is broken is reported, and the rest is drawn', async () => {
  const ifc = new IfcFile()
  const body = ifc.add(`IFCSHAPEREPRESENTATION(${ifc.context},'Body','SweptSolid',(#9999))`)
  ifc.element('IFCWALL', 'W-1', { shape: ifc.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`) })
  ifc.element('IFCWALL', 'W-2', { shape: ifc.tube(5, 1, 9).shape, placement: ifc.placement([0, 0, 0]) })
  const { scene, findings } = await drawn(ifc)
  expect(findings).toMatchObject([{ kind: 'geometry', instance: idOf(body) }])
  expect(scene.occurrences).toHaveLength(1)
})

test('a component with connect points and a diameter but no shape is drawn from those, and marked', async () => {
  const ifc = new IfcFile()
  const pipe = ifc.describe(ifc.element('IFCPIPESEGMENT', 'P-1'), { OuterDiameter: 'IFCLENGTHMEASURE(20.)' })
  for (const x of [100, 400]) ifc.port(pipe, [x, 0, 0])
  const { scene, findings } = await drawn(ifc)
  expect(findings).toMatchObject([{ severity: 'info', code: 'stand-in', instance: idOf(pipe) }])
  expect(scene.layers[scene.occurrences[0].layers[0]].name).toBe('Drawn from connect points')
  expect(measureScene(scene).volume / (Math.PI * 10 ** 2 * 300)).toBeCloseTo(1, 1)
})

test.each(['IFC2X3', 'IFC4_ADD2_TC1', 'IFC4X3_DEV_0a1b2c3', 'SOMETHING_ELSE'])('the header %s draws', (schema) => {
  expect(drawnIfc((d) => d.box([1, 2, 3]), {}, schema)).toMatchObject({ volume: 6, findings: [] })
})

const LEFT = { x: [-1, 0, 0] }

test.each([
  ['nothing', {}, [0, 0, 0, 10, 20, 30]],
  ['only its first axis', { x: [0.6, 0.8, 0] }, [-16, 0, 0, 6, 20, 30]],
  ['a first axis along y', { x: [-1e-17, 1, 0] }, [-20, 0, 0, 0, 10, 30]],
  ['a first axis that the default second one makes a mirror of', LEFT, [-10, 0, 0, 0, 20, 30]],
  ['a half turn', { ...LEFT, y: [0, -1, 0] }, [-10, -20, 0, 0, 0, 30]],
  ['only its third axis', { z: [1, 0, 0] }, [0, 0, 0, 30, 10, 20]],
  ['a scale and a mirror', { ...LEFT, at: [100, 0, 0], scales: [2] }, [80, 0, 0, 100, 40, 60]],
  ['three scales', { scales: [2, 3, 0.5] }, [0, 0, 0, 20, 60, 15]],
  ['a second scale left to the first', { ...LEFT, scales: [2, '$', 1] }, [-20, 0, 0, 0, 40, 30]],
  ['a negative scale', { scales: [1, 1, -1] }, [0, 0, -30, 10, 20, 0]],
])('a mapped item whose operator has %s', (name, operator, box) => {
  const { scene, volume, area, findings } = drawnIfc((d) => d.mapped(d.map(d.box([10, 20, 30])), operator))
  const [a, b, c] = name === 'only its first axis' ? [10, 20, 30] : [0, 1, 2].map((axis) => box[axis + 3] - box[axis])
  expect(boxOf(scene)).toEqual(box)
  expect([volume / (a * b * c), area / (2 * (a * b + b * c + c * a))]).toEqual([
    expect.closeTo(1, 6),
    expect.closeTo(1, 6),
  ])
  expect([findings, flawsOf(scene.shapes[0])]).toEqual([[], FLAWLESS])
})

test('the origin of a map is applied before the target, and maps nest, shearing what is turned inside a stretch', () => {
  const { scene, volume } = drawnIfc((d) => {
    const inner = d.mapped(d.map(d.box([10, 10, 10]), d.position([0, 0, 5])), { x: [1, 1, 0] })
    return d.mapped(d.map(inner), { scales: [Math.SQRT2, 2 * Math.SQRT2, 1] })
  })
  expect(boxOf(scene)).toEqual([-10, 0, 5, 10, 40, 15])
  expect(volume).toBeCloseTo(4000, 2)
})

test('a map is meshed once for all its uses, and once more for each way that it is stretched', () => {
  const d = new IfcDrawing()
  const map = d.map(d.box([1, 1, 1]))
  for (const scales of [[1], [2], [1, 1, 5], [1, 1, 5]])
    d.product(d.representation(d.mapped(map, { scales })), { placement: d.placement([9, 0, 0], { axis: [0, 1, 0] }) })
  expect(d.build().scene.occurrences.map(({ shape }) => shape)).toEqual([0, 0, 1, 1])
})

test('a map that holds itself, and a placement relative to itself, are reported', () => {
  const d = new IfcDrawing()
  const [box, operator, origin] = [d.box([1, 1, 1]), d.operator(), d.position()]
  const item = d.item('MappedItem', `#${idOf(origin) + 3}`, operator)
  const body = d.representation([box, item])
  d.item('RepresentationMap', origin, body)
  const element = d.product(body)
  d.product(body, { placement: d.item('LocalPlacement', `#${idOf(element) + 1}`, origin) })
  const { volume, findings } = d.build()
  expect(volume).toBe(1)
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('is defined in terms of itself'),
    expect.stringContaining('is placed relative to itself'),
  ])
})

function withRepresentations(identifiers, options = { aids: true }, entity = undefined) {
  const d = new IfcDrawing()
  const shown = identifiers.map((identifier, at) => d.representation(d.box([1, 1, at + 1]), identifier))
  d.product(shown, { entity })
  return d.build(options)
}

test.each([
  [['Clearance', 'Box', 'Body'], 3],
  [['Body-FallBack', 'BODY'], 2],
  [['Axis', 'Facetation', 'Reference'], 2],
  [['FootPrint', null], 2],
  [['Surface', 'Mesh'], 2],
  [['Reference'], 1],
])('of %j, one is the body', (identifiers, volume) => {
  expect(withRepresentations(identifiers)).toMatchObject({ volume, findings: [] })
})

test('other representations and spaces are on layers that start off, and only in a view', () => {
  const d = new IfcDrawing()
  const box = d.item('BoundingBox', d.point([0, 0, 0]), 5, 5, 5)
  const axis = d.representation(d.polyline([0, 0, 0], [0, 0, 9]), 'Axis')
  d.product([
    axis,
    d.representation(d.box([1, 1, 1])),
    d.representation(d.box([3, 3, 3]), 'Clearance'),
    d.representation(box, 'Box'),
  ])
  d.product(d.representation(d.box([9, 9, 9])), { entity: 'IFCSPACE' })
  const { scene, volume, curveLength } = d.build({ aids: true })
  expect(scene.layers.map(({ name, visible }) => `${name} ${visible}`)).toEqual([
    'Axis false',
    'Clearance false',
    'Box false',
    'Spaces false',
  ])
  expect([volume, curveLength, modelOf(scene).occurrences.length]).toEqual([1, 0, 1])
  expect(d.build().scene.occurrences).toHaveLength(1)
})

test('an element with no body says so, and its layers start on if there is nothing else', () => {
  const { findings, volume, scene } = withRepresentations(['Clearance'])
  expect(findings).toMatchObject([
    { severity: 'info', message: expect.stringContaining('it has no Body, only Clearance') },
  ])
  expect([volume, scene.layers[0].visible]).toEqual([0, true])
  expect(withRepresentations(['FootPrint'], {}, 'IFCGRID').findings).toEqual([])
})

test('a solid that is called an Axis is the body of an element that has no other', () => {
  const d = new IfcDrawing()
  d.product(d.item('ShapeRepresentation', d.context, "'Axis'", "'SweptSolid'", [d.box([1, 2, 3])]))
  expect(d.build()).toMatchObject({ volume: expect.closeTo(6), findings: [] })
})

test('a body for plans gives way to that of the model', () => {
  const d = new IfcDrawing()
  const plan = d.add(`IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Plan',*,*,*,*,${d.context},$,.PLAN_VIEW.,$)`)
  d.product([d.representation(d.box([1, 1, 1]), 'Body', plan), d.representation(d.box([1, 1, 7]))])
  expect(d.build().volume).toBeCloseTo(7)
})

test('a body that is listed twice is drawn once', () => {
  const d = new IfcDrawing()
  const body = d.representation(d.box([1, 1, 1]))
  d.product([body, body])
  expect(d.build({ aids: true })).toMatchObject({ scene: { occurrences: [{ shape: 0 }], layers: [] }, findings: [] })
})

test('bodies in one context add up, unless one only repeats another', () => {
  const volumeWith = (at) => {
    const d = new IfcDrawing()
    d.product([d.representation(d.box([10, 10, 10])), d.representation(d.box([10, 10, 10], at))])
    return d.build({ aids: true }).volume
  }
  expect([volumeWith([10, 0, 0]), volumeWith([0, 0, 0])]).toEqual([expect.closeTo(2000), expect.closeTo(1000)])
})

test('an item of a kind that is not drawn is reported, and the rest of its element is drawn', () => {
  const { findings, volume, scene } = drawnIfc((d) => [d.box([1, 1, 1]), d.item('FutureSolid', 1)])
  expect([volume, scene.notDrawn]).toMatchObject([1, [{ type: 'ifcfuturesolid', count: 1 }]])
  expect(findings).toMatchObject([{ code: 'unsupported-geometry' }])
})

test('a solid that is drawn after a repair has its volume in doubt', () => {
  const { scene, findings } = drawnIfc((d) => d.box([1, 2, -3]))
  expect(findings).toMatchObject([{ code: 'mended-geometry' }])
  expect(volumeDoubtsOf(scene)).toMatchObject([{ reason: 'it is drawn after a repair' }])
})

test('so has one whose volume comes out negative', () => {
  const { scene } = drawnIfc((d) => d.box([1, 2, 3]))
  scene.shapes[0].triangles.reverse()
  expect(volumeDoubtsOf(scene)).toMatchObject([{ reason: 'it folds through itself' }])
})

test('an aid that is scaled unevenly is stretched too, so that its matrix is not', () => {
  const d = new IfcDrawing()
  d.product(d.representation(d.mapped(d.map(d.box([1, 1, 1])), { scales: [1, 2, 3] }), 'Clearance'))
  const { scene } = d.build({ aids: true })
  expect([boxOf(scene), [0, 5, 10].map((at) => scene.occurrences[0].matrix[at])]).toEqual([
    [0, 0, 0, 1, 2, 3],
    [1, 1, 1],
  ])
})

test('a point of an indexed curve that has no coordinates is not taken for the origin', () => {
  const curve = (d) =>
    d.item('IndexedPolyCurve', d.item('CartesianPointList2D', [[1, 1], [5, 1], [], [1, 1]]), '$', '$')
  const { findings } = drawnIfc((d) => d.extruded(d.item('ArbitraryClosedProfileDef', '.AREA.', '$', curve(d)), 1))
  expect(findings[0].message).toContain('has a point of 0 coordinates')
})
