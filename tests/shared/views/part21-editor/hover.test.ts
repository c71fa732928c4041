import { hoverAt } from '@shared/views/part21-editor/hover'
import { expect, test } from 'vitest'
import { askAt, withHeader } from './marked'

const hover = (marked, options?) =>
  askAt(hoverAt, marked, options)?.blocks.flatMap(({ rows, text, detail = '' }) =>
    rows ? rows.map((row) => row.filter(Boolean).join(' / ')) : `${text} ${detail}`.trim(),
  )

const USED = "#1=PIPE('P-1',.WATER.,$);\n#2=RUN('',(#1,#|1),.F.);"

test.each([
  [USED, ['#1 pipe P-1', "name / 'P-1'", 'carries / .WATER.', 'Used by 1 instance', 'pipes[2] : pipe']],
  ["#2=RUN('',(#9|),.F.);", ['The file has no #9.', 'pipes[1] : pipe']],
  [
    "#1=PI|PE('',.WATER.,$);\n#2=HOSE('',*,$);",
    [
      'pipe entity, subtype of item',
      'Carries a *medium* along.',
      'name / label / from item',
      'carries / medium',
      'bore / OPTIONAL size',
      '2 instances in this file',
    ],
  ],
  ["#1=PIPE('',.WATER.,DIST|ANCE(2.));", ['distance = REAL', 'In millimetres, always.', 'bore : OPTIONAL size']],
  ["#1=PIPE('',.WATER.,SPAN((1.,|2.)));", ['bore[2] : distance', 'Attribute from pipe']],
  ["#1=PIPE('',.WA|TER.,$);", ['carries : medium', 'Attribute from pipe', 'One of water, steam or oil']],
  ["#1=PIPE('é \\X\\E9|''s',.WATER.,$);", ['name : label', 'Attribute from item', "é é's"]],
  ['#1=PI|PPE();', ['pippe is no entity of the schema', '1 instance in this file']],
  [withHeader("FILE_SCHEMA(('A|'));"), ['schema_identifiers[1] : STRING', 'A']],
  [withHeader("FILE_|SCHEMA(('A'));"), ['file_schema header entity', 'schema_identifiers / LIST [1:?] OF STRING']],
  ["#1=PIPE(/* #|1 */'',.WATER.,$);", undefined],
])('hover in %j', (marked, expected) => expect(hover(marked)).toEqual(expected))

test('ids and strings need no schema', () => {
  const withSchema = false
  expect(hover(USED, { withSchema })).toEqual(['#1 pipe P-1', "1 / 'P-1'", '2 / .WATER.', 'Used by 1 instance'])
  expect(hover("#1=A('\\X\\E9|');", { withSchema })).toEqual(['é'])
})
