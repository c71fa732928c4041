import { readExchangeFile } from '@shared/part21/exchange-file'

export const bytesOf = (text) => new TextEncoder().encode(text)

/** A whole, conforming file around some records. The first record is on line 8. */
export const exchangeText = (records, { schema = 'TEST', level = '2;1' } = {}) =>
  [
    'ISO-10303-21;',
    'HEADER;',
    `FILE_DESCRIPTION((''),'${level}');`,
    "FILE_NAME('','',(''),(''),'','','');",
    `FILE_SCHEMA(('${schema}'));`,
    'ENDSEC;',
    'DATA;',
    records,
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n')

export const readText = (text, options?) => readExchangeFile(bytesOf(text), options)

export const readRecords = (records, options?) => readText(exchangeText(records, options))

/** A parameter as plain data: `#1` and `.item.` are strings, a typed value is `{ type: value }`. */
export function plainValue({ kind, value, name }) {
  if (kind === 'list') return value.map(plainValue)
  if (kind === 'typed') return { [name]: plainValue(value) }
  const marked = { reference: `#${value}`, enumeration: `.${value}.`, binary: `%${value}`, derived: '*', invalid: '!' }
  return marked[kind] ?? value
}

export const valuesOf = (file, id) =>
  file.record(file.rowOf(id)).parts.flatMap(({ parameters }) => plainValue(parameters))

export const idsOf = (file) => Array.from({ length: file.rowCount }, (_, row) => file.idOf(row))

export const codesOf = (file) => file.findings.map(({ code }) => code)
