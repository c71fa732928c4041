import { describe, expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { unitFindings } from '@shared/piping/unit-meant'
import { describeUnit } from '@shared/model/units/length-unit'
import { toBinaryStl } from '@shared/geometry/mesh/stl'
import { readRecords } from '../../support/exchange'
import { boxOf, Drawing, drawn, idOf } from '../../support/geometry'

describe('placing', () => {
  test.each([false, true])('a component moves from its origin to its target (reversed: %s)', (reversed) => {
    const d = new Drawing()
    const part = d.product([d.block([1, 2, 3])])
    const target = d.placement([10, 0, 0], [0, 0, 1], [0, 1, 0])
    d.assemble(d.product([target]), part, target, { origin: d.placement([0, 0, 1]), reversed })
    expect(boxOf(d.build().scene)).toEqual([8, 0, -1, 10, 1, 2])
  })

  describe.each([
    ['in the same order', false],
    ['with the child’s first', true],
  ])('a relationship that names the parent first, and its placements %s,', (_, turned) => {
    test.each(['both', 'the child’s', 'the parent’s', 'neither'])('places the child where %s are listed', (listed) => {
      const d = new Drawing()
      const [origin, target] = [d.placement(), d.placement([10, 0, 0], [0, 0, 1], [0, 1, 0])]
      const part = d.product([d.block([1, 2, 3]), ...(/both|child/.test(listed) ? [origin] : [])])
      const whole = d.product(/both|parent/.test(listed) ? [target] : [])
      d.assemble(whole, part, turned ? origin : target, { origin: turned ? target : origin, reversed: true })
      expect(boxOf(d.build().scene)).toEqual([8, 0, 0, 10, 1, 3])
    })
  })

  test.each(['parent', 'child', 'both'])('the product structure finds the child behind a tie (%s)', (tied) => {
    const d = new Drawing()
    const behindTie = (product, items) => {
      const shape = d.shape(items)
      d.add('shape_representation_relationship', "''", '$', product.shape, shape)
      return { ...product, shape }
    }
    const [block, origin, target] = [d.block([1, 2, 3]), d.placement([0, 0, 1]), d.placement([10, 0, 0])]
    const part = tied === 'parent' ? d.product([block, origin]) : behindTie(d.product([origin]), [block])
    const whole = tied === 'child' ? d.product([target]) : behindTie(d.product([target]), [])
    d.assemble(whole, part, origin, { origin: target, reversed: true })
    expect(boxOf(d.build().scene)).toEqual([10, 0, -1, 11, 2, 2])
  })

  test('a shape that is tied to that of another product is not a part of it', () => {
    const d = new Drawing()
    const [design, analysis] = [d.product([d.block([1, 2, 3])]), d.product([])]
    d.add('shape_representation_relationship', "''", '$', analysis.shape, design.shape)
    expect(d.build()).toMatchObject({ volume: 6, scene: { occurrences: [{ product: idOf(design.definition) }] } })
  })

  test('a part in nested assemblies is meshed once, and each context keeps its unit', () => {
    const d = new Drawing()
    const [part, middle, top] = [d.product([d.block()], d.inches()), d.product([]), d.product([], d.inches())]
    for (const x of [0, 100]) d.assemble(middle, part, d.placement([x, 0, 0]))
    for (const z of [0, 10]) d.assemble(top, middle, d.placement([0, 0, z]))
    const { scene, volume } = d.build()
    expect(scene.shapes).toHaveLength(1)
    expect(scene.occurrences.map(({ product }) => product)).toEqual(Array(4).fill(idOf(part.definition)))
    expect(boxOf(scene)).toEqual([0, 0, 0, 125.4, 25.4, 279.4])
    expect(volume / 25.4 ** 3).toBeCloseTo(4)
  })

  test('a representation tied to a component moves with it', () => {
    const d = new Drawing()
    const part = d.product([])
    d.add('shape_representation_relationship', "''", '$', d.shape([d.block()]), part.shape)
    d.assemble(d.product([]), part, d.placement([5, 0, 0]))
    expect(boxOf(d.build().scene)).toEqual([5, 0, 0, 6, 1, 1])
  })

  test('a mapped item may scale and mirror, and its STL still faces outwards', () => {
    const { scene, volume } = drawn((d) => {
      const axes = [d.direction([-1, 0, 0]), d.direction([0, 1, 0]), d.point([0, 0, 5])]
      return d.mapped(d.shape([d.block()]), d.item('cartesian_transformation_operator_3d', "''", '$', ...axes, 2, '$'))
    })
    expect(boxOf(scene)).toEqual([-2, 0, 5, 0, 2, 7])
    expect(volume).toBeCloseTo(8)
    const stl = new DataView(toBinaryStl(scene).buffer)
    expect([stl.byteLength, stl.getUint32(80, true)]).toEqual([84 + 12 * 50, 12])
    for (let at = 84; at < stl.byteLength; at += 50) {
      const value = (slot) => stl.getFloat32(at + 4 * slot, true)
      expect([-1, 1, 6].reduce((sum, centre, axis) => sum + value(axis) * (value(3 + axis) - centre), 0)).toBe(1)
    }
  })

  test('a plant item is placed by its orientation', () => {
    const { scene } = drawn((d) => [
      d.add('axis2_placement_3d', "'plant item orientation'", d.point([9, 0, 0]), d.direction([1, 0, 0]), '$'),
      d.block([1, 2, 3]),
    ])
    expect(boxOf(scene)).toEqual([9, 0, 0, 12, 1, 2])
  })

  test('a drawing that maps a product neither hides nor repeats it', () => {
    const d = new Drawing()
    const view = d.mapped(d.product([d.block()]).shape, d.placement([9, 9, 9]))
    d.raw(`(DRAUGHTING_MODEL()REPRESENTATION('',(${view}),${d.context()})SHAPE_REPRESENTATION())`)
    expect(boxOf(d.build().scene)).toEqual([0, 0, 0, 1, 1, 1])
  })

  test.each([
    [0, 8],
    [1, 1],
  ])('the shape of a feature is drawn only where no product has one (%i products)', (products, volume) => {
    const d = new Drawing()
    if (products > 0) d.product([d.block()])
    const property = d.add('property_definition', "''", '$', d.add('shape_aspect', "''", '$', '$', '.T.'))
    d.add('shape_definition_representation', property, d.shape([d.block([2, 2, 2])]))
    expect(d.build().volume).toBeCloseTo(volume)
  })

  test('a file without representations shows its unused items', () => {
    const d = new Drawing()
    d.block([1, 2, 3])
    expect(d.build()).toMatchObject({ volume: 6, scene: { shapes: [{ kind: 'solid' }] } })
  })
})

describe('faults', () => {
  test('an assembly that holds itself is drawn once and reported', () => {
    const d = new Drawing()
    const [a, b] = [d.product([d.block()]), d.product([d.block()])]
    d.assemble(a, b, d.placement())
    d.assemble(b, a, d.placement())
    expect(d.build()).toMatchObject({ volume: 2, findings: [{ message: expect.stringContaining('inside itself') }] })
  })

  test('a flood of items in no representation is counted instead of drawn', () => {
    const d = new Drawing()
    for (let x = 0; x <= 10_000; x++) d.point([x, 0, 0])
    expect(d.build().scene).toMatchObject({ shapes: [], notDrawn: [{ type: 'cartesian_point', count: 10_001 }] })
  })

  test('a missing item costs only itself', () => {
    expect(drawn((d) => ['#999', d.block()])).toMatchObject({ volume: 1, findings: [{ code: 'bad-geometry' }] })
  })

  test('a unit that cannot be read is reported, and millimetres stand in', () => {
    const d = new Drawing()
    const definedByItself = d.unit('LENGTH', 'loop', 2, '#2')
    d.shape([d.block()], d.context(definedByItself))
    const { file, volume } = d.build()
    expect([volume, unitFindings(file)]).toMatchObject([1, [{ code: 'unknown-unit' }]])
  })

  test('the faces of a solid that is not drawn count as failed', () => {
    const faces = (d) => [1, 2, 3].map(() => d.item('advanced_face', [], '$', '.T.'))
    expect(drawn((d) => d.item('manifold_solid_brep', d.item('closed_shell', faces(d)))).failedFaces).toBe(3)
  })

  test('a part in another STEP file is reported, and a manual is not', () => {
    const file = readRecords("#1=DOCUMENT_FILE('bolt.STP','',$,$,'',$);#2=DOCUMENT_FILE('manual.pdf','',$,$,'',$);")
    expect(buildScene(file).findings).toMatchObject([{ instance: 1, message: expect.stringContaining('bolt.STP') }])
  })

  test('throwing from onProgress cancels', () => {
    const onProgress = () => {
      throw new Error('cancelled')
    }
    expect(() => drawn((d) => d.block(), { onProgress })).toThrow('cancelled')
  })
})

test('a styled item gives its colour', () => {
  const { scene } = drawn((d) => {
    const fill = d.item('fill_area_style', [d.item('fill_area_style_colour', d.item('colour_rgb', 1, 0.2, 0))])
    const side = d.item('surface_side_style', [d.add('surface_style_fill_area', fill)])
    const [painted, plain] = [d.block(), d.block()]
    d.item(
      'styled_item',
      [d.add('presentation_style_assignment', [d.add('surface_style_usage', '.BOTH.', side)])],
      painted,
    )
    return [painted, plain]
  })
  expect(scene.occurrences.map(({ colour }) => colour)).toEqual([0xff3300, null])
})

describe('findInScene', () => {
  const d = new Drawing()
  const centre = d.point([0, 0, 0])
  const [ball, box, context] = [d.item('sphere', 1, centre), d.block(), d.context()]
  const [top, part, other] = [d.product([]), d.product([ball, box], context), d.product([d.block()], context)]
  const usages = [part, part, other].map((child) => d.assemble(top, child, d.placement()))
  const connector = d.add('plant_item_connector', "''", '$', other.property)
  const place = d.point([1, 1, 1])
  const property = d.add('property_definition', "''", '$', connector)
  d.add('property_definition_representation', property, d.item('representation', [place], context))
  const line = d.add('plant_line_definition', "''", '$', '$')
  d.add('product_definition_relationship', "''", "''", '$', line, other.definition)
  const { file, scene } = d.build()

  test.each([
    ['a solid', ball, [0, 2]],
    ['a point of a solid', centre, [0, 2]],
    ['a product', part.product, [0, 1, 2, 3]],
    ['one usage', usages[1], [2, 3]],
    ['an assembly', top.definition, [0, 1, 2, 3, 4]],
    ['a connector', connector, [4]],
    ['the place of a connector', place, [4]],
    ['a line', line, [4]],
    ['a context', context, []],
    ['no instance', '#9999', []],
  ])('%s', (_, reference, occurrences) => {
    expect(findInScene(file, scene, idOf(reference))).toEqual({ occurrences })
  })
})

describe('the declared length unit', () => {
  test('is the unit of most representations', () => {
    const d = new Drawing()
    const inches = d.inches()
    for (const context of [d.context(), inches, inches]) d.shape([], context)
    expect(describeUnit(d.build().file).declared).toBe('inch')
  })

  test.each([
    ['#1=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);', 'mm'],
    ["#1=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);#2=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',$);", 'foot'],
    ['', null],
  ])('reads the units of an IFC project: %s', (units, name) => {
    expect(describeUnit(readRecords(`${units}#3=IFCUNITASSIGNMENT((#1,#2));`)).declared).toBe(name)
  })
})
