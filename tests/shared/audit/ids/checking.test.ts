import { describe, expect, test } from 'vitest'
import { readIds } from '@shared/audit/ids/read-ids'
import { checkStatuses, Pipeline } from '@shared/audit/pipeline'
import { readRecords } from '../../../support/exchange'
import {
  attribute,
  classification,
  entity,
  idsText,
  material,
  partOf,
  property,
  restriction,
  specification,
} from '../../../support/ids'
import { IfcFile } from '../../../support/ifc'

function check(file, ...specifications) {
  const ids = [readIds('a.ids', idsText(...specifications))]
  return new Pipeline('audit', null, { ids }).run(file, { only: ({ name }) => name === 'requirements' })[0]
}

/** The messages for the valves of a model, without their names. */
function faults(ifc, requirements) {
  const { findings } = check(ifc.read(), specification('S', entity('IFCVALVE'), requirements))
  return findings.map(({ message }) => message.replace(/^IfcValve 'V' /, ''))
}

function withValve(values = {}, units = []) {
  const ifc = new IfcFile()
  const valve = ifc.describe(ifc.element('IFCVALVE', 'V'), values)
  const assigned = units.map((unit) => ifc.add(typeof unit === 'string' ? unit : unit(ifc)))
  ifc.records[1] = ifc.records[1].replace('))', `${assigned.map((id) => `,${id}`).join('')}))`)
  return Object.assign(ifc, { valve })
}

const typed = (name, value, type) => property('Set', name, value, `dataType="${type}"`)

test('a result counts instances, and a finding names the specification and what is asked about', () => {
  const ifc = withValve({ Size: 'IFCLENGTHMEASURE(15.)' })
  ifc.describe(ifc.element('IFCVALVE', 'W'), { Size: 'IFCLENGTHMEASURE(20.)' })
  const size = typed('Size', restriction({ minInclusive: 0.02 }), 'IFCLENGTHMEASURE')
  const { requirements, findings } = check(ifc.read(), specification('Valves are big.', entity('IFCVALVE'), size))
  expect(requirements).toMatchObject([
    {
      file: 'a.ids',
      name: 'Valves are big.',
      result: 'fail',
      applicable: 2,
      failed: 1,
      passed: 1,
      line: 3,
      appliesTo: 'an IfcValve',
    },
  ])
  expect(requirements[0].facets).toMatchObject([
    {
      asks: 'Must have Set.Size that is at least 20 mm (IfcLengthMeasure)',
      failed: 1,
      field: { set: 'Set', name: 'Size' },
    },
  ])
  expect(findings).toMatchObject([
    {
      ...{
        kind: 'requirement',
        impact: 'harmful',
        rule: 'ids.valves-are-big',
        attribute: 'Set.Size',
        instance: Number(ifc.valve.slice(1)),
      },
      message: "IfcValve 'V' has Set.Size = 15 mm, which must be at least 20 mm (IfcLengthMeasure).",
    },
  ])
})

test('a specification is required, optional or prohibited, and namesakes are told apart', () => {
  const pumps = ['minOccurs="1"', 'minOccurs="0"', 'minOccurs="0" maxOccurs="0"'].map((occurs) =>
    specification('S', entity('IFCPUMP'), '', occurs),
  )
  const noValves = specification('S', entity('IFCVALVE'), '', 'minOccurs="0" maxOccurs="0"')
  const { requirements, findings } = check(withValve().read(), ...pumps, noValves)
  expect(requirements.map(({ result, rule }) => `${rule} ${result}`)).toEqual([
    'ids.s fail',
    'ids.s_2 pass',
    'ids.s_3 pass',
    'ids.s_4 fail',
  ])
  expect(findings.map(({ message }) => message)).toEqual([
    'The model must hold an IfcPump, and holds none.',
    "IfcValve 'V' must not be in the model.",
  ])
})

test('a file that is not IFC is said to be unchecked', () => {
  const result = check(readRecords("#1=PRODUCT('a','a','',());"), specification('S', entity('IFCVALVE')))
  expect(checkStatuses([result]).find(({ name }) => name === 'requirements')).toMatchObject({
    ran: false,
    applies: true,
  })
})

describe('units', () => {
  const measure = (ifc, value, unit) => ifc.add(`IFCMEASUREWITHUNIT(IFCREAL(${value}),${ifc.add(unit)})`)
  const fahrenheit = (ifc) =>
    `IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',${measure(ifc, 1 / 1.8, 'IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.)')},-459.67)`
  const litresPerSecond = (ifc) => {
    const volume = ifc.add(`IFCDERIVEDUNITELEMENT(${ifc.add('IFCSIUNIT(*,.LENGTHUNIT.,.DECI.,.METRE.)')},3)`)
    const time = ifc.add(`IFCDERIVEDUNITELEMENT(${ifc.add('IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.)')},-1)`)
    return `IFCDERIVEDUNIT((${volume},${time}),.VOLUMETRICFLOWRATEUNIT.,$)`
  }

  test.each([
    ['IFCAREAMEASURE(20000.)', 'IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.)', 0.02],
    ['IFCMASSMEASURE(500.)', 'IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)', 0.5],
    ['IFCPRESSUREMEASURE(1.6)', 'IFCSIUNIT(*,.PRESSUREUNIT.,.MEGA.,.PASCAL.)', 1.6e6],
    [
      'IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)',
      'IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)',
      293.15,
    ],
    ['IFCTHERMODYNAMICTEMPERATUREMEASURE(212.)', fahrenheit, 373.15],
    ['IFCVOLUMETRICFLOWRATEMEASURE(2.)', litresPerSecond, 0.002],
  ])('%s is compared in SI', (written, unit, si) => {
    const ifc = withValve({ Value: written }, [unit])
    expect(faults(ifc, property('Set', 'Value', String(si)))).toEqual([])
    expect(faults(ifc, property('Set', 'Value', String(si * 1.01)))).toHaveLength(1)
  })

  test('an attribute is converted too', () => {
    const ifc = new IfcFile()
    ifc.rooted('IFCDOOR', 'D', '$,$,$,$,2100.,900.,$,$,$')
    const doors = (height) =>
      check(ifc.read(), specification('S', entity('IFCDOOR'), attribute('OverallHeight', height))).findings
    expect(doors('2.1')).toEqual([])
    expect(doors('2.2')[0].message).toBe("IfcDoor 'D' has OverallHeight = 2100 mm, which must be 2200 mm.")
  })

  test("a map's coordinates are in its own unit", () => {
    const ifc = new IfcFile()
    const map = ifc.add(`IFCPROJECTEDCRS('EPSG:1',$,$,$,$,$,${ifc.add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')})`)
    ifc.add(`IFCMAPCONVERSION(${ifc.context},${map},312345.,0.,0.,$,$,$)`)
    const asked = specification('S', entity('IFCMAPCONVERSION'), attribute('Eastings', '312345'))
    expect(check(ifc.read(), asked).requirements[0].result).toBe('pass')
  })

  test('a unit of unknown size leaves the result open', () => {
    const ifc = withValve({ Value: 'IFCPRESSUREMEASURE(3.)' }, ["IFCCONTEXTDEPENDENTUNIT($,.PRESSUREUNIT.,'notch')"])
    const { requirements, findings } = check(
      ifc.read(),
      specification('S', entity('IFCVALVE'), property('Set', 'Value', '3')),
    )
    expect(requirements).toMatchObject([{ result: 'unchecked', failed: 0, passed: 0, unchecked: 1 }])
    expect(findings).toMatchObject([
      { impact: 'suspect', message: expect.stringMatching(/does not say how large it is/) },
    ])
  })
})

describe('values', () => {
  test.each([
    ['IFCREAL(1.000002)', '1', true],
    ['IFCREAL(1.0000021)', '1', false],
    ['IFCREAL(5.000001)', restriction({ minExclusive: 5 }), false],
    ['IFCINTEGER(2000001)', '2000000', false],
    ['IFCINTEGER(7)', '7.0', false],
    ['IFCINTEGER(7)', restriction({ pattern: '.*' }), false],
    ["IFCLABEL('7')", restriction({ minInclusive: 1 }), false],
    ["IFCLABEL('V-12')", restriction({ pattern: ['P-.*', 'V-\\d+'] }), true],
    ["IFCLABEL('xV-12')", restriction({ pattern: 'V-\\d+' }), false],
    ["IFCLABEL('e')", restriction({ pattern: '[a-z-[aeiou]]' }), false],
    ["IFCLABEL('\\X4\\0001F600\\X0\\')", restriction({ length: 1 }), true],
    ["IFCDATE('2024-05-01')", restriction({ minInclusive: '2024-01-01' }), true],
    ["IFCDATE('2023-05-01')", restriction({ minInclusive: '2024-01-01' }), false],
    ["IFCDURATION('PT720H')", restriction({ maxInclusive: 'P30D' }), true],
    ["IFCDURATION('P2M')", restriction({ maxInclusive: 'P30D' }), false],
    ['IFCBOOLEAN(.F.)', '0', true],
    ['IFCLOGICAL(.U.)', undefined, false],
    ['(IFCREAL(1.),IFCREAL(9.))', '9', true],
    ['(IFCREAL(1.),IFCREAL(9.))', restriction({ maxInclusive: 5 }), false],
  ])('%s against %s passes: %s', (written, wanted, passes) => {
    expect(faults(withValve({ Value: written }), property('Set', 'Value', wanted))).toHaveLength(passes ? 0 : 1)
  })

  test('a pattern that makes a backtracking matcher hang is answered, and an endless one is left open', () => {
    const against = (text, pattern) =>
      faults(withValve({ Value: `IFCTEXT('${text}')` }), property('Set', 'Value', restriction({ pattern })))
    expect(against('a'.repeat(200), '(a+)+b')).toEqual([expect.stringContaining('which must be of the pattern (a+)+b')])
    expect(against('a'.repeat(5000), '(.*){2000}')).toEqual([expect.stringContaining('takes too long')])
  })

  test('optional and prohibited facets', () => {
    const ifc = withValve({ Class: "IFCLABEL('A')" })
    const [optional, prohibited] = ['cardinality="optional"', 'cardinality="prohibited"']
    const quiet = [
      property('Set', 'Other', 'B', optional),
      property('Set', 'Other', undefined, prohibited),
      material('Steel', optional),
    ]
    expect(
      faults(ifc, quiet.join('') + classification('Codes', 'X', optional) + attribute('Tag', 'x', optional)),
    ).toEqual([])
    expect(
      faults(ifc, property('Set', 'Class', 'B', optional) + property('Set', 'Class', undefined, prohibited)),
    ).toEqual(["has Set.Class = 'A', which must be 'B'.", "has Set.Class = 'A', which is not allowed."])
  })
})

describe('types', () => {
  test('an occurrence inherits each property that it does not state itself', () => {
    const ifc = withValve({ Class: "IFCLABEL('own')" })
    ifc.typed(
      ifc.valve,
      'IFCVALVETYPE',
      '.CHECK.',
      `(${ifc.propertySet({ Class: "IFCLABEL('type')", Maker: "IFCLABEL('M')" })})`,
    )
    expect(
      faults(ifc, property('Set', 'Class', 'own') + property('Set', 'Maker', 'M') + entity('IFCVALVE', 'CHECK')),
    ).toEqual([])
    expect(faults(ifc, property('Set', 'Class', 'type'))).toEqual(["has Set.Class = 'own', which must be 'type'."])
  })

  test('an IFC2X3 occurrence is known by the name that its type gives it', () => {
    const ifc = new IfcFile('IFC2X3')
    ifc.typed(ifc.element('IFCFLOWCONTROLLER', 'valve'), 'IFCVALVETYPE', '.CHECK.')
    ifc.typed(ifc.element('IFCFLOWCONTROLLER', 'damper'), 'IFCDAMPERTYPE')
    ifc.typed(ifc.element('IFCFLOWSEGMENT', 'mistyped'), 'IFCVALVETYPE')
    ifc.element('IFCFLOWCONTROLLER', 'untyped')
    const names = ['IFCVALVE', 'IFCFLOWCONTROLLER'].map((name) => specification(name, entity(name)))
    const { requirements } = check(ifc.read(), ...names, specification('S', entity('IFCVALVE', 'CHECK')))
    expect(requirements.map(({ applicable }) => applicable)).toEqual([1, 3, 1])
  })
})

test('a part is followed to its wholes by one relation or by all, and a ring ends', () => {
  const ifc = withValve()
  const [skid, space] = [
    ifc.rooted('IFCELEMENTASSEMBLY', 'Skid', '$,$,$,$,$,$'),
    ifc.rooted('IFCSPACE', 'Room', '$,$,$,$,$,$,$'),
  ]
  ifc.rooted('IFCRELAGGREGATES', '', `${skid},(${ifc.valve},${skid})`)
  ifc.rooted('IFCRELCONTAINEDINSPATIALSTRUCTURE', '', `(${skid}),${space}`)
  expect(
    faults(ifc, partOf(entity('IFCSPACE')) + partOf(entity('IFCELEMENTASSEMBLY'), 'relation="IFCRELAGGREGATES"')),
  ).toEqual([])
  expect(
    faults(
      ifc,
      partOf(entity('IFCSPACE'), 'relation="IFCRELAGGREGATES"') +
        partOf(entity('IFCSYSTEM'), 'relation="IFCRELASSIGNSTOGROUP"'),
    ),
  ).toEqual([
    `is aggregated in an IfcElementAssembly (${skid}), and must be aggregated in an IfcSpace.`,
    'is not a member of anything, and must be a member of an IfcSystem.',
  ])
})

test('a door is set into the wall whose opening it fills', () => {
  const ifc = new IfcFile()
  const [wall, opening, door] = ['IFCWALL', 'IFCOPENINGELEMENT', 'IFCDOOR'].map((name) => ifc.element(name, name))
  ifc.rooted('IFCRELVOIDSELEMENT', '', `${wall},${opening}`)
  ifc.rooted('IFCRELFILLSELEMENT', '', `${opening},${door}`)
  const inWalls = partOf(entity('IFCWALL'), 'relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"')
  const { requirements } = check(ifc.read(), specification('S', inWalls, entity('IFCDOOR')))
  expect(requirements).toMatchObject([{ applicable: 2, failed: 1, appliesTo: 'anything that is set into an IfcWall' }])
})
