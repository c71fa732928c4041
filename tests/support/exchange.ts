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
