import { backwardRuns, byteEditsOf } from '@main/workers/text/byte-edits'
import { mergedEdit } from '@shared/part21/edit/change'
import { LineIndex } from '@shared/part21/lines'
import { editedBytes } from '@shared/part21/rescan'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const edit = (line, column, endLine, endColumn, text) => ({ line, column, endLine, endColumn, text })

function apply(original, edits, encoding = 'utf-8') {
  const applyRun = (bytes, run) =>
    editedBytes(bytes, mergedEdit(bytes, byteEditsOf({ bytes, encoding, lines: new LineIndex(bytes, encoding) }, run)))
  return Buffer.from(backwardRuns(edits).reduce(applyRun, original))
}

const applyToText = (text, ...edits) => apply(Buffer.from(text), edits).toString()

test('columns count UTF-16 units, and not the byte order mark', () => {
  expect(applyToText('\ufeffé😀ab', edit(1, 4, 1, 5, 'ü'))).toBe('\ufeffé😀üb')
})

test.each([
  [1, 'a\r\n\r\nb\nc\rd'],
  [2, 'a\r\nb\n\nc\rd'],
  [3, 'a\r\nb\nc\r\rd'],
  [4, 'a\r\nb\nc\rd\r'],
])('a new line in line %i takes the line end that is there', (line, expected) => {
  expect(applyToText('a\r\nb\nc\rd', edit(line, 2, line, 2, '\n'))).toBe(expected)
})

test('a CR and an LF that an edit brings together stay two line ends', () => {
  expect(applyToText('a\rb\nc', edit(2, 1, 2, 2, ''))).toBe('a\r\r\nc')
})

test.each([
  ['windows-1252', [0xe9], '€\x81', [0x80, 0x81]],
  ['gbk', [0xd3, 0xc3], '户', [0xbb, 0xa7]],
  ['shift_jis', [0xcc], '\\ィ', [0x5c, 0x83, 0x42]],
])('text is written in %s', (encoding, old, text, added) => {
  expect([...apply(Buffer.from(old), [edit(1, 2, 1, 2, text)], encoding)]).toEqual([...old, ...added])
})

test('a character that the encoding lacks is refused, with the way to write it', () => {
  expect(() => apply(Buffer.from([0xe9]), [edit(1, 1, 1, 1, 'aЖ')], 'windows-1252')).toThrow('\\X2\\0416\\X0\\')
})

test('an edit that ends before it starts is refused', () => {
  expect(() => applyToText('abc', edit(1, 3, 1, 1, ''))).toThrow('ends before it starts')
})

test('replacing all is one run, which keeps the bytes between its edits', () => {
  const edits = [3, 2, 1].map((line) => edit(line, 1, line, 2, 'yy'))
  expect(backwardRuns(edits)).toHaveLength(1)
  expect(apply(Buffer.from('x\xff\r\nx\nx\r', 'latin1'), edits).toString('latin1')).toBe('yy\xff\r\nyy\nyy\r')
})

test("any edits give the editor's text, whatever the line ends", () => {
  const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''))
  const normalised = (text) => text.replace(/\r\n?/g, '\n')
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(3), textOf(['b', 'ß', '\n'])), { maxLength: 6 })
  const agrees = fc.property(textOf(['a', 'é', '語', '\n', '\r', '\r\n']), changes, (original, wanted) => {
    let shown = normalised(original)
    const placeOf = (offset) => {
      const lines = shown.slice(0, offset).split('\n')
      return [lines.length, lines.at(-1).length + 1]
    }
    const edits = wanted.map(([at, length, text]) => {
      const start = at % (shown.length + 1)
      const made = edit(...placeOf(start), ...placeOf(start + length), text)
      shown = shown.slice(0, start) + text + shown.slice(start + length)
      return made
    })
    expect(normalised(applyToText(original, ...edits))).toBe(shown)
  })
  fc.assert(agrees, { seed: 21, numRuns: 2000 })
})
