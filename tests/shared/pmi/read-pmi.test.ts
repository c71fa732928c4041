import { pmiItems } from '@shared/model/structure/pmi-items'
import { readPmi } from '@shared/pmi/read-pmi'
import { expect, test } from 'vitest'
import { readRecords } from '../../support/exchange'

const COMMON = `
  #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); #2=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MICRO.,.METRE.));
  #3=ADVANCED_FACE('',(),$,.T.); #4=SHAPE_ASPECT('bore','',$,.T.); #5=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#4,$,#3);
  #6=DATUM('','',$,.F.,'A'); #7=DATUM('','',$,.F.,'B'); #8=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.2),#1);`

const firstOf = (records) => readPmi(readRecords(COMMON + records))[0]
const itemsOf = ({ instance }) => pmiItems(instance).map(({ id }) => id)

test('a dimension has its limits in the unit of its value, and its face', () => {
  const dimension = firstOf(`
    #10=DIMENSIONAL_SIZE(#4,'diameter'); #11=MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE(12.),#1);
    #12=SHAPE_DIMENSION_REPRESENTATION('',(#11),$); #13=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#10,#12);
    #14=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(-50.),#2); #15=TOLERANCE_VALUE(#14,#8); #16=PLUS_MINUS_TOLERANCE(#15,#10);`)
  expect(dimension).toMatchObject({
    kind: 'diameter',
    value: 12,
    unit: 'mm',
    tolerance: '+0.2 / −0.05',
    lowerLimit: 11.95,
    upperLimit: 12.2,
  })
  expect(itemsOf(dimension)).toEqual([3])
})

test.each([
  [
    'a datum system',
    `#20=DATUM_REFERENCE_COMPARTMENT('','',$,.F.,#7,$); #22=DATUM_SYSTEM('','',$,.F.,(#20,#21));
     #21=DATUM_REFERENCE_COMPARTMENT('','',$,.F.,#6,(SIMPLE_DATUM_REFERENCE_MODIFIER(.MAXIMUM_MATERIAL_REQUIREMENT.)));
     #10=(GEOMETRIC_TOLERANCE('','',#8,#4)GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#22))POSITION_TOLERANCE());`,
  ],
  [
    'numbered references',
    `#20=REFERENCED_MODIFIED_DATUM(2,#6,.MAXIMUM_MATERIAL_CONDITION.); #21=DATUM_REFERENCE(1,#7);
     #10=(GEOMETRIC_TOLERANCE('','',#8,#4)GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#20,#21))POSITION_TOLERANCE());`,
  ],
])('a tolerance has its datums in order of precedence, from %s', (_, records) => {
  expect(firstOf(records)).toMatchObject({ kind: 'position', value: 0.2, datums: ['B', 'A (MMC)'] })
})

test('broken references and a ring of aspects give an item without what they would tell', () => {
  const tolerance = firstOf(`
    #10=FLATNESS_TOLERANCE('','',#99,#20); #20=COMPOSITE_SHAPE_ASPECT('','',$,.T.); #21=COMPOSITE_SHAPE_ASPECT('','',$,.T.);
    #22=SHAPE_ASPECT_RELATIONSHIP('','',#20,#21); #23=SHAPE_ASPECT_RELATIONSHIP('','',#21,#20);`)
  expect(tolerance).toMatchObject({ kind: 'flatness', value: undefined })
  expect(itemsOf(tolerance)).toEqual([])
})
