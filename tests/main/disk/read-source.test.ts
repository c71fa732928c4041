import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { readExpressFile, readSource } from '@main/disk/read-source'
import { exchangeText } from '../../support/exchange'
import { scratchFolder } from '../../support/folders'

it('unpacks a file into memory that threads share, whatever it is called', () => {
  const { bytes, language } = readSource(scratchFolder({ 'a.exp': gzipSync(exchangeText('')) })('a.exp'))
  expect([Buffer.from(bytes).toString(), language]).toEqual([exchangeText(''), 'part21'])
  expect(bytes.buffer).toBeInstanceOf(SharedArrayBuffer)
})

it.each([
  ['missing.stp', 'There is no such file.'],
  ['folder', 'It is a folder, not a file.'],
  ['empty.stp', 'The file is empty.'],
  ['folder/binary.stp', 'This is not a STEP file: it holds binary data, not text.'],
])('names %s and what is wrong with it', (name, message) => {
  const path = scratchFolder({ 'empty.stp': '', 'folder/binary.stp': '\0\x01\x02' })(name)
  expect(() => readSource(path)).toThrow(`${path}: ${message}`)
})

it('reads as EXPRESS any text but a data file', () => {
  const pathOf = scratchFolder({ 'a.exp': '\ufeffSHCEMA é;', 'b.exp': exchangeText('') })
  expect(readExpressFile(pathOf('a.exp'))).toBe('SHCEMA é;')
  expect(() => readExpressFile(pathOf('b.exp'))).toThrow('This is a data file')
})

it.each([
  ['Dear colleague', 'it has no line "SCHEMA name;"'],
  ['\0\x01\x02', 'it holds binary data'],
  ['<html>', 'it is a web page'],
])('refuses %j in an .exp file as no schema', (content, cause) => {
  const path = scratchFolder({ 'a.exp': content })('a.exp')
  expect(() => readSource(path)).toThrow(`${path}: This is not an EXPRESS schema: ${cause}`)
})
