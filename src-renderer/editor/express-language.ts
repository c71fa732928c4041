import type { monaco } from './monaco'

const words = (text: string): string[] => text.trim().split(/\s+/)

const BLOCKS = words(
  'schema entity type function procedure rule constant local if case repeat alias subtype_constraint',
)

export const expressConfiguration: monaco.languages.LanguageConfiguration = {
  comments: { lineComment: '--', blockComment: ['(*', '*)'] },
  brackets: [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
  ],
  colorizedBracketPairs: [],
  autoClosingPairs: [
    { open: '(', close: ')', notIn: ['string'] },
    { open: '[', close: ']', notIn: ['string'] },
    { open: "'", close: "'", notIn: ['string', 'comment'] },
  ],
}

export const expressGrammar: monaco.languages.IMonarchLanguage = {
  ignoreCase: true,
  keywords: [
    ...BLOCKS.flatMap((block) => [block, `end_${block}`]),
    ...words(`abstract and andor as based_on begin by derive div else end escape extensible fixed for from in inverse
      like mod not of oneof optional or otherwise query reference renamed return self skip subtype supertype then to
      total_over unique until use var where while with xor`),
  ],
  types: words(`aggregate array bag binary boolean enumeration generic generic_entity integer list logical number real
    select set string`),
  constants: words('true false unknown pi const_e'),
  builtIns: words(`abs acos asin atan blength cos exists exp format hibound hiindex insert length lobound log log2 log10
    loindex nvl odd remove rolesof sin sizeof sqrt tan typeof usedin value value_in value_unique`),
  tokenizer: {
    root: [
      [
        /^(\s*)(schema|entity|type|function|procedure|rule|subtype_constraint)(\s+)([a-z]\w*)/,
        ['', 'keyword', '', 'declaration'],
      ],
      [
        /[a-z]\w*/,
        {
          cases: {
            '@keywords': 'keyword',
            '@types': 'type',
            '@constants': 'enumeration',
            '@builtIns': 'id',
            '@default': '',
          },
        },
      ],
      [/\d+(?:\.\d*(?:e[+-]?\d+)?)?|%[01]+/, 'number'],
      [/'[^']*'?|"[0-9a-f]*"/, 'string'],
      [/--.*/, 'comment'],
      [/\(\*/, 'comment', '@remark'],
      [/\?/, 'enumeration'],
      [/[()[\]{},;:]/, 'delimiter'],
    ],
    remark: [
      [/\(\*/, 'comment', '@push'],
      [/\*\)/, 'comment', '@pop'],
      [/[^(*]+|[(*]/, 'comment'],
    ],
  },
}
