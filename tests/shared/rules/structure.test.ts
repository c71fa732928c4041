import { expect, test } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { schemaOf, validate } from './support'

const schema = schemaOf(`
  TYPE size = REAL; END_TYPE;
  TYPE turns = INTEGER; END_TYPE;
  TYPE code = STRING(3) FIXED; END_TYPE;
  TYPE medium = EXTENSIBLE ENUMERATION OF (water, steam); END_TYPE;
  TYPE process_medium = ENUMERATION BASED_ON medium WITH (acid); END_TYPE;
  TYPE setting = SELECT (size, turns, valve); END_TYPE;
  ENTITY part ABSTRACT SUPERTYPE OF (ONEOF (valve, pump) ANDOR (heated AND lagged)); END_ENTITY;
  ENTITY valve SUBTYPE OF (part); END_ENTITY;
  ENTITY pump SUBTYPE OF (part); END_ENTITY;
  ENTITY heated SUBTYPE OF (part); END_ENTITY;
  ENTITY lagged SUBTYPE OF (part); END_ENTITY;
  ENTITY tank; END_ENTITY;
  ENTITY open_tank SUBTYPE OF (tank); END_ENTITY;
  SUBTYPE_CONSTRAINT tanks FOR tank; TOTAL_OVER (open_tank); END_SUBTYPE_CONSTRAINT;
  ENTITY sized; bore : size; count : OPTIONAL INTEGER; END_ENTITY;
  ENTITY fixed_size SUBTYPE OF (sized); DERIVE SELF\\sized.bore : size := 1.0; END_ENTITY;
  ENTITY counted SUBTYPE OF (sized); SELF\\sized.count : INTEGER; END_ENTITY;
  ENTITY coded; tag : code; bits : BINARY(4); END_ENTITY;
  ENTITY filled; medium : medium; sealed : BOOLEAN; END_ENTITY;
  ENTITY adjusted; setting : setting; amount : NUMBER; END_ENTITY;
  ENTITY turned SUBTYPE OF (adjusted); SELF\\adjusted.setting : turns; SELF\\adjusted.amount : INTEGER; END_ENTITY;
  ENTITY bank; valves : SET [1:2] OF valve; END_ENTITY;
  ENTITY options; settings : SET OF setting; END_ENTITY;
  ENTITY grid; rows : INTEGER; cells : LIST [rows:rows] OF ARRAY [0:1] OF OPTIONAL UNIQUE REAL; END_ENTITY;
`)
const PARTS = '#8=VALVE();#9=PUMP();'

test.each([
  'SIZED(1.,$)',
  'FIXED_SIZE(*,2)',
  '(HEATED()LAGGED()PART()VALVE())',
  'OPEN_TANK()',
  `CODED('a\\X2\\00E9\\X0\\c',"0F")`,
  'FILLED(.ACID.,.T.)',
  'ADJUSTED(#8,1)',
  'TURNED(TURNS(2),3.)',
  'OPTIONS((SIZE(1.),TURNS(1)))',
  'GRID(2,(($,$),(1.,2.)))',
  'BANK((#77))',
])('%s fits its declaration', (record) => expect(validate(schema, `#1=${record};${PARTS}`)).toEqual([]))

// The faulty text stands between « and ».
test.each([
  ['«VLAVE»()', 'unknown-entity', 'test has no entity vlave. Did you mean valve?'],
  ['«SIZE»(1.)', 'unknown-entity', 'size is a type, not an entity'],
  ['PART()', 'abstract-entity', 'Use a subtype, such as valve, pump or heated.'],
  ['(PART()PUMP()VALVE())', 'illegal-combination', 'One part cannot be valve and pump at once'],
  ['HEATED()', 'illegal-combination', 'Any part that is heated must also be lagged.'],
  ['TANK()', 'illegal-combination', 'Every tank must also be open_tank.'],
  ['(OPEN_TANK()PART()TANK()VALVE())', 'illegal-combination', 'open_tank and valve have no supertype in common'],
  ['(HEATED()LAGGED())', 'missing-part', 'lacks part.'],
  ['(PART()«VALVE»()VALVE())', 'repeated-part', 'valve is written twice'],
  ["SIZED«('x')»", 'attribute-count', 'sized takes 2 attributes (bore and count), but is given 1.'],
  ['SIZED(«$»,$)', 'missing-value', 'bore is $, but must be a size (REAL).'],
  ['COUNTED(1.,«$»)', 'missing-value', 'count is $, but must be an INTEGER.'],
  ['SIZED(«*»,$)', 'not-derived', 'bore is *, but is not derived'],
  ['FIXED_SIZE(«2.»,$)', 'derived-given', 'bore is derived in fixed_size, so it is written *.', 'warning'],
  ['SIZED(«1»,$)', 'integer-for-real', 'written with a decimal point', 'warning'],
  ['SIZED(1.,«2.»)', 'real-for-integer', 'written with no decimal point', 'warning'],
  ['SIZED(«SIZE(1.)»,$)', 'needless-type-name', 'bore is not a SELECT', 'warning'],
  ['SIZED(1.,«2.5»)', 'wrong-type', 'count is 2.5, but must be an INTEGER.'],
  [`CODED(«'ab'»,"0F")`, 'width', 'tag has 2 characters, but must have exactly 3.'],
  [`CODED('abc',«"0FF"»)`, 'width', 'bits has 8 bits, but must have at most 4.'],
  ['FILLED(«.STAEM.»,.T.)', 'unknown-item', 'not an item of medium. Did you mean steam?'],
  ['FILLED(.WATER.,«.U.»)', 'wrong-type', 'sealed is .U., but must be a BOOLEAN.'],
  ['ADJUSTED(«1.»,1)', 'untyped-select', 'is written with one: size or turns.'],
  ["ADJUSTED(«CODE('abc')»,1)", 'wrong-type', 'setting does not allow code.'],
  ['ADJUSTED(«#9»,1)', 'wrong-type', 'setting is #9, a pump, but must be a setting (size, turns or valve).'],
  ['BANK(«()»)', 'aggregate-bounds', 'valves is empty, but must have 1 to 2.'],
  ['BANK((#8,«#8»))', 'repeated-member', 'valves repeats #8, but a SET holds each member once.'],
  ['BANK((#8,«#9»))', 'wrong-type', 'valves[2] is #9, a pump, but must be a valve.'],
  ['BANK((«$»))', 'missing-value', 'valves[1] is $'],
  ['GRID(2,«((1.,2.))»)', 'aggregate-bounds', 'cells has 1 member, but must have exactly 2.'],
  ['GRID(1,(«(1.)»))', 'aggregate-bounds', 'cells[1] has 1 member, but must have exactly 2.'],
  ['GRID(1,((1.,«1.»)))', 'repeated-member', 'cells[1] repeats 1, but its members must be UNIQUE.'],
])('%s is reported as %s', (marked, code, message, severity = 'error') => {
  const record = `#1=${marked.replace(/[«»]/g, '')};`
  const findings = validate(schema, record + PARTS)
  expect(findings).toMatchObject([{ kind: 'structure', code, severity, instance: 1 }])
  expect(findings[0].message).toContain(message)
  expect(exchangeText(record + PARTS).slice(findings[0].start, findings[0].end)).toBe(
    /«(.*)»/.exec(marked)?.[1] ?? record,
  )
})

test('a reference to an instance of an unknown entity is not a second fault', () => {
  expect(validate(schema, '#1=BANK((#2));#2=GADGET();').map(({ code }) => code)).toEqual(['unknown-entity'])
})
