import { splicesOf } from '@main/workers/text/splices'
import { History } from '@main/workspace/document/history'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { exchangeText } from '../../../support/exchange'
import { useWorkspaces } from '../../../support/workspace'

const start = useWorkspaces()

/** Types each `[start, end, text, time]` into `text`, and gives the steps as `removed>inserted`. */
function stepsOf(text, ...keystrokes) {
  const history = new History()
  for (const [start, end, typed, at = 0] of keystrokes) {
    history.recordTyping(splicesOf(Buffer.from(text), [{ start, end, bytes: Buffer.from(typed) }]), at)
    text = text.slice(0, start) + typed + text.slice(end)
  }
  const steps = []
  for (; history.toUndo; history.move('undo')) {
    const [{ removed, inserted }] = history.toUndo.splices
    steps.unshift(`${Buffer.from(removed)}>${Buffer.from(inserted)}`)
  }
  return steps
}

test('typing makes a step of each word, line, run of deletions, place and pause', () => {
  expect(stepsOf('', ...[...'ab cd\ne'].map((key, at) => [at, at, key]))).toEqual(['>ab', '> cd', '>\ne'])
  expect(stepsOf('abcd', [2, 3, ''], [1, 2, ''], [1, 2, ''])).toEqual(['bcd>'])
  expect(stepsOf('abcd', [0, 1, 'x'], [4, 4, 'y'])).toEqual(['a>x', '>y'])
  expect(stepsOf('', [0, 0, 'a'], [1, 1, 'b', 5000])).toEqual(['>a', '>b'])
})

const linesOf = (text) => text.split(/\r\n?|\n/)

function follow(text, { line, column, endLine, endColumn, text: inserted }) {
  const offset = (line, column) => text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1)
  return text.slice(0, offset(line, column)) + linesOf(inserted).join('\n') + text.slice(offset(endLine, endColumn))
}

const RECORDS = "#1=A('é',\r\n1.);\r#2=B(#1);\n\r\n#3=C('ü');"
const pieces = fc.constantFrom('', 'x', 'é', '\n', '\r', '\r\n', "'", ';', '#4=D();')
const action = fc.record({
  typed: fc.boolean(),
  places: fc.array(fc.tuple(fc.nat(6), fc.nat(3), pieces), { minLength: 1, maxLength: 3 }),
  from: fc.nat(40),
})

test.each([
  ['a.stp', Buffer.from(`\ufeff${exchangeText(RECORDS)}`)],
  ['b.stp', Buffer.from(exchangeText(`${RECORDS}/*\x81\xff\xe2\x82*/`), 'latin1'), 'windows-1252'],
  ['c.exp', Buffer.from('\ufeffSCHEMA s;\r\n(* é\r😀 *)\nENTITY e;\r\n  a : REAL; -- ü\nEND_ENTITY;\r\nEND_SCHEMA;')],
])('any edits of %s, undone, restore the bytes, and redone, give them again', async (name, original, encoding?) => {
  const { api, workspace, put, open } = start()
  const documentId = (await open(put(name, original))).id
  const document = workspace.document(documentId)
  // Stray bytes give nothing to guess by.
  if (encoding) await document.reopenWith(document.state.version, encoding)
  const bytes = () => Buffer.from(document.engine.content.bytes)
  const engineText = async () => linesOf((await api.getText({ documentId })).text).join('\n')
  let editor = await engineText()
  const followed = async ({ edits }) => expect((editor = edits.reduce(follow, editor))).toBe(await engineText())
  const undoOrRedo = async (direction) => {
    while (document.state[direction])
      await followed(await api[direction]({ documentId, version: document.state.version }))
  }

  async function act({ typed, places, from }) {
    const { version } = document.state
    const { length } = typed ? editor : bytes()
    let at = Math.max(12, length - 30 - from)
    const spans = places.map(([gap, size, text]) => [
      Math.min(length, (at += gap)),
      Math.min(length, (at += size)),
      text,
    ])
    if (!typed) {
      const edits = spans.map(([start, end, text]) => ({ start, end, bytes: Buffer.from(text) }))
      // Half a UTF-8 character is no text that an editor could follow.
      const splits = edits.some(({ start, end }) => [start, end].some((at) => (bytes()[at] & 0xc0) === 0x80))
      if (!splits) await followed(await document.change(version, () => ({ label: 'Change', edits })))
      return
    }
    const placeOf = (offset) => ((lines) => [lines.length, lines.at(-1).length + 1])(linesOf(editor.slice(0, offset)))
    const edits = spans.reverse().map(([start, end, text]) => {
      const [[line, column], [endLine, endColumn]] = [placeOf(start), placeOf(end)]
      return { line, column, endLine, endColumn, text }
    })
    await api.editText({ documentId, version, edits })
    editor = await engineText()
  }

  const property = fc.asyncProperty(fc.array(action, { minLength: 1, maxLength: 6 }), async (actions) => {
    await act({ typed: true, places: [[0, 0, 'x']], from: 0 })
    for (const each of actions) await act(each)
    const edited = bytes()
    await undoOrRedo('undo')
    expect([bytes(), document.state.unsaved]).toEqual([original, false])
    await undoOrRedo('redo')
    expect(bytes()).toEqual(edited)
    await undoOrRedo('undo')
  })
  await fc.assert(property, { seed: 10303, numRuns: 25, endOnFailure: true })
})

test('a change of thousands of places is one named step, and a stale one is refused', async () => {
  const { api, workspace, put, open } = start()
  const text = exchangeText(Array.from({ length: 5000 }, (_, at) => `#${at + 1}=A($);`).join('\n'))
  const document = workspace.document((await open(put('a.stp', text))).id)
  const edits = [...text.matchAll(/\$/g)].map(({ index }) => ({
    start: index,
    end: index + 1,
    bytes: Buffer.from('1.'),
  }))
  const plan = () => ({ label: 'Fill in', edits, select: 7 })
  expect(await document.change(0, plan)).toMatchObject({ version: 1, select: 7, edits: { length: 5000 } })
  await expect(document.change(0, plan)).rejects.toThrow('The text has changed')
  expect(document.state).toMatchObject({ undo: 'Fill in', redo: null })
  expect((await api.undo({ documentId: document.id, version: 1 })).cursor).toEqual({ line: 8, column: 7 })
  expect(document.state).toMatchObject({ undo: null, redo: 'Fill in', unsaved: false })
})
