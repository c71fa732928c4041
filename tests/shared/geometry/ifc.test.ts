import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readPiping } from '@shared/piping/read-piping'
import { standInsOf } from '@shared/piping/stand-ins'
import { idOf } from '../../support/geometry'
import { IfcFile } from '../../support/ifc'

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
  const broken = ifc.element('IFCWALL', 'W-1', { shape: ifc.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`) })
  ifc.element('IFCWALL', 'W-2', { shape: ifc.tube(5, 1, 9).shape, placement: ifc.placement([0, 0, 0]) })
  const { scene, findings } = await drawn(ifc)
  expect(findings).toMatchObject([{ kind: 'geometry', instance: idOf(broken) }])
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
