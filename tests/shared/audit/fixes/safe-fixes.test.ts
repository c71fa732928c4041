import { expect, test } from 'vitest'
import { fixSafely } from '@shared/audit/fixes/safe-fixes'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { exchangeText, readText } from '../../../support/exchange'
import { examples, schemaOf } from '../../rules/support'
import { textOf } from './support'

const schema = schemaOf(`
  ENTITY dot; name : STRING; at : LIST OF REAL; END_ENTITY;
  ENTITY base; size : INTEGER; END_ENTITY;
  ENTITY fixed_size SUBTYPE OF (base); DERIVE SELF\\base.size : INTEGER := 1; END_ENTITY;
  ENTITY lit SUBTYPE OF (base); glows : BOOLEAN; END_ENTITY;`)
const fixed = (text) => fixSafely(readText(text), new Validator(schema))
const CLEAN = exchangeText("#1=DOT('a',());")

test.each(
  examples(String.raw`
  #1=DOT('a',(1e3,.5,-.25E-2,2.e+01,7)); => #1=DOT('a',(1.E3,0.5,-0.25E-2,2.E+01,7.));
  #1=Lit(2.,.t.); /* kept */             => #1=LIT(2,.T.); /* kept */
  #1=DOT('C:\new\\ é',());               => #1=DOT('C:\\new\\ \X2\00E9\X0\',());
  #1=DOT('\X2\D83DDD27\X0\',{1.});       => #1=DOT('\X4\0001F527\X0\',(1.));
  #1=(LIT(.t.) BASE(2));                 => #1=(BASE(2) LIT(.T.));
  #1=FIXED_SIZE(4);                      => #1=FIXED_SIZE(*);
  #1=DOT($,());;                         => #1=DOT('',());
`),
)('%s', (records, expected) => {
  const { file, remaining } = fixed(exchangeText(records))
  expect([textOf(file), remaining]).toEqual([exchangeText(expected), []])
})

test.each([
  ['a byte order mark', `\ufeff${CLEAN}`],
  [
    'keywords in lower case',
    CLEAN.replace('END-ISO', 'end-iso').replace('DATA', 'Data').replace('FILE_NAME', 'file_name'),
  ],
  ['no FILE_NAME', CLEAN.replace(/FILE_NAME.*\n/, '')],
  ['no FILE_DESCRIPTION', CLEAN.replace(/FILE_DESCRIPTION.*\n/, '')],
  ['a short FILE_NAME', CLEAN.replace(/FILE_NAME.*/, "FILE_NAME('',$,'');")],
  ['a header out of order', CLEAN.replace(/(FILE_NAME.*\n)(FILE_SCHEMA.*\n)/, '$2$1')],
  ['no start', CLEAN.replace('ISO-10303-21;\nHEADER;\n', '')],
  ['no section keywords', CLEAN.replace('ENDSEC;\nDATA;\n', '')],
  ['no end', CLEAN.replace('END-ISO-10303-21;\n', '')],
])('mends a file with %s', (_, text) => {
  expect(textOf(fixed(text).file)).toBe(CLEAN)
})

test('new lines end as those of the file do', () => {
  const crlf = CLEAN.replaceAll('\n', '\r\n')
  expect(textOf(fixed(crlf.replace(/FILE_NAME.*\r\n/, '')).file)).toBe(crlf)
})

test.each([
  exchangeText('#1=BASE($);'),
  exchangeText("#1=DOT('a');"),
  exchangeText('#1=BASS(1);'),
  exchangeText('#0=BASE(1);'),
  `Dear Sir,\n${CLEAN}`,
  CLEAN.replace("'','','');", "'','','','extra');"),
])('leaves alone what needs a choice or would lose something (%#)', (text) => {
  const { file, applied, remaining } = fixed(text)
  expect([textOf(file), applied.size, remaining.length]).toEqual([text, 0, 1])
})

test('raw bytes are escaped only where their encoding is beyond doubt', () => {
  const withBytes = (raw, options?) => {
    const file = readExchangeFile(Buffer.from(exchangeText(`#1=DOT('${raw}',());`), 'latin1'), options)
    return /DOT\('(.*)'/.exec(Buffer.from(fixSafely(file, null).file.bytes).toString('latin1'))[1]
  }
  expect(withBytes('v\xe1lvula')).toBe('v\\X2\\00E1\\X0\\lvula')
  expect(withBytes('\xcc\xa8\xda\xaf\xc4')).toBe('\xcc\xa8\xda\xaf\xc4')
  expect(withBytes('\xcc\xa8\xda\xaf\xc4', { encoding: 'shift_jis' })).toBe('\\X2\\FF8CFF68FF9AFF6FFF84\\X0\\')
})
