import fc from 'fast-check'
import { expect, test } from 'vitest'
import { nextRawByte } from '@shared/part21/encodings/encoding'
import { decodeString } from '@shared/part21/strings'
import { bytesOf, readRecords } from '../../support/exchange'

test('the quick scan accepts no string that decoding finds fault with', () => {
  const piece = fc.constantFrom(
    '\\',
    'X',
    'X2',
    'X0',
    'S',
    '00E4',
    'D83D',
    'e4',
    'E4',
    '\\X2\\',
    '\\X0\\',
    '\\X\\',
    'a',
  )
  const faultless = (pieces) => {
    const body = pieces.join('')
    const faults = []
    decodeString(bytesOf(body), { encoding: { name: 'utf-8', chosen: false }, allowsUtf8: false }, (code) =>
      faults.push(code),
    )
    expect(readRecords(`#1=A('${body}');`).findings.length > 0).toBe(faults.length > 0)
  }
  fc.assert(fc.property(fc.array(piece, { maxLength: 6 }), faultless), { seed: 21, numRuns: 2000 })
})

test('a byte outside ASCII is found wherever it lies', () => {
  const bytes = new Uint8Array(700).fill(65).subarray(1)
  expect(nextRawByte(bytes, 2)).toBe(bytes.length)
  for (let at = 2; at < bytes.length; at++) {
    bytes[at] = 0xe4
    expect(nextRawByte(bytes, 2)).toBe(at)
    bytes[at] = 65
  }
})

test('names and fractions are read alike wherever they end in a word of four bytes', () => {
  const names = ['A', 'AB', 'ABC', 'ABCD', 'ABCDE', 'ABCD_1', 'ABCDEFG', 'ABCDEFGH', 'ABCEEFGH', 'ABCDEFGHI']
  const records = [...names, ...names].map((name, at) => `#${at + 1}=${name}(0.${'9'.repeat(at)},#1);`)
  const file = readRecords(records.join(''))
  expect(file.findings).toEqual([])
  expect(records.map((_, row) => file.typeOf(row).names[0].toUpperCase())).toEqual([...names, ...names])
  for (const odd of [':', '/', 'é', 'a'])
    for (const record of [`#2=AB${odd}D(1.);`, `#2=ABCD(1.23${odd}5);`, `#2=ABCD(1.23456${odd});`])
      expect(readRecords(`#1=ABCD(1.);${record}`).findings, record).not.toEqual([])
})

test('an id beyond 32 bits is kept whole, after others that were not', () => {
  const file = readRecords('#1=A(#4294967295);#4294967295=A(#4294967297);#4294967297=A(#1);')
  expect([0, 1, 2].map((row) => [file.idOf(row), ...file.referencesOf(row)])).toEqual([
    [1, 1],
    [2 ** 32 - 1, 2],
    [2 ** 32 + 1, 0],
  ])
})
