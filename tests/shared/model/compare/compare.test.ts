import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Instances } from '@shared/model/instances'
import { compare } from '@shared/model/compare/compare'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readRecords } from '../../../support/exchange'
import { samplePath } from '../../../support/samples'
import { renumbered, withEditedValues } from '../../../support/shuffle'

const compared = (first, second, schema = null) => compare(new Instances(first, schema), new Instances(second, schema))

function summary(first, second, schema = null) {
  const { added, removed, changed } = compared(readRecords(first), readRecords(second), schema)
  return [
    ...added.map(({ id }) => `+${id}`),
    ...removed.map(({ id }) => `-${id}`),
    ...changed.map(
      ({ id, before, attributes }) => `${before.id}>${id} ${attributes.map((a) => `${a.before}>${a.after}`)}`,
    ),
  ]
}

test.each([
  ['spelling', "#1=A(1.50,'\\X\\E4',(B(2.)));", "#7=A( 15.E-1 , '\\X2\\00E4\\X0\\', (B(2.0)) );", []],
  ['the order of complex parts', '#1=(A(1)B(2));', '#1=(B(2)A(1));', []],
  ['a cycle', '#1=A(#2,1);#2=A(#1,2);', '#5=A(#4,2);#4=A(#5,1);', []],
  ['a value deep down', '#1=P(1.);#2=L(#1);#3=S(#2);', '#9=S(#8);#8=L(#7);#7=P(2.);', ['1>7 1.>2.']],
  ['one of two twins', '#1=P(0.);#2=P(0.);#3=L(#1,#2);', '#1=L(#3,#2);#2=P(5.);#3=P(0.);', ['2>2 0.>5.']],
  ['a value at the top', "#1=P(0.);#2=N('a',#1);", "#1=N('b',#2);#2=P(0.);", ["2>1 'a'>'b'"]],
  ['a new member', '#1=P(1.);#2=L((#1));', '#1=P(1.);#2=L((#1,#3));#3=P(2.);', ['+3', '2>2 (#1)>(#1,#3)']],
  ['another target', '#1=P(1.);#2=P(2.);#3=L(#1);', '#1=P(1.);#2=P(2.);#3=L(#2);', ['3>3 #1>#2']],
  ['another entity', '#1=P(1.);#2=L(#1);', '#1=Q(1.);#2=L(#1);', ['+1', '-1', '2>2 #1>#1']],
  ['a twin less', '#1=P(1.);#2=P(1.);', '#4=P(1.);', ['-1']],
  ['unrelated things of one kind', "#1=A('x',1);", "#1=A('y',2);", ['+1', '-1']],
  ['a named thing', "#1=A('x',1);#2=A('y',1);", "#1=A('y',3);#2=A('x',2);", ['2>1 1>3', '1>2 1>2']],
  [
    'swapped values under the same ids',
    '#1=P(1.);#2=P(2.);#3=L(#1,#2);',
    '#1=P(2.);#2=P(1.);#3=L(#1,#2);',
    ['1>1 1.>2.', '2>2 2.>1.'],
  ],
  [
    'two ids exchanged, among many that are kept',
    '#1=P(1.);#2=P(2.);#3=L(#1,#2);#4=Q(1);#5=Q(2);#6=Q(3);',
    '#1=P(2.);#2=P(1.);#3=L(#2,#1);#4=Q(1);#5=Q(2);#6=Q(3);',
    [],
  ],
  ['a new name beside a kept one', "#1=A('x',1);#2=A('y',1);", "#1=A('z',1);#2=A('y',2);", ["1>1 'x'>'z'", '2>2 1>2']],
  ['exchanged ids that nothing uses', '#1=P(1.);#2=P(2.);#3=Q(1);', '#2=P(1.);#1=P(2.);#3=Q(1);', []],
  [
    'a swap, and an insertion that shifts the later ids',
    '#1=P(1.);#2=P(2.);#3=L(#1,#2);#4=P(4.);#5=V(#4);#6=P(6.);#7=V(#6);',
    '#1=P(2.);#2=P(1.);#3=L(#1,#2);#4=P(9.);#5=V(#4);#6=P(4.);#7=V(#6);#8=P(6.);#9=V(#8);',
    ['+4', '+5', '1>1 1.>2.', '2>2 2.>1.'],
  ],
])('%s', (_, first, second, expected) => {
  expect(summary(first, second)).toEqual(expected)
})

test('with a schema, the order in a SET is no change, and that in a LIST is', () => {
  const text =
    'SCHEMA test; ENTITY p; x : REAL; END_ENTITY; ENTITY g; a : SET OF p; b : LIST OF p; END_ENTITY; END_SCHEMA;'
  const [schema] = loadSchemas([{ file: '', text }]).schemas
  const group = (set, list) => `#1=P(1.);#2=P(2.);#3=G((${set}),(${list}));`
  expect(summary(group('#1,#2', '#1,#2'), group('#2,#1', '#1,#2'), schema)).toEqual([])
  expect(summary(group('#1,#2', '#1,#2'), group('#2,#1', '#2,#1'), schema)).toEqual(['3>3 (#1,#2)>(#2,#1)'])
})

test('any one changed number in the shuffled sample is found, and nothing else', () => {
  const file = readExchangeFile(readFileSync(samplePath('skid.stp')))
  expect(compared(file, renumbered(file, 1).copy)).toMatchObject({
    unchanged: file.instanceCount,
    added: [],
    header: [],
  })
  const NUMBER = /(?<=[,(]-?)\d+\.(?=[^']*$)/
  const textOf = (row) => Buffer.from(file.bytes.subarray(file.spanOf(row).start, file.spanOf(row).end)).toString()
  const rows = Array.from({ length: file.rowCount }, (_, row) => row).filter((row) => NUMBER.test(textOf(row)))
  for (const id of rows.filter((_, at) => at % 25 === 0).map((row) => file.idOf(row))) {
    const { copy, ids } = renumbered(file, id, (text, each) => (each === id ? text.replace(NUMBER, '77$&') : text))
    expect(compared(file, copy)).toMatchObject({
      added: [],
      removed: [],
      changed: [{ id: ids.get(id), before: { id } }],
    })
  }
})

test('random edits of values, swaps among them, are listed exactly', () => {
  const file = readExchangeFile(readFileSync(samplePath('skid.stp')))
  for (let seed = 1; seed <= 25; seed++) {
    const { copy, ids } = withEditedValues(file, seed, seed % 5 === 0 ? 200 : seed)
    const { added, removed, changed } = compared(file, copy)
    const pairs = changed.map(({ id, before }) => [before.id, id])
    expect({ seed, added, removed, pairs }).toEqual({ seed, added: [], removed: [], pairs: ids.map((id) => [id, id]) })
  }
})

const numbers = (count, edit = (texts) => texts) => `(${edit(Array.from({ length: count }, (_, at) => `${at}.`))})`
const words = 'very '.repeat(600)

test.each([
  ['a member', numbers(900), numbers(900, (all) => all.with(800, '-1.')), ['2[801] 800. -1.']],
  [
    'the last digit of a point',
    '(6.,-32.47595264,-22.250001)',
    '(6.,-32.47595264,-22.250002)',
    ['2[3] -22.250001 -22.250002'],
  ],
  ['a member less', numbers(900), numbers(900, (all) => all.toSpliced(800, 1)), ['2[801] 800. null']],
  [
    'a member more, and a changed one',
    numbers(900),
    numbers(900, (all) => all.with(800, '-1.').toSpliced(50, 0, '0.5')),
    ['2[51] null 0.5', '2[802] 800. -1.'],
  ],
  [
    'a list in a list, past another spelling',
    `(L(${numbers(50)}),L(${numbers(50)}))`,
    `(L(${numbers(50, (all) => all.with(1, '1.0'))}),L(${numbers(50, (all) => all.with(49, '7.'))}))`,
    ['2[2][50] 49. 7.'],
  ],
  [
    'a string',
    `'${words}old ${words}'`,
    `'${words}\\X2\\0416\\X0\\ ${words}'`,
    ['2, from character 3,001 …y very very old very very v… …y very very Ж very very v…'],
  ],
])('of a long value, the part that differs is given: %s', (_, before, after, expected) => {
  const [{ attributes }] = compared(readRecords(`#1=A('a',${before});`), readRecords(`#1=A('a',${after});`)).changed
  expect(attributes[0].parts.map((part) => `${part.name} ${part.before} ${part.after}`)).toEqual(expected)
})

test('the parts past a hundred are counted', () => {
  const [first, second] = [numbers(150), numbers(150, (all) => all.reverse())].map((list) => `#1=A('a',${list});`)
  const [{ parts, moreParts }] = compared(readRecords(first), readRecords(second)).changed[0].attributes
  expect([parts.length, moreParts]).toEqual([100, 50])
})
