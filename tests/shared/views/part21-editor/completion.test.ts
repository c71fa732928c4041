import { completionsAt } from '@shared/views/part21-editor/completion'
import { expect, test } from 'vitest'
import { askAt, withHeader } from './marked'

const offered = (marked, options?) =>
  askAt(completionsAt, marked, options)?.items.map(({ label, snippet }) => snippet ?? label) ?? []

const PIPES = "#1=PIPE('a',.OIL.,$);\n#2=RUN('',(#1),.F.);\n#13=HOSE('b',*,$);\n"

test.each([
  [
    '#1=|',
    [
      "HOSE('${1:name}',*,${2:\\$});",
      "PIPE('${1:name}',${2:carries},${3:\\$});",
      "RUN('${1:name}',(${2:pipes}),${3:closed});",
    ],
  ],
  ["#1=RUN();\n#2=P|I('');", ['RUN', 'HOSE', 'PIPE']],
  [
    "#1=(ITEM('')|)",
    ["ITEM('${1:name}')", 'HOSE()', 'PIPE(${1:carries},${2:\\$})', 'RUN((${1:pipes}),${2:closed})'].sort(),
  ],
  ["#1=PIPE('',.|", ['.WATER.', '.STEAM.', '.OIL.']],
  ["#1=RUN('',(),|);", ['.F.', '.T.']],
  ["#1=HOSE('',|", ['*']],
  [`${PIPES}#4=PIPE('',.OIL.,|`, ['$', 'DISTANCE($1)', "LABEL('$1')", 'SPAN(($1))', '#13', '#1']],
  [`${PIPES}#4=RUN('',(#|),.F.);`, ['#13', '#1']],
  [`${PIPES}#4=RUN('',(#1|),.F.);`, ['#1', '#13']],
  [`${PIPES}|`, ['#14=']],
  [`${PIPES}#|\n#20=RUN();`, ['#21=']],
  ['|', ['#1=']],
  [`|${PIPES}`, []],
  [`${PIPES}#4=RUN('#|`, []],
  [`${PIPES}#4=RUN('',(/* #| */`, []],
  ["#1=PIPE('',.OIL.,DISTANCE(1.|", []],
  ["#1=PIPE('',.OIL. |", []],
])('completion in %j', (marked, expected) => expect(offered(marked)).toEqual(expected))

test('the header offers its entities', () => {
  expect(offered(withHeader('FILE_S|'))).toContain("FILE_SCHEMA(('${1:schema_identifiers}'));")
})

test('without a schema, the file’s own entities and all its ids are offered', () => {
  expect(offered(`${PIPES}#4=PI|`, { withSchema: false })).toEqual(['HOSE($1);', 'PIPE($1);', 'RUN($1);'])
  expect(offered(`${PIPES}#4=A(#|`, { withSchema: false })).toEqual(['#13', '#2', '#1'])
})

test('a whole word is replaced, with its dots', () => {
  expect(askAt(completionsAt, "#1=PIPE('',.O|IL.,$);").range).toMatchObject({ column: 12, endColumn: 17 })
})

test('many ids are cut short, nearest first', () => {
  const pipes = Array.from({ length: 300 }, (_, at) => `#${at + 1}=PIPE('p',.OIL.,$);\n`).join('')
  const { items, incomplete } = askAt(completionsAt, `${pipes}#400=RUN('',(|`)
  expect([items.length, incomplete]).toEqual([100, true])
  expect(items[0]).toMatchObject({ label: '#300', detail: 'p · pipe' })
})
