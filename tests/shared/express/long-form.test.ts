import { expect, test } from 'vitest'
import { longFormOf } from '@shared/express/long-form/long-form'
import { loadSchemas } from '@shared/express/schema-set'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../support/exchange'

const PARTS = `
SCHEMA parts;
  CONSTANT limit : INTEGER := 9; END_CONSTANT;
  TYPE size = REAL; WHERE small : SELF < limit; END_TYPE;
  TYPE hue = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
  TYPE held = EXTENSIBLE GENERIC_ENTITY SELECT (bolt, rivet); END_TYPE;
  TYPE spare = SELECT (rivet); END_TYPE;
  TYPE anything = SELECT (spare, bolt); END_TYPE;
  ENTITY part SUPERTYPE OF (ONEOF (bolt, nut, rivet)); width : size; END_ENTITY;
  ENTITY bolt SUBTYPE OF (part); END_ENTITY;
  ENTITY nut SUBTYPE OF (part); END_ENTITY;
  ENTITY rivet SUBTYPE OF (part); END_ENTITY;
  ENTITY box;
    item : held; -- one only
    colour : hue;
    other : OPTIONAL anything;
  WHERE no_nut : NOT ('PARTS.' + 'NUT' IN TYPEOF(item)) OR is_odd(item);
  END_ENTITY;
  FUNCTION is_odd (x : GENERIC) : BOOLEAN; RETURN (SIZEOF(USEDIN(x, 'PARTS.BOX.ITEM')) > 1); END_FUNCTION;
  FUNCTION unused : BOOLEAN; RETURN (TRUE); END_FUNCTION;
  RULE few_boxes FOR (box); WHERE SIZEOF(box) < 2; END_RULE;
  RULE few_rivets FOR (box, rivet); WHERE SIZEOF(rivet) < 2; END_RULE;
END_SCHEMA;
SCHEMA test;
  USE FROM parts (bolt, nut AS fastener, box AS crate, held, hue, part);
  TYPE more_held = SELECT BASED_ON held WITH (fastener); END_TYPE;
  TYPE more_hue = ENUMERATION BASED_ON hue WITH (blue); END_TYPE;
  SUBTYPE_CONSTRAINT whole FOR part; ABSTRACT SUPERTYPE; TOTAL_OVER (bolt, fastener); END_SUBTYPE_CONSTRAINT;
  FUNCTION is_odd : BOOLEAN; RETURN (FALSE); END_FUNCTION;
END_SCHEMA;`

const short = loadSchemas([{ file: 'short.exp', text: PARTS }])
const { text, notes } = longFormOf(short.schemas[1], short.schemas)
const long = loadSchemas([{ file: 'long.exp', text }])
const [schema] = long.schemas

test('holds what the root names and what that needs, under the names that the root gives', () => {
  expect(long.findings.filter(({ severity }) => severity === 'error')).toEqual([])
  expect([...schema.entities.keys()]).toEqual(['bolt', 'crate', 'fastener', 'part'])
  expect([...schema.functions.keys()]).toEqual(['is_odd', 'parts_dot_is_odd'])
  expect([...schema.rules.keys()]).toEqual(['few_boxes', 'total_over_whole'])
  expect(notes.map(({ code }) => code)).toEqual(['renamed', 'empty-select'])
})

test.each([
  'TYPE held = SELECT (bolt, fastener);',
  'TYPE anything = SELECT (bolt);',
  'TYPE hue = ENUMERATION OF (red, blue);',
  'TYPE more_hue = ENUMERATION OF (red, blue);',
  'ABSTRACT SUPERTYPE OF (ONEOF (bolt, fastener));',
  "NOT ('TEST.FASTENER' IN TYPEOF(item)) OR parts_dot_is_odd(item);",
  "USEDIN(x, 'TEST.CRATE.ITEM')",
  'RULE few_boxes FOR (crate);',
  'item : held; -- one only',
  'limit : INTEGER := 9; -- parts',
])('says %s', (line) => expect(text).toContain(line))

test('finds in data what the short forms find', () => {
  const file = readRecords('#1=FASTENER(10.);#2=CRATE(#1,.BLUE.,$);#3=BOLT(1.);#4=CRATE(#3,.GREEN.,#3);')
  const [before, after] = [short.schemas[1], schema].map((each) =>
    new Validator(each).validate(file).map(({ instance, code }) => `${instance} ${code}`),
  )
  expect(before).toHaveLength(4)
  expect(after).toEqual(before)
})
