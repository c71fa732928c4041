import { definitionAt } from '@shared/views/part21-editor/navigation'
import { referencesAt } from '@shared/views/part21-editor/references'
import { renameId } from '@shared/views/part21-editor/rename'
import { withEdits } from '@shared/part21/edit/change'
import { exchangeText } from '../../../support/exchange'
import { expect, test } from 'vitest'
import { askAt } from './marked'

test.each([
  ["#1=PIPE();\n#2=RUN('',(#1|));", 'here 8:1'],
  ["#2=RUN('',(#1|));", null],
  ['#1=PI|PE();', 'test.exp 13:8'],
  ["#1=PIPE('',.OIL.,LA|BEL(''));", 'test.exp 2:6'],
  ["#1=PIPE('',.STE|AM.,$);", 'test.exp 6:49'],
  ["#1=PIPE('',.O|IL.,$);", 'test.exp 7:47'],
  ["#1=RUN('',(),.|T.);", null],
])('definition in %j', (marked, expected) => {
  const found = askAt(definitionAt, marked)
  expect(found && `${found.path ?? 'here'} ${found.range.line}:${found.range.column}`).toBe(expected)
})

const references = (marked, filter = '') => askAt((instances, at) => referencesAt(instances, at, filter), marked)
const USERS = "\n#2=RUN('north',(#1,#1),.F.);\n#3=HOSE('south',*,#1);"

test.each([
  [`#|1=PIPE();${USERS}`, '', ['#2 run north · as pipes 9:17', '#3 hose south · as bore 10:19']],
  [`#1=PIPE(|);${USERS}`, 'SOUTH hose', ['#3 hose south · as bore 10:19']],
  [`#1=PI|PE('a');${USERS}`, '', ['#1 pipe a 8:1', '#3 hose south 10:1']],
  ["#3=HOSE('south',*,#|1);", '', ['#3 hose south · as bore 8:19']],
])('references in %j', (marked, filter, expected) => {
  const { places } = references(marked, filter)
  expect(places.map(({ label, detail, range }) => `${label} ${detail} ${range.line}:${range.column}`)).toEqual(expected)
})

test('all of many users are counted and filtered, and the first are listed', () => {
  const marked = `#|1=PIPE();${Array.from({ length: 999 }, (_, at) => `#${at + 2}=HOSE('',*,#1);`).join('\n')}`
  const { places, total } = references(marked)
  expect([places.length, total]).toEqual([200, 999])
  expect(references(marked, '#1000').total).toBe(1)
})

const renamed = (marked, name) =>
  askAt(({ file }, at) => new TextDecoder().decode(withEdits(file, renameId(file, at, name).edits).bytes), marked)

test.each([
  ["#1=A('#1',#1);#11=B((#|1,#11));/* #1 */", '#7', "#7=A('#1',#7);#11=B((#7,#11));/* #1 */"],
  ['#1=A();#|1=A();#2=B(#1);', '7', '#1=A();#7=A();#2=B(#1);'],
  ['#|1=A();#2=B();#2=B(#1);', '7', '#7=A();#2=B();#2=B(#7);'],
])('rename in %j', (marked, name, expected) => expect(renamed(marked, name)).toBe(exchangeText(expected)))

test.each([
  ['#|1=A();#2=B();', '#2', '#2 is taken. The next free id is #3.'],
  ['#|1=A();', 'pump', 'An id is a whole number'],
  ['#1=A(#|5);', '6', 'The file has no #5.'],
  ['#1=A|B();', '6', 'Only an id'],
])('no rename in %j to %s', (marked, name, message) => expect(() => renamed(marked, name)).toThrow(message))
