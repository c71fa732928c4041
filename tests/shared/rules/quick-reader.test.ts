import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Machine } from '@shared/rules/machine'
import { Instance } from '@shared/rules/population/instance'
import { Aggregate } from '@shared/rules/aggregate'
import { Typed } from '@shared/rules/values'
import { readRecords } from '../../support/exchange'
import { schemaOf, validate } from './support'

const schema = schemaOf(`
  TYPE size = REAL; END_TYPE;
  TYPE bore = size; END_TYPE;
  TYPE amount = NUMBER; END_TYPE;
  TYPE code = STRING(3) FIXED; END_TYPE;
  TYPE flag = BOOLEAN; END_TYPE;
  TYPE pair = LIST [2:2] OF INTEGER; END_TYPE;
  TYPE medium = ENUMERATION OF (water, steam); END_TYPE;
  TYPE inner = SELECT (code, pump); END_TYPE;
  TYPE setting = SELECT (size, amount, flag, pair, medium, inner, valve); END_TYPE;
  ENTITY valve; END_ENTITY;
  ENTITY pump; END_ENTITY;
  ENTITY tank; END_ENTITY;
  ENTITY of_size; x : size; END_ENTITY;
  ENTITY of_real; x : OPTIONAL REAL; END_ENTITY;
  ENTITY of_integer; x : INTEGER; END_ENTITY;
  ENTITY of_amount; x : amount; END_ENTITY;
  ENTITY of_code; x : code; END_ENTITY;
  ENTITY of_name; x : STRING(4); END_ENTITY;
  ENTITY of_logical; x : LOGICAL; END_ENTITY;
  ENTITY of_medium; x : medium; END_ENTITY;
  ENTITY of_setting; x : setting; END_ENTITY;
  ENTITY of_settings; x : SET [0:3] OF setting; END_ENTITY;
  ENTITY of_valves; x : LIST [1:?] OF UNIQUE valve; END_ENTITY;
  ENTITY of_cells; x : ARRAY [0:1] OF OPTIONAL REAL; END_ENTITY;
  ENTITY of_rows; x : LIST OF pair; END_ENTITY;
  ENTITY of_nothing SUBTYPE OF (of_size); DERIVE SELF\\of_size.x : size := 1.0; END_ENTITY;
`)
const HOLDERS = [...schema.entities.keys()].filter((name) => name.startsWith('of_')).map((name) => name.toUpperCase())
const OTHERS = '#7=VALVE();#8=VALVE();#9=PUMP();#10=TANK();#11=GADGET();'

const NUMBERS = '0 -3 +2 1. -0. 2.5 1.E3 1.5E-3 1.e3 1E3 .5 1.E400 1.E-400 0.12345678901234567890 1.2.3 - 1\n2 1.\n5'
const STRINGS = ["''", "'abc'", "'abcde'", "'a''c'", "'a\\X\\E9c'", "'a\nbc'", "'ab'\n'c'", "'é12'", "'a\\S\\'c'", "'a"]
const simple = fc.constantFrom(
  ...NUMBERS.split(' '),
  ...STRINGS,
  ...'$ * .T. .U. .t. .WATER. .WATER .ACID. #7 #8 #9 #10 #11 #99 # @1 "0F"'.split(' '),
  '',
)
const padded = (value) =>
  fc.tuple(fc.constantFrom('', '', ' ', '\r\n', '/* (,) */'), value).map(([space, text]) => space + text + space)
const { value } = fc.letrec((tie) => ({
  value: padded(fc.oneof({ maxDepth: 2 }, simple, tie('list'), tie('typed'))),
  list: fc.array(fc.oneof(simple, tie('value')), { maxLength: 4 }).map((members) => `(${members.join()})`),
  typed: fc
    .tuple(fc.constantFrom('SIZE', 'BORE', 'AMOUNT', 'CODE', 'FLAG', 'PAIR', 'MEDIUM', 'INNER', 'size'), tie('value'))
    .map(([name, inner]) => `${name}(${inner})`),
}))
const FAULTLESS = ['(#7,#8)', '(#7,SIZE(1.))', 'PAIR((1,2))', '((1,2),(3,4))', '($,1.)', "CODE('abc')", 'BORE(2.)']

/** All that tells two values apart. */
function shown(value) {
  if (value instanceof Typed) return { type: value.type?.name, isReal: value.isReal, value: shown(value.value) }
  if (value instanceof Aggregate) return { form: value.form, members: value.toArray().map(shown) }
  return value instanceof Instance ? `#${value.id}` : value?.key ? [value.name, value.type.name] : value
}

/** The value of each record, and the attributes by which it names #7. */
function read(file, plain) {
  const machine = new Machine(schema, file, { plain })
  const { population } = machine
  return Array.from({ length: file.rowCount }, (_, row) => {
    const instance = population.instanceAt(row)
    const values = instance.combination.slots.map((slot) => shown(machine.read(instance, slot)))
    return [values, population.records.slotsNaming(row, file.rowOf(7)).map((slot) => slot?.name)]
  })
}

const recordsWith = (text) => OTHERS + HOLDERS.map((name, at) => `#${20 + at}=${name}(${text});\n`).join('')

test('whatever a record holds, its values and faults are those that the parser gives', () => {
  const property = fc.property(fc.oneof(value, padded(fc.constantFrom(...FAULTLESS))), (text) => {
    const file = readRecords(recordsWith(text))
    expect(read(file, false)).toEqual(read(file, true))
    validate(schema, recordsWith(text))
  })
  fc.assert(property, { seed: 21, numRuns: 200 })
})

test.each(FAULTLESS)('%s is read without the parser where it fits', (text) => {
  const file = readRecords(recordsWith(text))
  const faulty = validate(schema, recordsWith(text)).map(({ instance }) => instance)
  const { population } = new Machine(schema, file)
  const ids = HOLDERS.map((_, at) => 20 + at)
  const sound = ids.filter((id) => population.records.isSound(population.instanceWithId(id)))
  expect(sound).not.toEqual([])
  expect(sound).toEqual(ids.filter((id) => !faulty.includes(id)))
})
