import { describe, expect, test } from 'vitest'
import { Instances } from '@shared/model/instances'
import { describeUnit } from '@shared/model/units/length-unit'
import { sizeOf, symbolOf } from '@shared/model/units/unit'
import { readPiping } from '@shared/piping/read-piping'
import { unitFindings } from '@shared/piping/unit-meant'
import { readPmi } from '@shared/pmi/read-pmi'
import { readRecords, readText } from '../../support/exchange'
import { Drawing, MILLIMETRE } from '../../support/geometry'
import { IfcFile } from '../../support/ifc'

const DIALECTS = {
  STEP: {
    si: (prefix, name) => `(NAMED_UNIT(*)SI_UNIT(${prefix},${name}))`,
    conversion: (name, factor) => `(CONVERSION_BASED_UNIT('${name}',${factor})NAMED_UNIT(*))`,
    measure: (value, unit) => `MEASURE_WITH_UNIT(LENGTH_MEASURE(${value}),${unit})`,
  },
  IFC: {
    si: (prefix, name) => `IFCSIUNIT(*,.LENGTHUNIT.,${prefix},${name})`,
    conversion: (name, factor) => `IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'${name}',${factor})`,
    measure: (value, unit) => `IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(${value}),${unit})`,
  },
}

describe.each(Object.entries(DIALECTS))('a unit of %s', (_, { si, conversion, measure }) => {
  const unitOf = (...records) =>
    new Instances(readRecords(records.map((record, at) => `#${at + 1}=${record};`).join('')), null).at(0)
  const inches = (base) => [conversion('INCH', '#4'), measure('25.4', '#5'), base]

  test('is followed through its conversions', () => {
    const foot = unitOf(conversion('FOOT', '#2'), measure('12.', '#3'), ...inches(si('.MILLI.', '.METRE.')))
    expect([symbolOf(foot), sizeOf(foot, 'length')]).toEqual(['foot', expect.closeTo(304.8, 9)])
  })

  test('that is a rounded degree is a degree', () => {
    const degree = unitOf(conversion('DEGREE', '#2'), measure('0.01745', '#3'), si('$', '.RADIAN.'))
    expect(sizeOf(degree, 'angle')).toBe(Math.PI / 180)
  })

  test('that is a metre is no angle', () => {
    expect(() => sizeOf(unitOf(si('$', '.METRE.')), 'angle')).toThrow('is not an angle')
  })

  test.each([
    ['has a prefix that is not an SI prefix', [si('.MILI.', '.METRE.')]],
    ['is not a length', [conversion('FOOT', '#2'), measure('304.8', '#3'), si('.MILLI.', '.GRAM.')]],
    ['must be positive', [conversion('FOOT', '#2'), measure('0.', '#3'), si('$', '.METRE.')]],
    ['is defined in terms of itself', [conversion('FOOT', '#2'), measure('1.', '#1')]],
    ['which is not in the file', [conversion('FOOT', '#2')]],
  ])('has no size if it %s', (reason, records) => {
    expect(() => sizeOf(unitOf(...records), 'length')).toThrow(reason)
  })
})

describe('a unit that cannot be read', () => {
  test('for the angles of STEP is reported, and leaves the lengths in theirs', () => {
    const d = new Drawing()
    const inch = d.unit('LENGTH', 'INCH', 25.4, d.raw(MILLIMETRE))
    d.shape([d.block()], d.context(inch, d.unit('PLANE_ANGLE', 'DEGREE', 0.01745, '#999')))
    const { file, volume } = d.build()
    expect(volume).toBeCloseTo(25.4 ** 3, 2)
    expect(unitFindings(file)).toMatchObject([
      { code: 'unknown-unit', message: expect.stringMatching(/^The angles .* as radians, since .* names #999/) },
    ])
  })

  test('for the angles of IFC is reported, and an angle stays as it is written', () => {
    const ifc = new IfcFile()
    ifc.describe(ifc.element('IFCPIPEFITTING', 'Elbow'), { Angle: 'IFCPLANEANGLEMEASURE(90.)' })
    const degree = ifc.add("IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',$)")
    const file = readText(ifc.text().replace('IFCUNITASSIGNMENT((#1', `$&,${degree}`))
    expect(unitFindings(file)).toMatchObject([{ code: 'unknown-unit', instance: 2 }])
    expect(readPiping(file).model.components).toMatchObject([
      { angle: null, properties: [{ name: 'Angle', value: '90' }] },
    ])
  })

  test('for the lengths of IFC is said to be assumed', () => {
    const file = new IfcFile('IFC4', '.MILI.').read()
    expect(describeUnit(file)).toMatchObject({ used: 'm', reason: 'assumed' })
  })

  test('gives no limit of a dimension in another unit', () => {
    const [size] = readPmi(
      readRecords(`#1=DIMENSIONAL_SIZE($,'diameter');#2=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#1,#3);
        #3=SHAPE_DIMENSION_REPRESENTATION('',(#4,#5),$);#6=${MILLIMETRE};#7=CONTEXT_DEPENDENT_UNIT($,'thou');
        #4=MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE(10.),#6);
        #5=MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(400.),#7);`),
    )
    expect(size).toMatchObject({ value: 10, unit: 'mm', upperLimit: undefined })
  })
})
