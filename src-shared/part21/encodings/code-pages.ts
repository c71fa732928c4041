/** A legacy encoding, and what text in it usually looks like. Costs are in bits, so rarer things cost more. */
export interface CodePage {
  /** A WHATWG name. */
  name: string
  title: string
  /** The cost of supposing that a file uses it. */
  rarity: number
  /** The letters outside ASCII of each language that is written in it, the frequent ones before a space. */
  alphabets?: string[]
  /** For an encoding of several bytes a character: the ranges of two-byte codes in which its frequent ones lie. */
  frequent?: [first: number, last: number, cost: number][]
  /** Other names that the detector gives it. */
  aliases?: string[]
}

const CYRILLIC = ['оеаинтсрвлкмдп уяыьгзбчйхжшюцщэфъё', 'оаніиветрсклдм пуяьгзбчйхжшюцщфїєґ']
const CHINESE: CodePage['frequent'] = [
  [0xb0a1, 0xd7fe, 11],
  [0xa1a1, 0xa1fe, 12],
  [0xa3a1, 0xa3fe, 12],
  [0xa6a1, 0xa6fe, 14],
  [0xa8a1, 0xa8ba, 12],
]

/** The commonest first. */
export const CODE_PAGES: CodePage[] = [
  {
    name: 'windows-1252',
    title: 'Western',
    rarity: 0,
    aliases: ['iso-8859-1'],
    alphabets: ['äöüß', 'éèàç êâîôûëïùœ', 'áéíóñ úü', 'ãçáéíó õâêôúà', 'àèéòù ì', 'åäöæø é', 'ëé ïè', 'áðéíóú ýþæö'],
  },
  { name: 'gbk', title: 'Simplified Chinese', rarity: 2, aliases: ['gb18030'], frequent: CHINESE },
  {
    name: 'shift_jis',
    title: 'Japanese',
    rarity: 3,
    frequent: [
      [0x829f, 0x8396, 8],
      [0x8140, 0x829a, 11],
      [0x889f, 0x9872, 12],
      [0x839f, 0x83d6, 13],
    ],
  },
  { name: 'windows-1251', title: 'Cyrillic', rarity: 3, alphabets: CYRILLIC },
  {
    name: 'windows-1250',
    title: 'Central European',
    rarity: 4,
    aliases: ['iso-8859-2'],
    alphabets: ['áíéěřčšžý ůúňťďó', 'łąęóżśćń ź', 'áéöőóü íúű', 'ăîşţâ', 'čšžćđ', 'áíéčšžýľ ťúňôäďóĺŕ'],
  },
  {
    name: 'euc-kr',
    title: 'Korean',
    rarity: 6,
    frequent: [
      [0xb0a1, 0xc8fe, 10],
      [0xa1a1, 0xa1fe, 12],
    ],
  },
  {
    name: 'big5',
    title: 'Traditional Chinese',
    rarity: 5,
    frequent: [
      [0xa440, 0xc67e, 11.5],
      [0xa140, 0xa1fe, 12],
    ],
  },
  { name: 'windows-1254', title: 'Turkish', rarity: 5, aliases: ['iso-8859-9'], alphabets: ['ıüşçğö âî'] },
  {
    name: 'euc-jp',
    title: 'Japanese',
    rarity: 8,
    frequent: [
      [0xa4a1, 0xa5f6, 8],
      [0xa1a1, 0xa1fe, 11],
      [0xb0a1, 0xcfd3, 12],
    ],
  },
  {
    name: 'windows-1253',
    title: 'Greek',
    rarity: 8,
    aliases: ['iso-8859-7'],
    alphabets: ['αοιετσνηυρπκμλς ωδγχθφβξζψάέήίόύώϊϋ'],
  },
  { name: 'windows-1257', title: 'Baltic', rarity: 8, alphabets: ['ėšųįžąū čę', 'āēīš ūņļķģžč', 'äõüö šž'] },
  { name: 'koi8-r', title: 'Cyrillic', rarity: 10, alphabets: CYRILLIC },
  {
    name: 'windows-1255',
    title: 'Hebrew',
    rarity: 10,
    aliases: ['iso-8859-8'],
    alphabets: ['יוהלארתמבשנ עדםחקפכסןגצטזךףץ'],
  },
  { name: 'windows-1256', title: 'Arabic', rarity: 10, alphabets: ['اليمونرتبةعد سفهكقأحجشطصىخإضزثذغئظءؤآ'] },
  { name: 'gb18030', title: 'Chinese', rarity: 10, frequent: CHINESE },
  { name: 'ibm866', title: 'Cyrillic, DOS', rarity: 12, alphabets: CYRILLIC },
  { name: 'iso-8859-2', title: 'Central European', rarity: 12, alphabets: ['áíéěřčšžý ůúňťďó', 'łąęóżśćń ź'] },
  { name: 'iso-8859-5', title: 'Cyrillic', rarity: 14, alphabets: CYRILLIC },
]

export function codePageNamed(name: string): CodePage | undefined {
  return CODE_PAGES.find((page) => page.name === name)
}
