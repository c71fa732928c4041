import { ifcModelOf } from '@shared/model/ifc/ifc-model'
import { describe, expect, test } from 'vitest'
import { difference, edited, property, shown, valves, works } from './support'

const MAKER = property('Data.Maker')
const PRESSURE = property('Pset_ValveTypeCommon.WorkingPressure')

describe('a set that three valves share', () => {
  const file = works(`${valves(11, 12, 13)}
#20=IFCPROPERTYSINGLEVALUE('Maker','Who made it',IFCTEXT('Acme'),$);
#21=IFCPROPERTYSINGLEVALUE('Turns',$,IFCINTEGER(4),$);
#22=IFCPROPERTYSET('s',$,'Data','Ours',(#20,#21));
#23=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#11,#12,#13),#22);`)
  const forAll = (field, text) => [11, 12, 13].map((id) => [id, field, text])

  test('is copied once for the two that get the same value', () => {
    expect(difference(file, forAll(MAKER, 'Bolt').slice(1))).toEqual([
      "#23=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#11),#22);",
      "#24=IFCPROPERTYSINGLEVALUE('Maker','Who made it',IFCTEXT('Bolt'),$);",
      "#25=IFCPROPERTYSET(G,$,'Data','Ours',(#21,#24));",
      '#26=IFCRELDEFINESBYPROPERTIES(G,$,$,$,(#12,#13),#25);',
    ])
  })

  test('is changed in place when all get the same', () => {
    expect(difference(file, forAll(MAKER, 'Bolt'))).toEqual([
      "#20=IFCPROPERTYSINGLEVALUE('Maker','Who made it',IFCTEXT('Bolt'),$);",
    ])
  })

  test('keeps a property for a copy that still needs it', () => {
    const turns = property('Data.Turns')
    const after = edited(file, [...forAll(MAKER, 'Bolt').slice(0, 2), [13, turns, '5']])
    expect([11, 12, 13].map((id) => `${shown(after, id, MAKER)} ${shown(after, id, turns)}`)).toEqual([
      'Bolt 4',
      'Bolt 4',
      'Acme 5',
    ])
  })

  test('goes with its relationship when its last property does', () => {
    const values = [...forAll(MAKER, ''), ...forAll(property('Data.Turns'), ' ')]
    expect(difference(file, values)).toEqual(['-#20', '-#21', '-#22', '-#23'])
  })

  test('stays as it is for the value that it has', () => {
    expect(difference(file, [[11, MAKER, 'Acme']])).toEqual([])
  })

  test('names the first value that does not fit, and counts the others', () => {
    expect(() => edited(file, forAll(property('Data.Turns'), '2.5'))).toThrow(
      '#11 V11, Data.Turns: “2.5” is not a whole number of at most 15 digits. 2 other values cannot be set either. Nothing was changed.',
    )
  })
})

test('a property that two sets share is replaced in one of them', () => {
  const file = works(`${valves(11, 12)}
#20=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Acme'),$);
#21=IFCPROPERTYSET('s',$,'Data',$,(#20));
#22=IFCPROPERTYSET('t',$,'Data',$,(#20));
#23=IFCRELDEFINESBYPROPERTIES('q',$,$,$,(#11),#21);
#24=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#12),#22);`)
  const changed = [
    "#21=IFCPROPERTYSET('s',$,'Data',$,(#25));",
    "#25=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Bolt'),$);",
  ]
  expect(difference(file, [[11, MAKER, 'Bolt']])).toEqual(changed)
  expect(
    difference(
      file,
      [11, 12].map((id) => [id, MAKER, 'Bolt']),
    ),
  ).toContain('-#20')
})

test('an element keeps the other sets of a relationship that gives several', () => {
  const file = works(`${valves(11, 12)}
#20=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Acme'),$);
#21=IFCPROPERTYSET('s',$,'Data',$,(#20));
#22=IFCPROPERTYSET('t',$,'More',$,(#20));
#23=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#11,#12),IFCPROPERTYSETDEFINITIONSET((#21,#22)));`)
  const after = edited(file, [[11, MAKER, 'Bolt']])
  expect([shown(after, 11, MAKER), shown(after, 11, property('More.Maker')), shown(after, 12, MAKER)]).toEqual([
    'Bolt',
    'Acme',
    'Acme',
  ])
})

describe('a value of the type, in bar', () => {
  const file = works(`${valves(11, 12)}
#20=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(10.),#9);
#21=IFCPROPERTYSET('s',$,'Pset_ValveTypeCommon',$,(#20));
#22=IFCVALVETYPE('t',$,'Gate',$,$,(#21),$,$,$,.ISOLATING.);
#23=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#22);`)

  test('is overridden on the occurrence in that unit, and shows again when the override goes', () => {
    expect(difference(file, [[11, PRESSURE, '1.6 MPa']])).toEqual([
      "#24=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(16.),#9);",
      "#25=IFCPROPERTYSET(G,$,'Pset_ValveTypeCommon',$,(#24));",
      '#26=IFCRELDEFINESBYPROPERTIES(G,$,$,$,(#11),#25);',
    ])
    expect(edited(edited(file, [[11, PRESSURE, '16']]), [[11, PRESSURE, '']]).bytes).toEqual(file.bytes)
  })

  test('is removed only on the type, with the unit that nothing else has', () => {
    expect(() => edited(file, [[11, PRESSURE, '']])).toThrow('comes from the type “Gate”')
    expect(difference(file, [[22, PRESSURE, '']])).toEqual([
      ...['-#8', '-#9', '-#20', '-#21'],
      "#22=IFCVALVETYPE('t',$,'Gate',$,$,$,$,$,$,.ISOLATING.);",
    ])
  })

  test('is written on an occurrence that is to keep it while the type changes', () => {
    const after = edited(file, [
      [22, PRESSURE, '25'],
      [11, PRESSURE, '10'],
    ])
    expect([11, 12].map((id) => shown(after, id, PRESSURE))).toEqual(['10', '25'])
  })
})

test('an override does not repeat unasked what its type has against the standard', () => {
  const file = works(`${valves(11)}
#20=IFCPROPERTYSINGLEVALUE('ValvePattern',$,IFCLABEL('round'),$);
#21=IFCPROPERTYSET('s',$,'Pset_ValveTypeCommon',$,(#20));
#22=IFCVALVETYPE('t',$,'Gate',$,$,(#21),$,$,$,.ISOLATING.);
#23=IFCRELDEFINESBYTYPE('r',$,$,$,(#11),#22);`)
  const pattern = property('Pset_ValveTypeCommon.ValvePattern')
  expect(() => edited(file, [[11, pattern, 'flat']])).toThrow('has it as an enumeration')
})

test('an empty text gives way to the standard’s type', () => {
  const file = works(`${valves(11)}
#20=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCTEXT(''),$);
#21=IFCPROPERTYSET('s',$,'Pset_ValveTypeCommon',$,(#20));
#22=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#11),#21);`)
  expect(difference(file, [[11, PRESSURE, '6']])).toEqual([
    "#20=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(6.),$);",
  ])
})

describe('a new property', () => {
  const file = works(valves(11))
  const record = (field, text) => difference(file, [[11, field, text]])[0].slice(4, -1)
  const value = (dataType, text) => /\$,(.*),\$\)$/.exec(record(property('Data.X', dataType), text))[1]

  test.each([
    ['IfcPressureMeasure', '16 bar', 'IFCPRESSUREMEASURE(1600.)'],
    ['IFCPRESSUREMEASURE', '1,5', 'IFCPRESSUREMEASURE(1.5)'],
    ['IfcLengthMeasure', '2"', 'IFCLENGTHMEASURE(50.8)'],
    ['IfcLengthMeasure', '1.234,5 mm', 'IFCLENGTHMEASURE(1234.5)'],
    ['IfcLengthMeasure', '-1,234,567', 'IFCLENGTHMEASURE(-1234567.)'],
    ['IfcAreaMeasure', '5000 cm2', 'IFCAREAMEASURE(0.5)'],
    ['IfcThermodynamicTemperatureMeasure', '212 °F', 'IFCTHERMODYNAMICTEMPERATUREMEASURE(100.)'],
    ['IfcThermodynamicTemperatureMeasure', '32 °F', 'IFCTHERMODYNAMICTEMPERATUREMEASURE(0.)'],
    ['IfcVolumetricFlowRateMeasure', '36 m3/h', 'IFCVOLUMETRICFLOWRATEMEASURE(0.01)'],
    ['IfcNormalisedRatioMeasure', '85 %', 'IFCNORMALISEDRATIOMEASURE(0.85)'],
    ['IfcBoolean', 'yes', 'IFCBOOLEAN(.T.)'],
    [undefined, "Ø 2' #7", "IFCLABEL('\\X2\\00D8\\X0\\ 2'' #7')"],
  ])('of %s takes %s', (dataType, text, written) => expect(value(dataType, text)).toBe(written))

  test.each([
    ['IfcPressureMeasure', '16 kg', '“kg” is no unit for this value. Use kPa, Pa,'],
    ['IfcPressureMeasure', '16 mPa', '“mPa” is no unit'],
    ['IfcPressureMeasure', 'PN16', 'is not a number'],
    ['IfcReal', '3 m', 'It has none.'],
    ['IfcReal', '1,250', 'could be 1250 or 1.250'],
    ['IfcReal', '1.2.3', 'is not a number'],
    ['IfcReal', '1e999', 'not a number that can be stored'],
    ['IfcLengthMeasure', '1 1/2"', 'is not a number'],
    ['IfcPositiveLengthMeasure', '0', 'must be more than 0'],
    ['IfcBoolean', 'maybe', 'neither TRUE nor FALSE'],
    ['IfcDate', '2023-02-29', 'is no IfcDate'],
    ['IfcLabel', 'x'.repeat(256), 'longer than 255'],
    ['IfcWall', '1', 'no type of value'],
  ])('of %s refuses %s', (dataType, text, reason) => expect(() => value(dataType, text)).toThrow(reason))

  test('takes its mark for decimals from the other values of its column', () => {
    const field = property('Data.X', 'IfcReal')
    const paste = (text) =>
      shown(
        edited(works(valves(11, 12)), [
          [11, field, text],
          [12, field, '2,5'],
        ]),
        11,
        field,
      )
    expect(paste('1,250')).toBe('1.25')
    expect(() => paste('1.250')).toThrow('could be 1250 or 1.250')
  })

  test('of a standard set has the standard’s type', () => {
    const pattern = property('Pset_ValveTypeCommon.ValvePattern')
    expect(record(PRESSURE, '600')).toBe("IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(600.),$)")
    expect(record(pattern, 'singleport')).toBe(
      "IFCPROPERTYENUMERATEDVALUE('ValvePattern',$,(IFCLABEL('SINGLEPORT')),$)",
    )
    expect(() => record(pattern, 'round')).toThrow('“round” is not one of')
  })

  test.each([
    [property('Pset_WallCommon.Reference'), 'has Pset_WallCommon only for IfcWall'],
    [property('Pset_ValveTypeCommon.WorkingPresure'), 'Did you mean WorkingPressure?'],
    [property('Pset_Ours.X'), 'no standard set of IFC4'],
    [{ ...PRESSURE, dataType: 'IfcLabel' }, 'has it as IfcPressureMeasure'],
  ])('that goes against the standard is set only anyway', (field, reason) => {
    expect(() => edited(file, [[11, field, '1']])).toThrow(reason)
    expect(shown(edited(file, [[11, field, '1']], true), 11, field)).toBe('1')
  })

  test.each(['IFC4', 'IFC4X3_ADD2'])('of a quantity set is a quantity in %s', (schema) => {
    const pipe = works("#11=IFCPIPESEGMENT('p',$,'P',$,$,$,$,$,$);", schema)
    const length = property('Qto_PipeSegmentBaseQuantities.Length')
    expect(difference(pipe, [[11, length, '1.2 m']]).slice(0, 2)).toEqual([
      "#12=IFCQUANTITYLENGTH('Length',$,$,1200.,$);",
      "#13=IFCELEMENTQUANTITY(G,$,'Qto_PipeSegmentBaseQuantities',$,'BaseQuantities',(#12));",
    ])
    expect(() => edited(pipe, [[11, length, '-1']])).toThrow('cannot be negative')
  })
})

test('a range and a list keep their kind, and another element follows them', () => {
  const file = works(`${valves(11, 12)}
#20=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCPRESSUREMEASURE(5.),IFCPRESSUREMEASURE(1.),$,$);
#21=IFCPROPERTYLISTVALUE('Steps',$,(IFCINTEGER(1),IFCINTEGER(2)),$);
#22=IFCPROPERTYSET('s',$,'Data',$,(#20,#21));
#23=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#11),#22);`)
  const [range, steps] = [property('Data.Range'), property('Data.Steps')]
  expect([shown(file, 11, range), shown(file, 11, steps)]).toEqual(['1 .. 5', '1; 2'])
  expect(
    difference(file, [
      [11, range, '2 .. 6 bar'],
      [12, steps, '3;4'],
    ]).slice(0, 2),
  ).toEqual([
    "#20=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCPRESSUREMEASURE(600.),IFCPRESSUREMEASURE(200.),$,$);",
    "#24=IFCPROPERTYLISTVALUE('Steps',$,(IFCINTEGER(3),IFCINTEGER(4)),$);",
  ])
})

test('in IFC2X3 new records have an owner history, and each type a set of its own', () => {
  const file = works(
    `#10=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
#11=IFCFLOWCONTROLLER('v',#10,'V',$,$,$,$,$);
#12=IFCVALVETYPE('a',#10,'A',$,$,$,$,$,$,.CHECK.);
#13=IFCVALVETYPE('b',$,'B',$,$,$,$,$,$,.CHECK.);`,
    'IFC2X3',
  )
  expect(
    difference(
      file,
      [11, 12, 13].map((id) => [id, MAKER, 'Acme']),
    ),
  ).toEqual([
    "#12=IFCVALVETYPE('a',#10,'A',$,$,(#16),$,$,$,.CHECK.);",
    "#13=IFCVALVETYPE('b',$,'B',$,$,(#17),$,$,$,.CHECK.);",
    "#14=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Acme'),$);",
    ...[15, 16, 17].map((id) => `#${id}=IFCPROPERTYSET(G,#10,'Data',$,(#14));`),
    '#18=IFCRELDEFINESBYPROPERTIES(G,#10,$,$,(#11),#15);',
  ])
})

describe('a set that IFC2X3 has only for types', () => {
  const file = works(
    `#10=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
#11=IFCFLOWCONTROLLER('v',#10,'V',$,$,$,$,$);
#12=IFCFLOWCONTROLLER('w',#10,'W',$,$,$,$,$);
#13=IFCVALVETYPE('a',#10,'A',$,$,$,$,$,$,.CHECK.);
#14=IFCRELDEFINESBYTYPE('r',#10,$,$,(#11,#12),#13);`,
    'IFC2X3',
  )
  const both = (text) => [11, 12].map((id) => [id, PRESSURE, text])

  test('goes on the type when all its occurrences get the value, and off it again', () => {
    expect(difference(file, both('6 bar'))).toEqual([
      "#13=IFCVALVETYPE('a',#10,'A',$,$,(#16),$,$,$,.CHECK.);",
      "#15=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(600.),$);",
      "#16=IFCPROPERTYSET(G,#10,'Pset_ValveTypeCommon',$,(#15));",
    ])
    expect(edited(edited(file, both('6')), both('')).bytes).toEqual(file.bytes)
  })

  test('goes on one occurrence only anyway', () => {
    expect(() => edited(file, [[11, PRESSURE, '6']])).toThrow('only for IfcValveType. Give all the elements')
    const after = edited(file, [[11, PRESSURE, '6']], true)
    expect([11, 12].map((id) => shown(after, id, PRESSURE))).toEqual(['6', ''])
  })
})

test('300 valves get 300 values, and each new record its own GlobalId', () => {
  const ids = Array.from({ length: 300 }, (_, at) => 100 + at)
  const after = edited(
    works(valves(...ids)),
    ids.map((id) => [id, PRESSURE, String(id)]),
  )
  expect(ids.map((id) => shown(after, id, PRESSURE))).toEqual(ids.map(String))
  const made = ifcModelOf(after).all(/^ifc(propertyset|relationship)$/)
  expect(new Set(made.map((each) => /^[0-3][\w$]{21}$/.exec(each.text('globalid'))[0])).size).toBe(600)
})
