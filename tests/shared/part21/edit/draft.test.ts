import { expect, test } from 'vitest'
import { withEdits } from '@shared/part21/edit/change'
import { Draft } from '@shared/part21/edit/draft'
import { exchangeText, readRecords, readText } from '../../../support/exchange'
import { recordsOf, textOf } from '../../views/forms/support'

function drafted(records, edit) {
  const file = readRecords(records)
  const draft = new Draft(file)
  edit(draft, file.record(0).parts[0].parameters.value)
  return recordsOf(withEdits(file, draft.edits()))
}

test('a step that overlaps an earlier one is dropped whole', () => {
  const records = drafted('#1=A((1,2),3);', (draft, [list, last]) => {
    draft.replace(list, '$')
    draft.beginStep()
    draft.replace(list.value[1], '8')
    draft.replace(last, '9')
  })
  expect(records).toBe('#1=A($,3);')
})

test('what two steps both write is written once', () => {
  const records = drafted('#1=A(1,2);', (draft, [first, second]) => {
    draft.insert(first.end, '.')
    draft.beginStep()
    draft.insert(first.end, '.')
    draft.replace(second, '9')
  })
  expect(records).toBe('#1=A(1.,9);')
})

test.each([
  [[0], [], '(2, 3)'],
  [[1], [], '(1, 3)'],
  [[0, 2], [], '(2)'],
  [[0, 1, 2], [], '()'],
  [[2], ['4', '5'], '(1, 2,4,5)'],
  [[0, 1, 2], ['4'], '(4)'],
])('removing members %j and appending %j gives %s', (removed, appended, expected) => {
  const records = drafted('#1=A((1, 2, 3));', (draft, [list]) => {
    for (const index of removed) draft.removeMember(list, index)
    for (const text of appended) draft.appendMember(list, text)
  })
  expect(records).toBe(`#1=A(${expected});`)
})

test('a new record has the file’s line ends, and an id that nothing refers to', () => {
  const file = readText(exchangeText('#1=A(#7);').replaceAll('\n', '\r\n'))
  const draft = new Draft(file)
  expect([draft.add('B()'), draft.add('B()')]).toEqual([8, 8])
  expect(textOf(withEdits(file, draft.edits()))).toContain('#1=A(#7);\r\n#8=B();\r\nENDSEC')
})
