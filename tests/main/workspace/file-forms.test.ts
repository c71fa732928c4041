import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { readSchemaText, readSource, unpackSource } from '@main/disk/read-source'
import { parseExpress } from '@shared/express/parse/parse'
import { declaredSchemaNames } from '@shared/express/schema-names'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { codesOf, idsOf, readRecords, valuesOf } from '../../support/exchange'
import { treeOf } from '../../support/express'
import { samplePath } from '../../support/samples'
import { scratchFolder } from '../../support/workspace'

const DATA = readFileSync(samplePath('skid.stp'), 'utf8')
const SCHEMA = readFileSync(samplePath('piping_skid.exp'), 'utf8')

const outsideStrings = (text, change) =>
  text.replace(/(\/\*[^]*?\*\/|\(\*[^]*?\*\)|--.*|'[^']*')|[^'/(-]+/g, (all, kept) => kept ?? change(all))
const curled = (text) =>
  text.replace(/\/\*[^]*?\*\/|\(\*[^]*?\*\)|--.*|'([^']*)'/g, (all, body) => (body === undefined ? all : `‘${body}’`))
const unbreakable = (text) => outsideStrings(text, (code) => code.replace(/([ ,])/g, '$1\u00a0'))
const in1252 = (text) => iconv.encode(text, 'windows-1252')

/** Each with the codes that it gives in a data file and in a schema. */
const FORMS = [
  ['a byte order mark', (text) => `\ufeff${text}`, ['byte-order-mark'], []],
  ['UTF-16 with a mark', (text) => iconv.encode(`\ufeff${text}`, 'utf-16le'), ['byte-order-mark'], []],
  ['UTF-16 without one', (text) => iconv.encode(text, 'utf-16be'), [], []],
  ['gzip', (text) => gzipSync(text), [], []],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n'), [], []],
  ['CR', (text) => text.replaceAll('\n', '\r'), [], []],
  ['no line ends', (text) => text.replace(/--.*/g, '').replaceAll('\n', ' '), [], []],
  ['lower case', (text) => outsideStrings(text, (code) => code.toLowerCase()), ['keyword-case'], []],
  [
    'a greeting',
    (text) => `Schema and data, as promised. Here's the file:\n\n${text}`,
    ['text-outside-file'],
    ['text-outside-schema'],
  ],
  [
    'a signature',
    (text) => `${text}\nThat's all. Sent from my phone\n`,
    ['text-outside-file'],
    ['text-outside-schema'],
  ],
  ['a code fence', (text) => `\`\`\`\n${text}\`\`\`\n`, ['text-outside-file'], ['text-outside-schema']],
  ['NULs', (text) => text + '\0'.repeat(300), ['text-outside-file'], ['text-outside-schema']],
  ['Ctrl-Z', (text) => `${text}\x1a\r\n`, ['text-outside-file'], ['text-outside-schema']],
  ['typographic quotes', curled, ['pasted-character'], ['pasted-character']],
  ['no-break spaces', unbreakable, ['pasted-character'], ['pasted-character']],
  [
    'both in Windows-1252',
    (text) => in1252(curled(unbreakable(text))),
    ['pasted-character'],
    ['guessed-encoding', 'pasted-character'],
  ],
]

const saved = (content) => scratchFolder().put('Pièces à côté/größe 1.txt', content)
const distinct = (codes) => [...new Set(codes)].sort()

function readData(content) {
  const { bytes, language } = readSource(saved(content))
  const file = readExchangeFile(bytes)
  const records = idsOf(file).map((id) => [id, file.typeOf(file.rowOf(id)), valuesOf(file, id)])
  return { language, header: file.header, records, codes: distinct(codesOf(file)) }
}

function readSchema(content, encoding?) {
  const path = saved(content)
  const text = readSchemaText(path, { encoding })
  const { findings } = loadSchemas([text])
  const tree = treeOf(parseExpress('', text.text))
  const codes = distinct(findings.map(({ code }) => code))
  return { language: readSource(path).language, names: declaredSchemaNames(text.text), tree, codes }
}

describe.each(FORMS)('with %s', (_, form, dataCodes, schemaCodes) => {
  test('a data file reads as the clean one', () => {
    expect(readData(form(DATA))).toEqual({ ...readData(DATA), language: 'part21', codes: dataCodes })
  })

  test('a schema reads as the clean one', () => {
    expect(readSchema(form(SCHEMA))).toEqual({ ...readSchema(SCHEMA), language: 'express', codes: schemaCodes })
  })
})

test('a DATA section with no header keeps its records', () => {
  const { records, codes } = readData(DATA.slice(DATA.indexOf('DATA;'), DATA.indexOf('END-ISO')))
  expect(records).toEqual(readData(DATA).records)
  expect(codes).toEqual(['header-entity', 'missing-keyword', 'no-schema-name'])
})

test('a tail remark in a schema without line ends is named as the cause', () => {
  const { findings } = loadSchemas([readSchemaText(saved(SCHEMA.replaceAll('\n', ' ')))])
  expect(findings[0]).toMatchObject({ code: 'no-line-ends', severity: 'error', column: SCHEMA.indexOf('--') + 1 })
})

test('declarations outside a schema are not taken for prose', () => {
  for (const text of [`ENTITY a; END_ENTITY;\n${SCHEMA}`, `${SCHEMA}ENTITY a; END_ENTITY;`, `${SCHEMA}USE FROM b;`]) {
    expect(readSchema(text).codes).toEqual(['unexpected-token'])
  }
})

test('an apostrophe inside typographic quotes stays in the string', () => {
  expect(valuesOf(readRecords('#1=A(‘the pump’s base’,‘it’’s’,’’);'), 1)).toEqual(['the pump’s base', "it's", ''])
})

test.each([
  ['gbk', '管道装配体'],
  ['shift_jis', 'ポンプの予定表'],
  ['windows-1251', 'Труба стальная'],
  ['windows-1252', 'Rohrgröße'],
])('the remarks and strings of a schema in %s are read, and the guess is stated', (encoding, word) => {
  const text = `(* ${word} *) SCHEMA s; CONSTANT c : STRING := '${word}'; END_CONSTANT; END_SCHEMA;\n\x1a`
  const path = saved(iconv.encode(text, encoding))
  const guess = { code: 'guessed-encoding', message: expect.stringContaining(`read as ${encoding}`) }
  expect(readSchemaText(path)).toMatchObject({ text, findings: [guess] })
  expect(readSchemaText(path, { encoding })).toMatchObject({ text, findings: [] })
})

const binaryStl = Buffer.alloc(84 + 2 * 50)
binaryStl.write('solid exported as binary')
binaryStl.writeUInt32LE(2, 80)

test.each([
  ['STEP XML', '<?xml version="1.0"?>\n<Uos xmlns="urn:iso:std:iso:ts:10303:-3001"/>'],
  ['STEP XML', '<iso_10303_28 version="2.0">'],
  ['ifcXML', '\ufeff<?xml version="1.0"?>\n<!-- export -->\n<ifcXML xmlns="urn:iso:10303:28">'],
  ['ifcXML', iconv.encode('\ufeff<?xml version="1.0"?><ifc:ifcXML/>', 'utf-16le')],
  ['an IGES file', `${' '.repeat(72)}S      1\n`],
  ['an IGES file', `${'A pump'.padEnd(72)}S0000001\n`],
  ['an STL mesh', 'SOLID pump\n FACET NORMAL 0 0 1\n'],
  ['a binary STL mesh', binaryStl],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n'],
  ['a web page', '\n<!-- proxy -->\n<html><body>404: ISO-10303-21; not found</body></html>'],
  ['a web page', '<head><title>403</title></head>'],
  ['JSON', '{"message":"Not Found"}'],
  ['text in UTF-32', iconv.encode('\ufeffISO-10303-21;', 'utf-32le')],
])('%s is named for what it is', (name, content) => {
  expect(() => unpackSource('pump.stp', Buffer.from(content))).toThrow(`it is ${name}`)
})
