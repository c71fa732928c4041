import fc from 'fast-check'
import { expect, it } from 'vitest'
import { readExchangeFile } from '@shared/part21/exchange-file'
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
  '', "'", ';', '(', ')', ',', '#', '=', '/*', '*/', '\n', ' ', '1', '.', 'é', '\\', '"', 'x', '#1', '#40=A(#2);',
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
  const { header, encoding, findings, instanceCount } = file
  return { header, encoding, findings, instanceCount, sections: file.data.sections, rows }
}

it('gives after any edits what a full read of the text gives', () => {
  const edit = fc.record({ back: fc.nat(260), length: fc.nat(12), text: fc.constantFrom(...FRAGMENTS) })
  const agrees = (edits) => {
    let file = readRecords(RECORDS)
    for (const { back, length, text } of edits) {
      const start = Math.max(0, file.bytes.length - back)
      const end = Math.min(file.bytes.length, start + Math.max(0, length - 4))
      const expected = Buffer.concat([file.bytes.subarray(0, start), bytesOf(text), file.bytes.subarray(end)])
      file = file.edited({ start, end, bytes: bytesOf(text) })
      expect(expected.equals(file.bytes)).toBe(true)
      expect(observed(file)).toEqual(observed(readExchangeFile(expected)))
    }
  }
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), agrees), { seed: 10303, numRuns: 500 })
})

it('leaves the earlier version as it was', () => {
  const file = readRecords(RECORDS)
  const before = observed(file)
  file.edited({ ...file.spanOf(1), bytes: bytesOf('#7=OTHER(#1);') })
  expect(observed(file)).toEqual(before)
})
