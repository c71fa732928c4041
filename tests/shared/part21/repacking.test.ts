import { pack, unpack } from '@shared/part21/archives/container'
import { decodeText, WINDOWS_1252 } from '@shared/part21/encodings/encoding'
import fc from 'fast-check'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { bytesOf } from '../../support/exchange'

test('any bytes after a UTF-16 mark are written back as they were', () => {
  const unit = fc.constantFrom(0x41, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xfffd, 0xfeff)
  const property = fc.property(fc.array(unit), fc.boolean(), fc.uint8Array({ maxLength: 1 }), (units, swap, odd) => {
    const even = Buffer.from(String.fromCharCode(0xfeff, 0x41, ...units), 'utf16le')
    const stored = Buffer.concat([swap ? even.swap16() : even, odd])
    const { bytes, container } = unpack(stored)
    expect(Buffer.from(pack(bytes, container))).toEqual(stored)
  })
  fc.assert(property, { seed: 16, numRuns: 300 })
})

test('a text in windows-1252 keeps a ÿ at its start', () => {
  expect(decodeText(Uint8Array.of(0xff, 0x41), WINDOWS_1252)).toBe('ÿA')
})

test('the other entries of a zip keep their stored bytes and dates', () => {
  const old = { mtime: new Date(2001, 1, 1), level: 0 as const }
  const [first, last] = [bytesOf('before '.repeat(9)), bytesOf('after '.repeat(9))]
  const stored = Buffer.from(zipSync({ 'a.txt': [first, old], 'é.stp': bytesOf('old'), 'z.txt': [last, old] }))
  const edited = bytesOf('a longer text than before')
  const packed = Buffer.from(pack(edited, unpack(stored).container))
  expect(unzipSync(packed)).toEqual({ 'a.txt': first, 'é.stp': edited, 'z.txt': last })
  for (const name of ['a.txt', 'z.txt']) {
    const at = stored.indexOf(name)
    expect(packed.includes(stored.subarray(at - 30, at + 50))).toBe(true)
  }
})
