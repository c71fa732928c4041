import { UserError } from '../../common/user-error'
import type { ExchangeFile } from '../exchange-file'
import { Lexer } from '../lexer'
import type { ByteEdit } from '../rescan'
import { grown } from '../shared-arrays'

/**
 * Numbers the instances from `first` in the order written, those of the REFERENCE section included. An id that
 * nothing has gets a number after the last, so that it still dangles. The result is one edit: there can be millions.
 */
export function renumber(file: ExchangeFile, first: number): { edits: ByteEdit[]; newIds: Map<number, number> } {
  const { bytes, data } = file
  const numbersAfter = (sign: string): number[] =>
    data.externals.filter(({ name }) => name.startsWith(sign)).map(({ name }) => Number(name.slice(1)))
  // `@12` and `#12` may not both be in one file.
  const reserved = new Set(numbersAfter('@'))
  const newIds = new Map<number, number>()
  let next = first
  const newIdOf = (id: number): number => {
    const known = newIds.get(id)
    if (known !== undefined) return known
    while (reserved.has(next)) next++
    if (!Number.isSafeInteger(next)) throw new UserError('bad-answer', 'The ids would be too high. Start lower.')
    newIds.set(id, next)
    return next++
  }
  numbersAfter('#').forEach(newIdOf)
  data.records.ids.forEach(newIdOf)

  let written: Uint8Array = new Uint8Array(bytes.length)
  let [start, end, length] = [-1, 0, 0]
  forEachId(file, ({ number, start: from, end: to }) => {
    const id = newIdOf(number)
    if (id === number) return
    if (start < 0) start = end = from
    const text = `#${id}`
    const needed = length + from - end + text.length
    if (needed > written.length) written = grown(Uint8Array, written, Math.ceil(needed * 1.25))
    while (end < from) written[length++] = bytes[end++]
    for (let at = 0; at < text.length; at++) written[length++] = text.charCodeAt(at)
    end = to
  })
  return { edits: start < 0 ? [] : [{ start, end, bytes: written.slice(0, length) }], newIds }
}

/** Each record is read on its own, so that a string left open in one cannot hide the ids of the next. */
function forEachId({ bytes, data }: ExchangeFile, visit: (token: Lexer) => void): void {
  const { starts, ends } = data.records
  const lexer = new Lexer(bytes, data.strings)
  let from = data.header.at(-1)?.parameters.end ?? 0
  const readUpTo = (limit: number): void => {
    if (limit <= from) return
    for (let token = lexer.seek(from, limit); token !== 'end'; token = lexer.next()) {
      if (token === 'reference') visit(lexer)
    }
    from = limit
  }
  for (let row = 0; row < starts.length; row++) {
    readUpTo(starts[row])
    readUpTo(ends[row])
  }
  readUpTo(data.sections.at(-1)?.end ?? 0)
}
