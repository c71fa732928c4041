import { expect, test } from 'vitest'
import { matching } from '@shared/common/matching'
import { displayWidth, shortened } from '@shared/common/wording'
import { encodeString } from '@shared/part21/strings'
import { browse, PAGE, structureLines } from './support'

const product = (name) => `#1=PRODUCT(${encodeString(name)},'','',());
  #2=PRODUCT_DEFINITION_FORMATION('','',#1);#3=PRODUCT_DEFINITION('design','',#2,$);`

test.each(['Задвижка', '闸阀', 'صمام', 'वाल्व', '⌀'])('a product that is named %s keeps its name', (name) => {
  const browser = browse(product(name))
  expect([structureLines(browser), browser.inspect({ instance: 3 }).name]).toEqual([[name], name])
})

test.each(['-', '— ?', '$', '。'])('%s is no name', (name) => {
  expect(browse(product(name)).inspect({ instance: 1 }).name).toBe('')
})

const found = (texts, text) => {
  const records = texts.map((each, at) => `#${at + 1}=A(${encodeString(each)});`).join('')
  return browse(records)
    .search({ text, ...PAGE })
    .items.map(({ id }) => texts[id - 1])
}

test.each([
  ['ЗАДВИЖКА', 'задвиж'],
  ['ΑΓΩΓΟΣΤΑΣΙΟ', 'αγωγος'],
  ['DİRSEK', 'dirsek'],
  ['Cafe\u0301', 'café'],
  ['ﾊﾞﾙﾌﾞ ２５Ａ', 'バルブ 25a'],
  ['Größe', 'GRÖSSE'],
])('%s is found by %s', (name, text) => {
  expect([found([name, 'other'], text), matching([name, 'other'], text, String)]).toEqual([[name], [name]])
})

test('the start of a word ranks above its middle in any script', () => {
  expect(found(['экран', 'новый «кран»'], 'кран')).toEqual(['новый «кран»', 'экран'])
})

test('text is measured and cut by its characters', () => {
  expect(['pipe', '闸阀', 'ﾊﾙ', 'e\u0301', '𝒳'].map(displayWidth)).toEqual([4, 4, 2, 1, 1])
  expect(shortened('𠮷𠮷𠮷', 4)).toBe('𠮷…')
})
