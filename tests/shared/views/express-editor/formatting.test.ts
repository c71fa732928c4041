import { expect, test } from 'vitest'
import { formattingSplices, offsetAfter } from '@shared/views/express-editor/formatting'
import { spliced } from '@shared/views/express-editor/splices'
import { parseDeclarations } from '@shared/express/parse/parse'
import { formatSource } from '@shared/express/print/format'

const UNTIDY = `schema s; constant a : real := (1); end_constant; (* Größe 𝄞 *)
entity   tank; depth:real; -- deep
where w:((depth>a)); end_entity; end_schema;`
const read = (text) => parseDeclarations('', text)

test.each([UNTIDY, 'rule r for(e);where true;end_rule;'])('the edits give the formatted text', (text) => {
  expect(spliced(text, formattingSplices(read(text)))).toBe(formatSource(read(text)))
})

test('names are left alone, and the cursor stays in its name', () => {
  const splices = formattingSplices(read(UNTIDY))
  expect(splices.filter(({ text }) => /tank|depth/.test(text))).toEqual([])
  expect(spliced(UNTIDY, splices).slice(offsetAfter(splices, UNTIDY.indexOf('pth>')))).toMatch(/^pth > a/)
})

test('a formatted text needs no edit, whatever its line ends and byte order mark', () => {
  expect(formattingSplices(read(`\ufeff${formatSource(read(UNTIDY)).replaceAll('\n', '\r\n')}`))).toEqual([])
})
