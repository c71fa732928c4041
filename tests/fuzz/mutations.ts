import type { Random } from './random'

/** Texts hold one byte a character, so that a mutation can make any byte. */
type Mutation = (text: string, random: Random) => string

const TOKEN = /'[^'\n]*'|#\d+|\d+\.?\d*(E[+-]?\d+)?|\w+|\S/g
const NUMBERS = [
  '0',
  '-1',
  '1',
  '2',
  '3',
  '0.',
  '-1.',
  '1.E-9',
  '1.E9',
  '1.E308',
  '1.E-320',
  '2147483648',
  '9007199254740993',
]
const DATA_TOKENS = `$ * () ( ) , ; = ' '' " /* */ # #0 @1 <a> .T. .X. \\X2\\ \\S\\ &SCOPE ENDSCOPE ENDSEC; DATA; ANCHOR; REFERENCE;`
const EXPRESS_TOKENS = `? ( ) [ ] { } ; : := . \\ ' " (* *) -- || ** <* | SELF NOT QUERY END_IF; RETURN; ESCAPE; SKIP; GENERIC OPTIONAL`

/** Replaces one match of a pattern. `replacement` is given that match and another. */
function replacing(pattern: RegExp, replacement: (own: string, other: string, random: Random) => string): Mutation {
  return (text, random) => {
    const matches = [...text.matchAll(pattern)]
    if (matches.length === 0) return text
    const { 0: own, index } = random.pick(matches)
    return text.slice(0, index) + replacement(own, random.pick(matches)[0], random) + text.slice(index + own.length)
  }
}

const swapping = (pattern: RegExp) => replacing(pattern, (_, other) => other)
const choosing = (pattern: RegExp, choices: string[]) => replacing(pattern, (_, __, random) => random.pick(choices))

function splicing(change: (run: string, random: Random) => string, longest: number): Mutation {
  return (text, random) => {
    const start = random.below(text.length)
    const end = start + 1 + random.below(longest)
    return text.slice(0, start) + change(text.slice(start, end), random) + text.slice(end)
  }
}

/** Points a reference at its own record or at one that uses it, which closes a cycle. */
const closingCycle: Mutation = (text, random) => {
  const lines = text.split('\n')
  const at = random.below(lines.length)
  const idIn = (line?: string) => line?.match(/^#\d+/)?.[0]
  let id = idIn(lines[at])
  for (let hops = random.below(4); id && hops > 0; hops--) {
    const use = new RegExp(`${id}[,)]`)
    id = idIn(lines.find((line) => use.test(line))) ?? id
  }
  if (id) lines[at] = choosing(/#\d+(?=[,)])/g, [id])(lines[at], random)
  return lines.join('\n')
}

export const BYTE_MUTATIONS = [
  splicing((_, random) => String.fromCharCode(random.below(256)), 1),
  splicing(() => '', 40),
  splicing((run, random) => run.repeat(random.pick([2, 3, 700])), 12),
]

const TEXT_MUTATIONS = [
  ...BYTE_MUTATIONS,
  (text, random) => text.slice(0, random.below(text.length)),
  swapping(TOKEN),
  choosing(TOKEN, ['']),
  choosing(/^.*\n/gm, ['']),
  replacing(/^.*\n/gm, (own, other) => own + other),
]

export const DATA_MUTATIONS = [
  ...TEXT_MUTATIONS,
  choosing(TOKEN, DATA_TOKENS.split(' ')),
  swapping(/#\d+(?=[,)])/g),
  swapping(/#\d+(?==)/g),
  closingCycle,
  closingCycle,
  swapping(/[A-Z]\w+(?=\()/g),
  swapping(/\.[A-Z_]+\./g),
  swapping(/'[^'\n]*'/g),
  choosing(/(?<=[(,])-?\d[\d.E+-]*/g, NUMBERS),
  choosing(/(?<=[(,])-?\d[\d.E+-]*/g, NUMBERS),
  choosing(/(?<=[(,])(\([^()]*\)|[^(),]+)(?=[,)])/g, ['$', '*', '()', '(())', '($)', "''", '0']),
]

export const EXPRESS_MUTATIONS = [
  ...TEXT_MUTATIONS,
  choosing(TOKEN, EXPRESS_TOKENS.split(' ')),
  swapping(/\b[a-z]\w*/g),
  swapping(/\b[a-z]\w*/g),
  swapping(/\b[A-Z_]{2,}\b/g),
  swapping(/\b[A-Z_]+(?=\()/g),
  swapping(/(?<=(: |OF \(?|= ))[a-z]\w*/g),
  swapping(/\([^()]*\)/g),
  choosing(/\b\d+(\.\d*)?/g, [...NUMBERS, '?', "''", '[]']),
  choosing(
    / (<=|>=|<>|[-+*/=<>]|AND|OR|IN) /g,
    '+ - * / ** DIV MOD || = < :=: IN LIKE AND XOR'.split(' ').map((each) => ` ${each} `),
  ),
]

export function mutated(text: string, mutations: Mutation[], random: Random) {
  for (let count = random.pick([1, 2, 4, 8]); count > 0; count--) text = random.pick(mutations)(text, random)
  return text
}
