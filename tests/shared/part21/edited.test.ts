import fc from 'fast-check'
import { expect, it } from 'vitest'
import { spliceBetween } from '@shared/part21/delta'
import { ExchangeFile, readExchangeFile } from '@shared/part21/exchange-file'
import { bytesOf, readRecords } from '../../support/exchange'

const RECORDS = `#1=POINT('a;b',(0.,1.5,-2.E3));
#2=LINE('it''s',#1,#3); /* #9=NOT(); */
#3=(NAMED(*)UNIT(.MILLI.,$));#4=SET_OF((#1,#2,SPAN(2.)),"0F");
#5=POINT('\\X2\\00E9\\X0\\',
  (1.,2.));
ENDSEC;
DATA;
#6=LINE('é',#5,#40);`

// prettier-ignore
const FRAGMENTS = [
  '', "'", ';', '(', ')', ',', '#', '=', '/*', '*/', '\n', '\r', ' ', '1', '.', 'é', '\\', '"', 'x', '#1', '#40=A(#2);',
  '#2=B(', 'ENDSEC;', 'DATA;', '#8=&SCOPE', 'ENDSCOPE A();', 'END-ISO-10303-21;',
]

/** Everything that a reader of the file can see. Type indexes are left out, since an edit keeps the old numbering. */
function observed(file) {
  const rows = Array.from({ length: file.rowCount }, (_, row) => ({
    record: file.record(row),
    span: file.spanOf(row),
    type: file.typeOf(row),
    uses: [...file.referencesOf(row)],
    users: [...file.usersOf(row)],
  }))
  const { header, encoding, findings, instanceCount, lines } = file
  const byType = Object.fromEntries(
    file.usedTypes.map((type) => [JSON.stringify(file.types[type]), [...file.rowsOfType(type)]]),
  )
  const lineStarts = Array.from({ length: lines.lineCount }, (_, at) => lines.offsetOf({ line: at + 1, column: 1 }))
  return {
    byType,
    lineStarts,
    entities: file.data.header,
    header,
    encoding,
    findings,
    instanceCount,
    sections: file.data.sections,
    rows,
  }
}

const anyEdit = fc.record({ back: fc.nat(260), length: fc.nat(12), text: fc.constantFrom(...FRAGMENTS) })
const anyEdits = fc.array(anyEdit, { minLength: 1, maxLength: 6 })

function editIn({ bytes }, { back = 0, near, pick, length, text }) {
  const places = near ? [...Buffer.from(bytes).toString('latin1').matchAll(near)] : []
  const start = places[pick % places.length]?.index ?? Math.max(0, bytes.length - back)
  return { start, end: Math.min(bytes.length, start + Math.max(0, length - 4)), bytes: bytesOf(text) }
}

/** Keystrokes in the header, and in the digits of ids and references, which take the short ways. */
const aimedEdit = fc.record({
  near: fc.constantFrom(/(?<=#)\d/g, /(?<=[(,])#/g, /(?<=FILE_[^;]*)[^;]/g),
  pick: fc.nat(200),
  length: fc.constantFrom(0, 5, 6),
  text: fc.constantFrom('', '1', '2', '3', '5', '#1,', '#5,', "'", ';', ')', '/*', 'é', '4;', '4294967296'),
})

it.each([
  ['anywhere', anyEdits, 500],
  ['in ids and the header', fc.array(aimedEdit, { minLength: 1, maxLength: 6 }), 200],
])('gives after edits %s what a full read of the text gives', (_, arbitrary, numRuns) => {
  const agrees = (edits) => {
    let file = readRecords(RECORDS)
    observed(file)
    for (const each of edits) {
      const edit = editIn(file, each)
      const expected = Buffer.concat([file.bytes.subarray(0, edit.start), edit.bytes, file.bytes.subarray(edit.end)])
      file = file.edited(edit)
      expect(expected.equals(file.bytes)).toBe(true)
      expect(observed(file)).toEqual(observed(readExchangeFile(expected)))
    }
  }
  fc.assert(fc.property(arbitrary, agrees), { seed: 10303, numRuns })
})

it('has the same records outside the splice between any two versions, related or not', () => {
  const textsOf = (file, from, to = file.rowCount) =>
    Array.from({ length: to - from }, (_, at) => {
      const { start, end } = file.spanOf(from + at)
      return `${file.idOf(from + at)} ${file.bytes.subarray(start, end).join()}`
    })
  const holds = (edits, parents) => {
    const versions = [readRecords(RECORDS)]
    edits.forEach((edit, at) => {
      const parent = versions[Math.min(parents[at] ?? at, at)]
      versions.push(parent.edited(editIn(parent, edit)))
    })
    versions.push(readExchangeFile(versions.at(-1).bytes))
    for (const old of versions) {
      for (const file of versions) {
        const { firstRow, oldEnd, newEnd } = spliceBetween(old, file)
        expect(firstRow).toBeLessThanOrEqual(Math.min(oldEnd, newEnd))
        expect([textsOf(file, 0, firstRow), textsOf(file, newEnd)]).toEqual([
          textsOf(old, 0, firstRow),
          textsOf(old, oldEnd),
        ])
      }
    }
  }
  fc.assert(fc.property(anyEdits, fc.array(fc.nat(6)), holds), { seed: 10303, numRuns: 150 })
})

it('knows the edited rows in another thread, without reading the text', () => {
  const old = readRecords(RECORDS)
  const typed = (file, row) => {
    const end = file.spanOf(row).end - 2
    return file.edited({ start: end, end, bytes: bytesOf(' ') })
  }
  const posted = ({ data }) => new ExchangeFile({ ...structuredClone(data), bytes: new Uint8Array() })
  const file = typed(typed(old, 1), 2)
  expect(spliceBetween(posted(old), posted(file))).toEqual({ firstRow: 1, oldEnd: 3, newEnd: 3 })
  expect(spliceBetween(posted(file), posted(old))).toEqual({ firstRow: 1, oldEnd: 3, newEnd: 3 })
})

it('still misses the keyword of a section whose first record is edited', () => {
  const old = readRecords('#1=A();ENDSEC;#2=A();')
  const end = old.spanOf(1).end - 2
  expect(old.edited({ start: end, end, bytes: bytesOf('1') }).findings).toEqual(old.findings)
})

it('shares the links and the groups with the version before, unless an edit changes them', () => {
  const old = readRecords(RECORDS)
  const { users, byType } = old
  const typedAfter = (text, typed) => {
    const end = Buffer.from(old.bytes).indexOf(text) + text.length
    return old.edited({ start: end, end, bytes: bytesOf(typed) })
  }
  for (const file of [typedAfter('1.5', '5'), typedAfter("FILE_NAME('", 'a')]) {
    expect(file.data.links).toBe(old.data.links)
    expect(file.users).toBe(users)
    expect(file.byType).toBe(byType)
  }
  const redirected = typedAfter(',#3', '0')
  expect(redirected.data.links.slots).toBe(old.data.links.slots)
  expect(redirected.byType).toBe(byType)
  expect(redirected.data.derived.users.rows).toHaveLength(users.rows.length - 1)
})

it('copies a long text rightly, however far an edit moves it', () => {
  const old = readRecords(Array.from({ length: 20_000 }, (_, at) => `#${at + 1}=A(${at});`).join('\n'))
  const { start } = old.spanOf(3)
  for (let length = 1; length <= 8; length++) {
    const file = old.edited({ start, end: start, bytes: bytesOf(' '.repeat(length)) })
    expect(Buffer.compare(file.bytes.subarray(start + length), old.bytes.subarray(start))).toBe(0)
  }
})

it('leaves the earlier version as it was', () => {
  const file = readRecords(RECORDS)
  const before = observed(file)
  file.edited({ ...file.spanOf(1), bytes: bytesOf('#7=OTHER(#1);') })
  expect(observed(file)).toEqual(before)
})
