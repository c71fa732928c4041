import { mergedEdit } from '@shared/part21/edit/change'
import { Draft } from '@shared/part21/edit/draft'
import { syntaxFixes } from '@shared/audit/fixes/syntax'
import { expect, test } from 'vitest'
import { exchangeText, readRecords } from '../../../support/exchange'

test.each([
  ['#1\u00a0=A(‘a’,\u00a0\u00a0‘it’’s’);', "#1 =A('a', 'it''s');"],
  ['#1=A();\u00a0#2=A();', '#1=A(); #2=A();'],
])('%s is written plainly', (pasted, plain) => {
  const file = readRecords(pasted)
  const [fix] = syntaxFixes(file.findings[0], file, null)
  const draft = new Draft(file)
  fix.apply(draft, '')
  const fixed = file.edited(mergedEdit(file.bytes, draft.edits()))
  expect([Buffer.from(fixed.bytes).toString(), fixed.findings]).toEqual([exchangeText(plain), []])
})
