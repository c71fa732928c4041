import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { encodeString } from '@shared/part21/strings'
import { codesOf, exchangeText, readRecords, valuesOf } from '../../support/exchange'

function check(written, value, codes: string[] = [], options = {}) {
  const file = readRecords(`#1=A(${written},7);`, options)
  expect({ values: valuesOf(file, 1), codes: codesOf(file) }).toEqual({ values: [value, 7], codes })
}

describe('parameters', () => {
  it.each([
    ['0', 0],
    ['+012', 12],
    ['-40', -40],
    ['2.', 2],
    ['-0.25', -0.25],
    ['1.5E+3', 1500],
    ['3.E-4', 0.0003],
    ['0.1234567890123456789', 0.12345678901234568],
    ['1.7976931348623157E308', Number.MAX_VALUE],
    ['$', null],
    ['*', '*'],
    ['#1', '#1'],
    ['.T.', '.t.'],
    ['.DARK_RED2.', '.dark_red2.'],
    ['"0A5"', '%10100101'],
    ['"31"', '%1'],
    ['"0"', '%'],
    ['()', []],
    ['((1,2),(),(#1))', [[1, 2], [], ['#1']]],
    ['SPAN(2.5)', { span: 2.5 }],
    ['RUN((1,2))', { run: [1, 2] }],
    ["OUTER(INNER('x'))", { outer: { inner: 'x' } }],
    [" /* it's ); #9 */\r\n\t( 1 /**/ , 2 ) ", [1, 2]],
  ])('reads %s', (written, value) => check(written, value))

  it.each([
    ['1.5e3', 1500, 'real-spelling'],
    ['1E3', 1000, 'real-spelling'],
    ['.5', 0.5, 'real-spelling'],
    ['.red.', '.red.', 'keyword-case'],
    ['{1,2}', [1, 2], 'wrong-bracket'],
    ['', '!', 'bad-value'],
    ['NAN', '!', 'bad-value'],
    ['"5F"', '!', 'bad-value'],
    ['SPAN(1,2)', '!', 'bad-value'],
    ['1 2', '!', 'damaged-record'],
    ["'it's'", '!', 'damaged-record'],
    ['#2', '#2', 'dangling-reference'],
  ])('reports %s and keeps the next value in its place', (written, value, code) => check(written, value, [code]))

  it('tells integers from reals', () => {
    const { parts } = readRecords('#1=A(1,1.);').record(0)
    expect(parts[0].parameters.value.map(({ kind }) => kind)).toEqual(['integer', 'real'])
  })

  it('reads every double exactly', () => {
    const exact = (number) => check(number.toExponential(17).toUpperCase(), number + 0)
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), exact), { seed: 21, numRuns: 200 })
  })
})

describe('strings', () => {
  it.each([
    ['', ''],
    ["it''s", "it's"],
    ['a); #2=B(/* c', 'a); #2=B(/* c'],
    ['one\r\ntwo', 'onetwo'],
    ['a\\\\b', 'a\\b'],
    ['\\S\\D', 'Ä'],
    ['\\PE\\\\S\\P', 'а'],
    ['\\X\\E9', 'é'],
    ['\\X2\\03B103B2\\X0\\', 'αβ'],
    ['\\X2\\00D8\\X0\\S\\X\\B0', 'ØS°'],
    ['\\X4\\0001F527\\X0\\', '🔧'],
    ['a\\N\\b', 'ab'],
  ])('decodes %s', (written, text) => check(`'${written}'`, text))

  it.each([
    ['C:\\temp', 'C:\\temp', 'lone-backslash'],
    ['\\X2\\00e9\\X0\\', 'é', 'string-directive'],
    ['a\\X2\\\\X0\\b', 'ab', 'string-directive'],
    ['\\X2\\D83DDD27\\X0\\', '🔧', 'string-directive'],
    ['\\X4\\00110000\\X0\\', '\ufffd', 'bad-value'],
    ['a\tb', 'a\tb', 'raw-character'],
    ['größe', 'größe', 'raw-character'],
  ])('reads %s and reports it', (written, text, code) => check(`'${written}'`, text, [code]))

  it('allows raw UTF-8 in edition 3', () => check("'größe'", 'größe', [], { level: '4;1' }))

  it.each([
    ['\xd8\x80', undefined, '\u0600'],
    ['\xd8 \x80', undefined, 'Ø €'],
    ['\xb9\xdc', 'gbk', '管'],
    ['\x95\x5c', 'shift_jis', '表'],
  ])('decodes the raw bytes %j as %s', (raw, encoding, text) => {
    const file = readExchangeFile(Buffer.from(exchangeText(`#1=A('${raw}');`), 'latin1'), { encoding })
    expect([valuesOf(file, 1), codesOf(file)]).toEqual([[text], ['raw-character']])
  })

  it('refuses an unknown encoding', () => {
    expect(() => readExchangeFile(new Uint8Array(), { encoding: 'morse' })).toThrow('no encoding named "morse"')
  })

  it('reads back whatever it encodes', () => {
    const roundTrip = (text) => check(encodeString(text), text)
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(..."\\'SX20é\n") }))
    fc.assert(fc.property(text, roundTrip), { seed: 21, numRuns: 500 })
  })
})
