import { detectEncoding } from '@shared/part21/encodings/detect-encoding'
import { characterLength, decodeText } from '@shared/part21/encodings/encoding'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readingsOf } from '@shared/part21/encodings/readings'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { codesOf, exchangeText, valuesOf } from '../../support/exchange'

const bytesWith = (names, encoding) => iconv.encode(exchangeText(`#1=A('${names.join("','")}');`), encoding)
const readRaw = (records, options?) => readExchangeFile(Buffer.from(exchangeText(records), 'latin1'), options)

test.each([
  ['utf-8', '法兰', 'Größe', 'µΩ', 'Труба'],
  ['gbk', '法兰'],
  ['gbk', '底板'],
  ['gbk', '未知'],
  ['gbk', '未知', '装配体', 'Senkung für M5'],
  ['shift_jis', '部品'],
  ['shift_jis', 'ﾌﾗﾝｼﾞ1'],
  ['windows-1251', 'Вал'],
  ['windows-1251', 'ГОСТ 8732', 'Труба 57х3'],
  ['koi8-r', 'Фланец приварной'],
  ['windows-1252', 'Größe'],
  ['windows-1252', 'µm'],
  ['windows-1252', 'Ø10 hole', 'Rohr Ø', '90° elbow', '10 m³'],
  ['windows-1252', 'Gehäuse', 'pièce', 'conexão', 'tubería'],
  ['windows-1250', 'Příruba těsnění'],
  ['windows-1250', 'Złącze kołnierz'],
  ['windows-1253', 'Σωλήνας από χάλυβα'],
  ['windows-1254', 'Bağlantı parçası'],
  ['euc-kr', '배관 플랜지 부품'],
  ['euc-jp', 'フランジの部品'],
  ['big5', '零件', '組合件'],
])('%s is detected from %s', (encoding, ...names) => {
  const file = readExchangeFile(bytesWith(names, encoding))
  expect([file.encoding, valuesOf(file, 1)]).toEqual([encoding, names])
})

test('a guess names the other plausible readings, and a choice does not', () => {
  const bytes = bytesWith(['pressão'], 'latin1')
  expect(readExchangeFile(bytes).findings[0].message).toContain(
    'read as windows-1252 by a guess. That gives "pressão", but it could be "pressăo" in windows-1250.',
  )
  expect(readExchangeFile(bytes, { encoding: 'latin1' }).findings[0].message).not.toMatch(/guess|could be/)
})

test('a doubtful guess at bytes that are no Western text is an error', () => {
  expect(codesOf(readExchangeFile(bytesWith(['彎管'], 'gbk')))).toEqual(['unknown-encoding'])
})

test('a reading that lost is offered near the top', () => {
  const plausible = readingsOf(bytesWith(['부품'], 'euc-kr')).filter((reading) => reading.plausible)
  expect(plausible).toContainEqual({ name: 'euc-kr', title: 'Korean', sample: '부품', plausible: true })
})

test.each([
  ['shift_jis', ['ソフト図表', '性能X2', 'ポンプの予定表']],
  ['gbk', ['轴承座装配体', '螺栓淺']],
])('a second byte in %s that is a backslash starts no directive', (encoding, names) => {
  const file = readExchangeFile(bytesWith(names, encoding))
  expect(file.bytes).toContain(0x5c)
  expect([valuesOf(file, 1), codesOf(file)]).toEqual([names, ['raw-character']])
})

test('such a byte does not make \\S\\ swallow the end of a string', () => {
  const file = readRaw("#1=A('\x95\x5cS\\','b');", { encoding: 'shift_jis' })
  expect(valuesOf(file, 1)).toEqual(['表S\\', 'b'])
})

test('a line may break inside a character', () => {
  expect(valuesOf(readRaw("#1=A('\xd7\xb0\xc5\r\n\xe4\xcc\xe5');"), 1)).toEqual(['装配体'])
  expect(valuesOf(readRaw("#1=A('Gr\xc3\n\xb6\xc3\x9fe');"), 1)).toEqual(['Größe'])
})

test('a merged file keeps its UTF-8 strings', () => {
  const utf8 = Buffer.from('法兰盘').toString('latin1')
  expect(valuesOf(readRaw(`#1=A('${utf8}','Geh\xe4use');`), 1)).toEqual(['法兰盘', 'Gehäuse'])
})

test('raw bytes far into a file are found', () => {
  const bytes = Buffer.concat([Buffer.alloc(1 << 20, ' '), iconv.encode("'Деталь'", 'windows-1251')])
  expect(detectEncoding(bytes).name).toBe('windows-1251')
})

// Columns are counted a character at a time, and the editor is given the whole text.
test.each(['utf-8', 'gbk', 'gb18030', 'shift_jis', 'euc-kr', 'euc-jp', 'big5', 'windows-1251'])(
  'any bytes read the same in %s whole as a character at a time',
  (encoding) => {
    const byte = fc.oneof(fc.integer({ min: 0x80, max: 0xff }), fc.constantFrom(...Buffer.from("\n '1\\a\x1a")))
    const check = (list) => {
      const bytes = Uint8Array.from(list)
      let text = ''
      for (let at = 0, length; at < bytes.length; at += length) {
        length = characterLength(bytes, at, encoding)
        text += decodeText(bytes.subarray(at, at + length), encoding)
      }
      expect(text).toBe(decodeText(bytes, encoding))
      expect(text.split('\n')).toHaveLength(list.filter((each) => each === 10).length + 1)
    }
    fc.assert(fc.property(fc.array(byte, { maxLength: 16 }), check), { seed: 21, numRuns: 400 })
  },
)
