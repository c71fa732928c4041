import { expect, test } from 'vitest'
import { kindOf } from '@shared/piping/model'
import { readPiping } from '@shared/piping/read-piping'
import { idOf } from '../../support/geometry'
import { IfcFile } from '../../support/ifc'

const modelOf = (ifc) => readPiping(ifc.read()).model
const valuesOf = (component, ...fields) => fields.map((field) => component[field]?.value)

test('a pipe takes its sizes from its properties and its type, in millimetres', () => {
  const ifc = new IfcFile('IFC4', '$')
  const pipe = ifc.describe(ifc.element('IFCPIPESEGMENT', 'P-1'), {
    Length: 'IFCLENGTHMEASURE(2.5)',
    Insulated: 'IFCBOOLEAN(.T.)',
  })
  const set = ifc.propertySet({
    OuterDiameter: '(IFCLENGTHMEASURE(0.0603))',
    InnerDiameter: 'IFCLENGTHMEASURE(0.05248)',
  })
  ifc.typed(pipe, 'IFCPIPESEGMENTTYPE', '.RIGIDSEGMENT.', `(${set})`)
  const [component] = modelOf(ifc).components
  expect(valuesOf(component, 'tag', 'subkind', 'length', 'size')).toEqual(['P-1', 'straight', 2500, 'DN50 (NPS 2)'])
  expect(component.wall.value).toBeCloseTo(3.91)
  expect(component.schedule).toMatchObject({ value: expect.stringContaining('40'), inferred: expect.any(String) })
  expect(component.outsideDiameter.path.at(-1)).toBe(idOf(set))
  expect(component.properties).toMatchObject([{ name: 'Insulated', value: 'true' }])
})

test('a pipe with no properties takes them from its swept profile', () => {
  const ifc = new IfcFile()
  const { shape, solid } = ifc.tube(11, 1, 400)
  ifc.element('IFCPIPESEGMENT', 'P-1', { shape })
  const [component] = modelOf(ifc).components
  expect(valuesOf(component, 'outsideDiameter', 'wall', 'length')).toEqual([22, 1, 400])
  expect(component.length).toMatchObject({ instance: idOf(solid), inferred: 'from the swept profile' })
})

test.each([
  ['(IFCLENGTHMEASURE(50.),IFCLENGTHMEASURE(50.),IFCLENGTHMEASURE(25.))', 'DN50 × DN25'],
  ['IFCLENGTHMEASURE(50.8)', 'NPS 2'],
  ["IFCTEXT('DN15 mm-DN15 mm')", 'DN15'],
  [`IFCTEXT('1-1/2"')`, '1-1/2"'],
  ['IFCLENGTHMEASURE(0.001)', undefined],
])('the nominal diameter %s is %s', (written, size) => {
  const ifc = new IfcFile()
  ifc.describe(ifc.element('IFCPIPEFITTING', 'F-1'), { NominalDiameter: written })
  expect(modelOf(ifc).components[0].size?.value).toBe(size)
})

test.each([
  ['Part', '.BEND.', 'elbow'],
  ['Bogen Kupfer', '.NOTDEFINED.', 'elbow'],
  ['steel_tee_90', '$', 'tee'],
  ['Weld neck flange', '.CONNECTOR.', 'flange'],
  ['Steel escape piece', '$', 'fitting'],
])('a fitting named %s of type %s is a %s', (name, predefined, kind) => {
  const ifc = new IfcFile()
  ifc.element('IFCPIPEFITTING', name, { predefined })
  expect(modelOf(ifc).components.map(kindOf)).toEqual([kind])
})

test('IFC2X3 tells pipes from ducts by type object, and an untyped segment by what it is joined to', () => {
  const ifc = new IfcFile('IFC2X3')
  const segment = (name) => ifc.element('IFCFLOWSEGMENT', name)
  const pump = ifc.typed(ifc.element('IFCFLOWMOVINGDEVICE', 'pump'), 'IFCPUMPTYPE')
  const valve = ifc.typed(ifc.element('IFCFLOWCONTROLLER', 'valve'), 'IFCVALVETYPE')
  const joints = [ifc.join(ifc.typed(segment('pipe'), 'IFCPIPESEGMENTTYPE'), segment('wet')), ifc.join(valve, pump)]
  ifc.join(ifc.typed(segment('duct'), 'IFCDUCTSEGMENTTYPE'), segment('dry'))
  const { components, connections } = modelOf(ifc)
  expect(components.map((each) => `${each.tag.value}: ${kindOf(each)}`)).toEqual([
    'valve: valve',
    'pipe: pipe',
    'wet: pipe',
  ])
  expect(connections.map(({ id }) => id)).toEqual(joints.map(idOf))
})

test('a connect point follows its chain of placements, and a circular chain gives none', () => {
  const ifc = new IfcFile()
  const placement = ifc.placement([0, 0, 50], { axis: [0, 1, 0], within: ifc.placement([1000, 0, 0]) })
  const pipe = ifc.element('IFCPIPESEGMENT', 'P-1', { placement })
  ifc.port(pipe, [0, 0, 200], placement)
  const axes = ifc.axes([0, 0, 0])
  ifc.port(pipe, [0, 0, 0], ifc.add(`IFCLOCALPLACEMENT(#${idOf(axes) + 1},${axes})`))
  expect(modelOf(ifc).connectors.map(({ point }) => point?.value)).toEqual([[1000, 200, 50], undefined])
})

test('a system inside another is a line, and so is a line number', () => {
  const ifc = new IfcFile()
  const numbered = ifc.describe(ifc.element('IFCVALVE', 'V-1'), { 'Line Number': "IFCLABEL('L-2')" })
  const system = idOf(ifc.group('Cooling', [numbered, ifc.group('L-1', [ifc.element('IFCVALVE', 'V-2')])]))
  expect(modelOf(ifc)).toMatchObject({
    plants: [{ name: 'Works' }],
    systems: [{ id: system, name: 'Cooling' }],
    lines: [
      { name: 'L-2', system },
      { name: 'L-1', system },
    ],
  })
})
