import { gzipSync } from 'node:zlib'
import { strToU8, unzipSync, zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { pack, unpack } from '@shared/part21/archives/container'
import { exchangeText } from '../../../support/exchange'
import { withDeclaredSize, zip64Of } from '../../../support/archives'

const points = (count) =>
  Buffer.from(exchangeText(Array.from({ length: count }, (_, at) => `#${at + 1}=P(${Math.sin(at)});`).join('\n')))
const text = points(20_000)
const isText = (stored, expected = text) => expected.equals(unpack(stored).bytes)

it.each([0, 100, 0xfffffff0])('reads all of an archive that claims to hold %d bytes', (size) => {
  expect(isText(withDeclaredSize(gzipSync(text), size))).toBe(true)
  expect(isText(withDeclaredSize(zipSync({ 'a.stp': text }), size))).toBe(true)
})

it('reads a gzip file wherever its end falls in a slice', () => {
  for (let length = 32_735; length < 32_770; length++) {
    const part = text.subarray(0, length)
    expect(isText(gzipSync(part, { level: 0 }), part)).toBe(true)
  }
})

it('reads every member of a gzip file', () => {
  expect(isText(Buffer.concat([gzipSync(text.subarray(0, 99_999)), gzipSync(text.subarray(99_999))]))).toBe(true)
})

it('reads a gzip file that is padded with zeros', () => {
  expect(isText(Buffer.concat([gzipSync(text), Buffer.alloc(512)]))).toBe(true)
})

it.each([5, 12, 32_768, 100_000])('refuses a gzip file that is cut off after %d bytes', (length) => {
  expect(() => unpack(gzipSync(text).subarray(0, length))).toThrow('damaged or cut off')
})

it('lets a small file be as repetitive as it likes', () => {
  const padded = Buffer.concat([text, Buffer.alloc(20e6, ' ')])
  expect(isText(gzipSync(padded), padded)).toBe(true)
})

it('reads and saves stored entries and Zip64', () => {
  expect(isText(zipSync({ 'a.stp': text }, { level: 0 }))).toBe(true)
  const { bytes, container } = unpack(zip64Of(zipSync({ 'a.stp': text, 'notes.txt': strToU8('keep') })))
  expect(text.equals(bytes)).toBe(true)
  expect(unzipSync(pack(strToU8('new'), container))).toEqual({ 'a.stp': strToU8('new'), 'notes.txt': strToU8('keep') })
})

it('refuses a directory that claims more entries than it has', () => {
  expect(() => unpack(zip64Of(zipSync({ 'a.stp': text }), 2 ** 40))).toThrow('its directory is broken')
})
