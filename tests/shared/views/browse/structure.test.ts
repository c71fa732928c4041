import { describe, expect, it } from 'vitest'
import { browse, PAGE, revealed, structureLines } from './support'

/** A product, its formation and its definition, which has the id given. */
const product = (id, name, definition = 'PRODUCT_DEFINITION', entity = 'PRODUCT') =>
  `#${id + 1}=${entity}('${name}','${name}',$,());#${id + 2}=PRODUCT_DEFINITION_FORMATION('',$,#${id + 1});
   #${id}=${definition}('',$,#${id + 2},$);`
const usage = (id, parent, child, name = '') =>
  `#${id}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('${id}','${name}',$,#${parent},#${child},$);`
const related = (id, parent, child) => `#${id}=PRODUCT_DEFINITION_RELATIONSHIP('','',$,#${parent},#${child});`

describe('an assembly', () => {
  const records = `${product(10, 'cart')}${product(20, 'wheel')}${product(30, 'spare')}
    ${usage(40, 10, 20, 'left')}${usage(41, 10, 20, 'right')}
    #50=PRODUCT_DEFINITION_SHAPE('',$,#20);#51=SHAPE_DEFINITION_REPRESENTATION(#50,#52);
    #52=SHAPE_REPRESENTATION('',(#53),$);#53=SPHERE('',2.,#54);#54=CARTESIAN_POINT('',(0.,0.,1.));#55=COLOUR();`
  const browser = browse(records)

  it('shows each occurrence, and what stands apart', () => {
    expect(structureLines(browser)).toEqual([
      'cart',
      '  wheel (left)',
      '  wheel (right)',
      'Not in an assembly (1 item)',
      '  spare',
    ])
  })

  it.each([
    [21, [10, 20]],
    [54, [10, 20, 52, 53, 54]],
    [30, ['Not in an assembly', 30]],
    [55, []],
    [999, []],
  ])('reveals #%i', (instance, path) => expect(revealed(browser, 'structure', instance)).toEqual(path))

  it('shows what hangs below a cycle under it, and not as a root too', () => {
    const products = [10, 20, 30, 40].map((id) => product(id, `p${id}`)).join('')
    const usages = `${usage(50, 30, 40)}${usage(51, 10, 20)}${usage(52, 20, 10)}${usage(53, 20, 30)}`
    expect(revealed(browse(products + usages), 'structure', 40)).toEqual([20, 30, 40])
  })

  it('reaches every product of a structure that runs in a circle', () => {
    const circle = browse(`${product(10, 'a')}${product(20, 'b')}${usage(40, 10, 20)}${usage(41, 20, 10)}`)
    expect(revealed(circle, 'structure', 20)).toEqual([10, 20])
  })

  it('learns subtypes from the schema', () => {
    const records = `${product(10, 'cart')}${product(20, 'wheel')}#40=FITTED('','',$,#10,#20,$);`
    const schema =
      'ENTITY assembly_component_usage; END_ENTITY; ENTITY fitted SUBTYPE OF (assembly_component_usage); END_ENTITY;'
    expect(structureLines(browse(records))).toEqual(['cart', 'wheel'])
    expect(structureLines(browse(records, schema))).toEqual(['cart', '  wheel'])
  })
})

it("shows a plant's item once, under its line, with its class", () => {
  const records = `${product(10, 'water', 'PIPING_SYSTEM')}${product(20, 'L1', 'PLANT_LINE_DEFINITION')}
    ${product(30, 'E1', 'PIPING_COMPONENT_DEFINITION')}${related(40, 10, 20)}${related(41, 20, 30)}${related(42, 10, 30)}
    #50=GROUP('elbow',$);#51=APPLIED_CLASSIFICATION_ASSIGNMENT(#50,$,(#31));`
  expect(structureLines(browse(records))).toEqual(['water (piping system)', '  L1 (plant line)', '    E1 (elbow)'])
})

it('finds what is named by a code alone through its class, or in IFC its type', () => {
  const found = (browser, text) => browser.search({ text, ...PAGE }).items.map(({ id, name }) => `#${id} ${name}`)
  const plant =
    browse(`${product(30, 'VHG', 'PIPING_COMPONENT_DEFINITION')}${product(40, 'VHW', 'PIPING_COMPONENT_DEFINITION')}
    #50=GROUP('valve',$);#51=APPLIED_CLASSIFICATION_ASSIGNMENT(#50,$,(#31));
    #52=VALVE_CLASS('gate_valve',$);#53=APPLIED_CLASSIFICATION_ASSIGNMENT(#52,$,(#40));`)
  expect(found(plant, 'valve')).toEqual(['#50 valve', '#52 gate_valve', '#30 VHG · valve', '#40 VHW · gate valve'])
  expect(found(plant, 'gate valve')).toEqual(['#40 VHW · gate valve', '#52 gate_valve'])
  expect(structureLines(plant)).toEqual(['VHG (valve)', 'VHW (gate valve)'])

  const root = "'0123456789012345678901',$"
  const ifc = browse(`#1=IFCFLOWCONTROLLER(${root},'VHG',$);#2=IFCVALVETYPE(${root},'T',$);
    #3=IFCRELDEFINESBYTYPE(${root},$,$,(#1),#2);`)
  expect(found(ifc, 'valve')).toEqual(['#2 T', '#1 VHG'])
})

it('shows the spatial structure of IFC', () => {
  const root = "'0123456789012345678901',$"
  const records = `#1=IFCPROJECT(${root},'Depot',$);#2=IFCSITE(${root},'North',$);#3=IFCPUMP(${root},'P1',$);
    #4=IFCRELAGGREGATES(${root},$,$,#1,(#2));#5=IFCRELCONTAINEDINSPATIALSTRUCTURE(${root},$,$,(#3),#2);`
  const lines = structureLines(browse(records, 'ENTITY IfcPump; END_ENTITY;'))
  expect(lines).toEqual(['Depot (ifcproject)', '  North (ifcsite)', '    P1 (IfcPump)'])
})
