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
