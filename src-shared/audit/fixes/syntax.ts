import type { Finding, Span } from '../../common/finding'
import { APOSTROPHE, byteOrderMarkLength, isLineBreak, plainText, SEMICOLON, skipBlanks } from '../../part21/bytes'
import type { Draft } from '../../part21/edit/draft'
import { changeId, idSpanOf } from '../../part21/edit/references'
import { decodeText } from '../../part21/encodings/encoding'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Lexer } from '../../part21/lexer'
import { NO_ROW } from '../../part21/links'
import { RecordParser } from '../../part21/record-parser'
import { compareEntityNames } from '../../part21/record-types'
import { editedBytes } from '../../part21/rescan'
import { encodeString } from '../../part21/strings'
import type { Engine } from '../../rules/validator'
import { replaceFix, safe, type Fixes } from './fix'
import { headerFixes } from './header'
import { pastedFixes, SPELLING_TITLES, spellingFixes } from './spelling'

const FILE_END = 'ENDSEC;\nEND-ISO-10303-21;\n'

/** The fixes for the reader's findings, which need no schema. */
export function* syntaxFixes(finding: Finding, file: ExchangeFile, engine: Engine | null): Fixes {
  if (finding.kind !== 'syntax') return
  const { bytes } = file
  const { code, start, end } = finding
  const row = file.rowAt(start)
  const remove = (span: Span) => (draft: Draft) => draft.removeStatement(span)
  const onNewLine = (text: string): string => (start === 0 || isLineBreak(bytes[start - 1]) ? text : `\n${text}`)
  if (SPELLING_TITLES[code]) return yield* spellingFixes(finding, file)
  switch (code) {
    case 'header-entity':
    case 'header-field':
    case 'no-schema-name':
      return yield* headerFixes(finding, file, engine?.machine.schema.name ?? null)
    case 'byte-order-mark':
      return yield safe(
        replaceFix('remove', 'Remove the byte order mark', { start: 0, end: byteOrderMarkLength(bytes) }),
      )
    case 'pasted-character':
      return yield* pastedFixes(finding, file)
    case 'stray-semicolon':
      return yield safe({ key: 'remove', title: 'Remove the semicolon', apply: remove(finding) })
    case 'missing-semicolon':
      return yield safe(replaceFix('add', 'Add the semicolon', { start: end, end }, ';'))
    case 'missing-keyword': {
      const keyword = /(END-)?ISO-10303-21|ENDSEC|HEADER|DATA/.exec(finding.message)?.[0]
      if (keyword && start === end) {
        const text = start === byteOrderMarkLength(bytes) ? `${keyword};\n` : onNewLine(`${keyword};\n`)
        yield safe(replaceFix('add', `Add ${keyword};`, finding, text))
      }
      return
    }
    case 'misplaced-keyword': {
      const next = skipBlanks(bytes, end)
      return yield {
        key: 'remove',
        title: 'Remove the keyword',
        apply: remove({ start, end: bytes[next] === SEMICOLON ? next + 1 : end }),
      }
    }
    case 'text-outside-file':
    case 'stray-text':
      yield* commentingOut(file, finding)
      return yield { key: 'remove', title: 'Remove the text', apply: remove(finding) }
    case 'unclosed-comment': {
      let lineEnd = end
      while (lineEnd < bytes.length && !isLineBreak(bytes[lineEnd])) lineEnd++
      return yield replaceFix(
        'close',
        'Close the comment at the end of its line',
        { start: lineEnd, end: lineEnd },
        ' */',
      )
    }
    case 'truncated':
      return yield replaceFix(
        'close',
        start < end ? 'Drop the unfinished record and end the file' : 'End the file here',
        finding,
        onNewLine(FILE_END),
      )
    case 'complex-order':
      return yield safe({ key: 'sort', title: 'Put the parts in order', apply: (draft) => sortParts(draft, row) })
    case 'zero-id':
      return yield { key: 'new-id', title: 'Give it a free id', apply: (draft) => changeId(draft, row, draft.freeId()) }
    case 'duplicate-id':
      yield {
        key: 'new-id',
        title: 'Give this record a free id',
        apply: (draft) => draft.replace(idSpanOf(file, row), `#${draft.freeId()}`),
      }
      return yield { key: 'remove', title: 'Remove this record, and keep the first', apply: remove(finding) }
    case 'bad-value':
      if (start < end && bytes[start] !== APOSTROPHE) {
        const text = encodeString(decodeText(bytes.subarray(start, end), file.encoding).replace(/^"(.*)"$/, '$1'))
        yield replaceFix('quote', `Write it as the string ${text}`, finding, text)
      }
      return yield replaceFix(
        'unset',
        'Leave it unset, with $',
        { start, end: /^[,)]$/.test(plainText(bytes, start, end)) ? start : end },
        '$',
      )
    case 'damaged-record':
      if (row !== NO_ROW) yield* damageFixes(file, row, finding)
  }
}

function sortParts(draft: Draft, row: number): void {
  const parts = draft.file
    .record(row)
    .parts.map(({ name, start, parameters }) => ({ name, start, end: parameters.end }))
  const sorted = parts.toSorted((a, b) => compareEntityNames(a.name, b.name))
  parts.forEach((part, at) => draft.replace(part, sorted[at]))
}

function* commentingOut({ bytes }: ExchangeFile, { start, end }: Span): Fixes {
  let last = end
  while (isLineBreak(bytes[last - 1])) last--
  const span = { start, end: last }
  if (!plainText(bytes, start, Math.min(last, start + 100_000)).includes('*/'))
    yield replaceFix('comment-out', 'Make it a comment', span, '/* ', span, ' */')
}

/** Tries each small repair at the damage, and offers those after which the record reads cleanly. */
function* damageFixes(file: ExchangeFile, row: number, { start, end }: Span): Fixes {
  const record = file.spanOf(row)
  const at = (offset: number): Span => ({ start: offset, end: offset })
  const tail = record.end - (file.bytes[record.end - 1] === SEMICOLON ? 1 : 0)
  const repairs: [title: string, place: Span, text: string][] = [
    ['Double the apostrophe', at(file.bytes.lastIndexOf(APOSTROPHE, start)), "'"],
    ['Add the missing comma', at(start), ','],
    ['Add the missing )', at(tail), ')'],
    ['Add the missing ))', at(tail), '))'],
    ['Add the missing (', at(start), '('],
    ['Add the missing =', at(start), '='],
    ['Close the string', at(tail - 1), "'"],
    ['Remove what is out of place', { start, end }, ''],
  ]
  for (const [title, place, text] of repairs) {
    if (place.start >= record.start && readsCleanly(file, record, place, text))
      yield replaceFix(title, title, place, text)
  }
  yield* commentingOut(file, record)
}

function readsCleanly({ bytes, data }: ExchangeFile, record: Span, { start, end }: Span, text: string): boolean {
  const edit = { start: start - record.start, end: end - record.start, bytes: new TextEncoder().encode(text) }
  const repaired = editedBytes(bytes.subarray(record.start, record.end), edit)
  const parser = new RecordParser(new Lexer(repaired, data.strings))
  const faults: string[] = []
  parser.lexer.report = (code) => faults.push(code)
  parser.begin(0, repaired.length, true)
  return parser.instance(0).end === repaired.length && !parser.damaged && !faults.includes('bad-value')
}
