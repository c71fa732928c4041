import { CheckMemory } from '@shared/audit/check-memory'
import { linkCauses } from '@shared/audit/link-causes'
import { Pipeline } from '@shared/audit/pipeline'
import { describe, expect, test } from 'vitest'
import { bytesOf, readRecords, readText } from '../../support/exchange'
import { IfcFile } from '../../support/ifc'

const only = ({ name }) => name === 'agreements'
const findingsOf = (file, options = {}) => new Pipeline('audit').findings(file, { only, ...options })

/** The messages of one rule, or of what was not checked, for the model that `write` fills. */
function messages(rule, write, schema = 'IFC4') {
  const ifc = new IfcFile(schema)
  write(ifc)
  return findingsOf(ifc.read())
    .filter((finding) => (finding.rule ?? finding.code) === rule)
    .map(({ message }) => message)
}

/** `expected` is a part of the only message, or null for none. */
function expectOnly(found, expected) {
  expect(found).toEqual(expected === null ? [] : [expect.stringContaining(expected)])
}

/** Points are written as `0 0, 1 0`. */
const tuples = (text) => text.split(', ').map((each) => `(${each.split(' ').map((value) => Number(value).toFixed(7))})`)
const points = (ifc, text) => tuples(text).map((tuple) => ifc.add(`IFCCARTESIANPOINT(${tuple})`))
const indexed = (ifc, text, segments = '$') =>
  ifc.add(`IFCINDEXEDPOLYCURVE(${ifc.add(`IFCCARTESIANPOINTLIST2D((${tuples(text)}))`)},${segments},$)`)

function shown(ifc, item, context = ifc.context) {
  const body = ifc.add(`IFCSHAPEREPRESENTATION(${context},'Body','Brep',(${item}))`)
  return ifc.element('IFCVALVE', 'V-1', { shape: ifc.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`) })
}

/** Faces are written as `012 034/567`: a digit for each corner, and a slash before a hole. */
function shell(ifc, corners, faces, entity = 'IFCCLOSEDSHELL') {
  const all = points(ifc, corners)
  const bound = (loop) => ifc.add(`IFCFACEBOUND(${ifc.add(`IFCPOLYLOOP((${[...loop].map((at) => all[at])}))`)},.T.)`)
  return ifc.add(`${entity}((${faces.split(' ').map((face) => ifc.add(`IFCFACE((${face.split('/').map(bound)}))`))}))`)
}

const TETRAHEDRON = '0 0 0, 6 0 0, 0 6 0, 0 0 6'

describe('shells', () => {
  test.each([
    ['021 013 032 123', null],
    ['021 013 032', "of IfcValve 'V-1' (#24) has 3 edges with a face on one side only, the first at (3, 3, 0)"],
    ['021 013 032 132', '3 edges along which both faces run the same way'],
    ['021 013 032 123 123', '3 edges with more than two faces'],
    ['021 013 032 1233', '1 edge of no length'],
  ])('gem001 for the faces %s', (faces, expected) => {
    const write = (ifc) => shown(ifc, ifc.add(`IFCFACETEDBREP(${shell(ifc, TETRAHEDRON, faces)})`))
    expectOnly(messages('gem001', write), expected)
  })

  test.each([
    ['.T.', 'gem001', 3, 'closed face set has 3 edges'],
    ['.F.', 'gem001', 3, null],
    ['.T.', 'agreement-unchecked', 9, 'names point 9'],
  ])('a triangle that is closed %s, for %s', (closed, rule, corner, expected) => {
    const list = (ifc) => ifc.add(`IFCCARTESIANPOINTLIST3D((${tuples(TETRAHEDRON)}))`)
    const write = (ifc) => ifc.add(`IFCTRIANGULATEDFACESET(${list(ifc)},$,${closed},((1,2,${corner})),$)`)
    expectOnly(messages(rule, write), expected)
  })

  test('an open mesh is one cause', () => {
    const ifc = new IfcFile()
    shown(ifc, ifc.add(`IFCFACETEDBREP(${shell(ifc, TETRAHEDRON, '021 013 032')})`))
    const findings = linkCauses(new Pipeline('audit').findings(ifc.read()))
    expect(findings.find(({ rule }) => rule === 'gem001').cause).toEqual({ code: 'mesh-open', instance: 21 })
  })

  test.each([
    ['012 345', 'in 2 pieces'],
    ['012 345 678', null],
    ['012/345 345', null],
  ])('brp002 for the faces %s', (faces, expected) => {
    const corners = '0 0 0, 9 0 0, 0 9 0, 1 1 0, 2 1 0, 1 2 0, 0 0 0, 1 1 0, 0 0 5'
    expectOnly(
      messages('brp002', (ifc) => shell(ifc, corners, faces, 'IFCOPENSHELL')),
      expected,
    )
  })

  test.each([
    [0.00002, '0123', null],
    [0.004, '0123', '0.001 off its plane'],
    [0, '0123/456', 'at (2, 1, 0.5) that is 0.5 off'],
  ])('brp003 for a corner raised by %d in %s', (height, face, expected) => {
    const corners = `0 0 0, 9 0 0, 9 9 ${height}, 0 9 0, 1 1 0, 1 2 0, 2 1 0.5`
    expectOnly(
      messages('brp003', (ifc) => shell(ifc, corners, face)),
      expected,
    )
  })
})

describe('curves', () => {
  test.each([
    ['LINE', '0120', null],
    ['LINE', '0123', 'it must end with #7 itself'],
    ['LINE', '01312', 'has two points at (0, 0, 0): #7 and #10'],
    ['LOOP', '012', null],
    ['LOOP', '0120', 'has the point #7 twice'],
  ])('gem111 for the POLY%s %s', (entity, order, expected) => {
    const write = (ifc) => {
      const all = points(ifc, '0 0, 5 0, 5 5, 0 0.000001')
      ifc.add(`IFCPOLY${entity}((${[...order].map((at) => all[at])}))`)
    }
    expectOnly(messages('gem111', write), expected)
  })

  test('gem111 finds a repeat among many points', () => {
    const text = Array.from({ length: 300 }, (_, at) => `${at === 250 ? 7 : at} 0`).join(', ')
    expectOnly(
      messages('gem111', (ifc) => ifc.add(`IFCPOLYLINE((${points(ifc, text)}))`)),
      'at (7, 0, 0)',
    )
  })

  test("the precision is that of the item's own context", () => {
    const write = (ifc) => {
      const coarse = ifc.add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,0.1,$,$)")
      const sub = ifc.add(`IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Plan',*,*,*,*,${coarse},$,.PLAN_VIEW.,$)`)
      for (const context of [sub, ifc.context]) shown(ifc, indexed(ifc, '0 0, 0.05 0, 4 4'), context)
    }
    expectOnly(messages('gem112', write), 'at least 0.1 apart')
  })

  test.each([
    ['gem112', '0 0, 1 0, 1 1, 0 0', '$', null],
    ['gem112', '0 0, 1 0, 1 0', '(IFCLINEINDEX((2,1,3)))', null],
    ['gem112', '0 0, 1 0, 1 0', '(IFCLINEINDEX((1,2,3)))', 'from its point 2 to its point 3'],
    ['gem113', '0 0, 1 0.001, 2 0', '(IFCARCINDEX((1,2,3)))', null],
    ['gem113', '0 0, 1 0.000001, 2 0', '(IFCARCINDEX((1,2,3)))', 'points 1, 2 and 3'],
    ['gem113', '0 0, 1 1', '(IFCARCINDEX((1,2,1)))', 'points 1, 2 and 1'],
  ])('%s for %s %s', (rule, text, segments, expected) => {
    expectOnly(
      messages(rule, (ifc) => indexed(ifc, text, segments)),
      expected,
    )
  })
})

describe('profiles', () => {
  const THIN_ARCH = '(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1)))'
  test.each([
    ['0 0, 2 0, 4 0, 4 4, 0 0', '$', null],
    ['0 0, 4 4, 4 0, 0 4, 0 0', '$', 'at (2, 2)'],
    ['0 0, 4 0, 4 4, 2 0, 0 4, 0 0', '$', 'at (2, 0)'],
    ['0 0, 4 0, 3 0, 3 3, 0 0', '$', 'at (3, 0)'],
    ['100 0, 0 100, -100 0, -95.9904 27.9972, 0 99.99, 99.99 0', THIN_ARCH, null],
  ])('swe001 for %s', (text, segments, expected) => {
    const write = (ifc) => ifc.add(`IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,${indexed(ifc, text, segments)})`)
    expectOnly(messages('swe001', write), expected)
  })

  test('swe001 looks at holes', () => {
    const write = (ifc) => {
      const [outer, inner] = ['0 0, 9 0, 0 9, 0 0', '1 1, 3 3, 3 1, 1 3, 1 1'].map((text) => indexed(ifc, text))
      ifc.add(`IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,${outer},(${inner}))`)
    }
    expectOnly(messages('swe001', write), 'The hole #10')
  })

  test.each([
    ['IFC4', '0.,1.', false, null],
    ['IFC4', '0.,-1.', false, 'Use an IfcMirroredProfileDef'],
    ['IFC2X3', '0.,-1.', false, null],
    ['IFC4', null, false, null],
    ['IFC4', null, true, 'tapered sweep'],
  ])('swe002 in %s with the second axis %s', (schema, axis, isTapered, expected) => {
    const write = (ifc) => {
      const [first, second] = ['1.,0.', axis ?? '0.,1.'].map((ratios) => ifc.add(`IFCDIRECTION((${ratios}))`))
      const operator = ifc.add(`IFCCARTESIANTRANSFORMATIONOPERATOR2D(${first},${second},${points(ifc, '0 0')},$)`)
      const profile = ifc.add(
        axis ? `IFCDERIVEDPROFILEDEF(.AREA.,$,$,${operator},$)` : 'IFCMIRROREDPROFILEDEF(.AREA.,$,$,*,$)',
      )
      if (isTapered) ifc.add(`IFCEXTRUDEDAREASOLIDTAPERED($,$,$,1.,${profile})`)
    }
    expectOnly(messages('swe002', write, schema), expected)
  })
})

describe('the model', () => {
  test.each([
    [['10.', '10.'], null],
    [[null, null], null],
    [['10.', '20.'], 'in Eastings'],
    [[null, '10.'], 'has no coordinate operation'],
  ])('grf001 for the eastings %j', (eastings, expected) => {
    const write = (ifc) => {
      const contexts = [ifc.context, ifc.add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,$,$)")]
      const system = ifc.add("IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)")
      eastings.forEach((each, at) => each && ifc.add(`IFCMAPCONVERSION(${contexts[at]},${system},${each},0.,0.,$,$,$)`))
    }
    expectOnly(messages('grf001', write, 'IFC4X3_ADD2'), expected)
  })

  test.each([
    ['ab ac bc', null],
    ['aa', "IfcSystem 'a' (#7) is a member of itself."],
    ['ab bc ca', "by way of IfcSystem 'b' (#8) and IfcSystem 'c' (#9). Take it out of the members of #12."],
  ])('grp001 for %s', (pairs, expected) => {
    const write = (ifc) => {
      const groups = Object.fromEntries([...'abc'].map((name) => [name, ifc.rooted('IFCSYSTEM', name, '$')]))
      for (const [holder, member] of pairs.split(' '))
        ifc.rooted('IFCRELASSIGNSTOGROUP', '', `(${groups[member]}),$,${groups[holder]}`)
    }
    expectOnly(messages('grp001', write), expected)
  })

  test.each([
    ['IFC4X3_ADD2', null],
    ['IFC4X1', "names the schema 'IFC4X1'"],
  ])('ifc101 for %s', (schema, expected) =>
    expectOnly(
      messages('ifc101', () => {}, schema),
      expected,
    ),
  )

  test.each([
    ['IFC2X3', 'IFCFLOWSEGMENT($,$,$,$,$,$,$,$)', null],
    ['IFC4', 'IFCFLOWSEGMENT($,$,$,$,$,$,$,$)', 'Use one of its subtypes'],
    ['IFC4', 'IFCPIPESEGMENT($,$,$,$,$,$,$,$,$)', null],
    ['IFC4', 'IFCSLABSTANDARDCASE($,$,$,$,$,$,$,$,$)', 'Use IfcSlab instead'],
    ['IFC4', 'IFCWALL($,$,$,$,$,$,$,$,.POLYGONAL.)', 'the PredefinedType POLYGONAL'],
    ['IFC4', 'IFCBUILDINGSTOREY($,$,$,$,$,$,$,$,$,3.)', null],
    ['IFC4X3_ADD2', 'IFCBUILDINGSTOREY($,$,$,$,$,$,$,$,$,3.)', 'a value for Elevation'],
    ['IFC2X3', "IFCPROPERTYSET($,$,'Pset_Draughting',$,())", 'Pset_Draughting is deprecated'],
  ])('ifc102 in %s for %s', (schema, record, expected) => {
    expectOnly(
      messages('ifc102', (ifc) => ifc.add(record), schema),
      expected,
    )
  })

  test('ifc106 names the top of what is unused, and follows styles', () => {
    const style = (ifc, item) => ifc.add(`IFCSTYLEDITEM(${item},(${ifc.add('IFCSURFACESTYLE($,.BOTH.,())')}),$)`)
    const used = (ifc) => {
      const { solid, shape } = ifc.tube(5, 1, 9)
      ifc.element('IFCPIPESEGMENT', 'P', { shape })
      style(ifc, solid)
    }
    expectOnly(messages('ifc106', used), null)
    expectOnly(
      messages('ifc106', (ifc) => ifc.tube(5, 1, 9)),
      'this IfcProductDefinitionShape, nor to 6 records below it',
    )
    expectOnly(
      messages('ifc106', (ifc) => ifc.add('IFCLOCALPLACEMENT(#7,$)')),
      'this IfcLocalPlacement.',
    )
  })

  test.each([
    ['LENGTH', 'INCH', '25.4', '.MILLI.,.METRE.', null],
    ['AREA', 'square foot', '929.0304', '.CENTI.,.SQUARE_METRE.', null],
    ['MASS', 'pound', '0.45359237', '.KILO.,.GRAM.', null],
    ['TIME', 'week', '604800.', '$,.SECOND.', null],
    ['LENGTH', 'inch', '25.', '.MILLI.,.METRE.', 'which must be 25.4.'],
    ['LENGTH', 'inches', '0.0254', '$,.METRE.', 'Did you mean inch?'],
    ['LENGTH', 'foot', '0.3048', '$,.GRAM.', 'must be based on METRE'],
  ])('pjs001 for the %s unit %s of %s', (type, name, factor, base, expected) => {
    const write = (ifc) => {
      const measure = ifc.add(`IFCMEASUREWITHUNIT(IFCREAL(${factor}),${ifc.add(`IFCSIUNIT(*,.${type}UNIT.,${base})`)})`)
      const unit = ifc.add(`IFCCONVERSIONBASEDUNIT($,.${type}UNIT.,'${name}',${measure})`)
      ifc.rooted('IFCPROJECT', 'Other', `$,$,$,$,${ifc.add(`IFCUNITASSIGNMENT((${unit}))`)}`)
    }
    expectOnly(messages('pjs001', write), expected)
  })
})

describe('standard sets', () => {
  const single = (name, value) => `IFCPROPERTYSINGLEVALUE('${name}',$,${value},$)`
  const status = (value) => `IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('${value}')),$)`
  const valve = (predefined) => (ifc) => ifc.element('IFCVALVE', 'V', { predefined })
  const valveType = (ifc) => ifc.rooted('IFCVALVETYPE', 'T', '$,$,$,$,$,.ISOLATING.')
  const typedValve = (ifc) => ifc.typed(valve('$')(ifc), 'IFCVALVETYPE', '.ISOLATING.')
  const isOpen = single('IsNormallyOpen', 'IFCBOOLEAN(.T.)')
  const attach = (ifc, holder, set) => ifc.rooted('IFCRELDEFINESBYPROPERTIES', '', `(${holder(ifc)}),${set}`)

  test.each([
    ['Own', valve('$'), isOpen, null],
    ['Pset_ValveTypeComon', valve('$'), isOpen, 'Did you mean Pset_ValveTypeCommon?'],
    ['Pset_ValveTypeCommon', valveType, status('NEW'), null],
    ['Pset_ValveTypeCommon', valveType, status('Old'), "is 'Old', and must be DEMOLISH, EXISTING, NEW"],
    ['Pset_ValveTypeCommon', valveType, single('Status', '$'), 'must be an IfcPropertyEnumeratedValue'],
    ['Pset_ValveTypeCommon', valveType, single('Size', 'IFCREAL(5.)'), 'must be an IfcPositiveLengthMeasure'],
    ['Pset_ValveTypeCommon', valveType, isOpen, "no IfcPropertySingleValue named 'IsNormallyOpen'"],
    ['Pset_PumpTypeCommon', valveType, status('NEW'), 'only for IfcPump'],
    ['Pset_ManufacturerOccurrence', valveType, single('BarCode', '$'), 'only for occurrences'],
    ['Pset_ValveTypeIsolating', typedValve, isOpen, null],
    ['Pset_ValveTypeIsolating', valve('.CHECK.'), isOpen, 'predefined type ISOLATING, and not for CHECK'],
  ])('pse001 for %s, case %#', (name, holder, property, expected) => {
    const write = (ifc) => attach(ifc, holder, ifc.rooted('IFCPROPERTYSET', name, `(${ifc.add(property)})`))
    expectOnly(messages('pse001', write), expected)
  })

  test('a property that may be a standard one is not called wrong', () => {
    const write = (ifc) => ifc.rooted('IFCPROPERTYSET', 'Pset_TendonCommon', `(${ifc.add(single('Any', '$'))})`)
    expectOnly(messages('pse001', write), null)
    expectOnly(messages('agreement-unchecked', write), "pse001 could not be checked for 'Any'")
  })

  test.each([
    ['IFC4', valve('$'), 'WEIGHT', "'BaseQuantities'", null],
    ['IFC4X3_ADD2', valveType, 'WEIGHT', "'BaseQuantities'", null],
    ['IFC4', valveType, 'WEIGHT', "'BaseQuantities'", 'only for occurrences'],
    ['IFC4', valve('$'), 'AREA', "'BaseQuantities'", 'must be an IfcQuantityWeight'],
    ['IFC4', valve('$'), 'WEIGHT', '$', "is not set, and must be 'BaseQuantities'"],
  ])('qty001 in %s, case %#', (schema, holder, kind, method, expected) => {
    const write = (ifc) => {
      const quantity = ifc.add(`IFCQUANTITY${kind}('GrossWeight',$,$,2.,$)`)
      attach(ifc, holder, ifc.rooted('IFCELEMENTQUANTITY', 'Qto_ValveBaseQuantities', `${method},(${quantity})`))
    }
    expectOnly(messages('qty001', write, schema), expected)
  })
})

test('what is remembered follows edits of a point, a name, the precision and a reference', () => {
  const ifc = new IfcFile()
  shown(ifc, ifc.add(`IFCFACETEDBREP(${shell(ifc, '0 0 0, 9 0 0, 9 9 0, 0 8 0', '0123')})`))
  const memory = new CheckMemory()
  let text = ifc.text()
  let file = readText(text)
  findingsOf(file, { memory })
  const counts = [
    ['8.0000000,0.0', '8.0000000,0.1'],
    ['V-1', 'V-22'],
    ['1.E-5', '1.'],
    ['(#15)', '(#4)'],
  ].map(([old, replacement]) => {
    const start = text.indexOf(old)
    text = text.replace(old, replacement)
    file = file.edited({ start, end: start + old.length, bytes: bytesOf(replacement) })
    const findings = findingsOf(file, { memory })
    expect(findings).toEqual(findingsOf(readText(text)))
    return findings.filter(({ rule }) => rule === 'brp003').length
  })
  expect(counts).toEqual([1, 1, 0, 1])
})

test('a file that is not IFC has nothing to check', () => {
  const [result] = new Pipeline('audit').run(readRecords("#1=CARTESIAN_POINT('',(0.,0.));"), { only })
  expect(result).toMatchObject({ isIdle: true, findings: [] })
})
