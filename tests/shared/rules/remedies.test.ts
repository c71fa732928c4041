import { expect, test } from 'vitest'
import { Validator } from '@shared/rules/validator'
import { Random } from '../../fuzz/random'
import { readRecords } from '../../support/exchange'
import { schemaOf } from './support'

// Doing what a message asks makes its rule hold. Rules are generated, and run on every record that can be made of a few
// values. The messages are read here as English, with no help from the code that wrote them.

const VALUES = {
  a: [null, 0, 1, 2],
  b: [null, 0, 1, 2],
  ok: [null, true, false],
  feed: [null, 'valve', 'pump'],
  sizes: [null, [], [0], [2], [0, 0], [0, 2], [2, 0], [2, 2]],
}
const PARTS = { valve: '#1', pump: '#2' }
const COMPARISONS = ['=', '<>', '<', '<=', '>', '>=']

/** `@a` stands for the attribute, however the rule gets at it. */
function simpleCondition(random: Random, name: string) {
  const [operator, number] = [random.pick(COMPARISONS), random.below(3)]
  const numeric = [
    `@${name} ${operator} ${number}`,
    `${number} ${operator} @${name}`,
    `@a ${operator} @b`,
    `@${name} IN [0, 2]`,
    `{0 ${random.pick(['<', '<='])} @${name} ${random.pick(['<', '<='])} 2}`,
    `ODD(@${name})`,
  ]
  const byName = {
    ok: ['@ok', '@ok = FALSE', '@ok <> TRUE'],
    feed: ["'TEST.VALVE' IN TYPEOF(@feed)", `SIZEOF(['TEST.PUMP', 'TEST.PART'] * TYPEOF(@feed)) ${operator} 1`],
    sizes: [
      `SIZEOF(@sizes) ${operator} ${number}`,
      `SIZEOF(QUERY(s <* @sizes | s ${random.pick(COMPARISONS)} 1)) ${operator} ${random.below(2)}`,
      'SIZEOF(QUERY(s <* @sizes | NOT (s < 1))) = 0',
      `@sizes[1] ${operator} 2`,
      '2 IN @sizes',
    ],
  }
  return random.pick([`EXISTS(@${name})`, ...(byName[name] ?? numeric)])
}

function conditionOf(random: Random, names: string[], depth: number) {
  if (depth === 0 || random.below(5) === 0) return simpleCondition(random, random.pick(names))
  const operator = random.pick(['AND', 'AND', 'OR', 'OR', 'XOR', 'XOR', 'NOT', 'NOT', '=', '<>'])
  const operand = () => `(${conditionOf(random, names, depth - 1)})`
  return operator === 'NOT' ? `NOT ${operand()}` : `${operand()} ${operator} ${operand()}`
}

/** The rule, and the body of the function that it may call. */
function ruleOf(random: Random) {
  const names = [0, 1].map(() => random.pick(Object.keys(VALUES)))
  const [first, second] = [2, 1].map((depth) => conditionOf(random, names, depth))
  const body = random.pick([
    `result := ${first}; RETURN (result);`,
    `IF ${first} THEN RETURN (FALSE); END_IF; RETURN (${second});`,
    `IF ${first} THEN RETURN (TRUE); END_IF; RETURN (${second});`,
    `IF ${second} THEN result := ${first}; ELSE result := FALSE; END_IF; RETURN (result);`,
    `REPEAT i := 1 TO SIZEOF(@sizes); IF @sizes[i] > 1 THEN result := FALSE; END_IF; END_REPEAT; RETURN (result AND (${second}));`,
  ])
  const rule = random.pick([first, conditionOf(random, names, 3), 'helper(SELF)', `NOT helper(SELF) OR (${second})`])
  return { rule, body: rule.includes('helper') ? body : 'RETURN (result);' }
}

function messagesFor({ rule, body }) {
  const schema = schemaOf(`
    ENTITY part; END_ENTITY;
    ENTITY valve SUBTYPE OF (part); END_ENTITY;
    ENTITY pump SUBTYPE OF (part); END_ENTITY;
    ENTITY run; a, b : OPTIONAL INTEGER; ok : OPTIONAL BOOLEAN; feed : OPTIONAL part; sizes : OPTIONAL LIST OF INTEGER;
    WHERE wr1 : ${rule.replaceAll('@', '')}; END_ENTITY;
    FUNCTION helper(it : run) : LOGICAL; LOCAL result : LOGICAL := TRUE; END_LOCAL;
    ${body.replaceAll('@', 'it.')} END_FUNCTION;`)
  const records = Object.entries(VALUES).reduce(
    (all, [name, values]) => {
      const choices = (rule + body).includes(`@${name}`) ? values : [null]
      return all.flatMap((record) => choices.map((value) => ({ ...record, [name]: value })))
    },
    [{}],
  )
  const written = (value) =>
    Array.isArray(value) ? `(${value})` : ({ ...PARTS, null: '$', true: '.T.', false: '.F.' }[value] ?? value)
  const text = records.map((record, at) => `#${at + 10}=RUN(${Object.values(record).map(written)});`).join('')
  const findings = new Validator(schema).validate(readRecords(`#1=VALVE();#2=PUMP();${text}`))
  return { records, messages: new Map(findings.map(({ instance, message }) => [records[instance - 10], message])) }
}

function valueIn(record, name: string) {
  const [, attribute, index] = /^(\w+)(?:\[(\d)\])?/.exec(name)
  if (!(attribute in VALUES)) return { TRUE: true, FALSE: false }[name] ?? JSON.parse(name)
  return index ? (record[attribute]?.[+index - 1] ?? null) : record[attribute]
}

const RELATIONS = {
  'above ': (x, y) => x > y,
  'below ': (x, y) => x < y,
  'at least ': (x, y) => x >= y,
  'at most ': (x, y) => x <= y,
  'other than ': (x, y) => x !== y,
  'exactly ': (x, y) => x === y,
  '': (x, y) => x === y,
}

/** Whether a value is `above 0 and at most 2`, `other than 0 or 2` or `odd`. A missing value is none of them. */
function is(value, words: string, record) {
  if (words === 'odd' || words === 'even') return value !== null && value % 2 === Number(words === 'odd')
  if (words.startsWith('other than ') && words.includes(' or '))
    return value !== null && !is(value, words.slice(11), record)
  if (words.includes(' and ')) return words.split(' and ').every((part) => is(value, part, record))
  if (words.includes(' or ')) return words.split(' or ').some((part) => is(value, part, record))
  const relation = Object.keys(RELATIONS).find((start) => words.startsWith(start))
  const limit = valueIn(record, words.slice(relation.length))
  return value !== null && limit !== null && RELATIONS[relation](value, limit)
}

const countOf = (value, types: string) =>
  types.match(/valve|pump|part/g).filter((type) => value && [value, 'part'].includes(type)).length

/** Each way to word what is asked of a value. */
const PREDICATES = [
  [/^to have a value$/, (value) => value !== null],
  [/^to be unset$/, (value) => value === null],
  [/^(not )?to be (a \w+(?: or a \w+)?)$/, (value, _, not, types) => countOf(value, types) > 0 === !not],
  [/^to be both (.*)$/, (value, _, types) => countOf(value, types) === 2],
  [/^to be (\D+ \d) of (.*)$/, (value, record, range, types) => is(countOf(value, types), range, record)],
  [/^to be (.*)$/, (value, record, words) => is(value, words, record)],
  [/^(not )?to include (\d)$/, (value, _, not, member) => value?.includes(+member) === !not],
  [
    /^to have (no|\D+ \d) members?(?: that (?:is|are) (.*))?$/,
    (value, record, range, words) =>
      value !== null &&
      is(value.filter((member) => !words || is(member, words, record)).length, range.replace('no', '0'), record),
  ],
]

/** Splits at a separator that is not in brackets. */
function split(text: string, separator: string) {
  const parts = ['']
  for (const piece of text.split(separator)) {
    const open = parts.at(-1)
    const isOpen = open.split('(').length > open.split(')').length
    if (isOpen) parts[parts.length - 1] += separator + piece
    else parts.push(piece)
  }
  return parts.slice(1)
}

const both = (x, y) => ({
  subjects: [...x.subjects, ...y.subjects],
  isMet: (record) => x.isMet(record) && y.isMet(record),
})

/** The ways to meet a need. Each has what it asks to be changed, and a test of a record. */
function read(need: string) {
  const [, ways] = /^either (.*?)(?:, but (?:not both|only one of these))?$/.exec(need) ?? []
  if (ways) return split(ways, ', or ').flatMap(read)
  const parts = split(need, ', and ')
  if (parts.length > 1)
    return parts.map(read).reduce((left, right) => left.flatMap((x) => right.map((y) => both(x, y))))
  const [, first, other] = /^(.*) \(so too for (\S+\])\)$/.exec(need) ?? []
  if (other) return read(`${first}, and ${first.replace(/sizes\[\d\]/g, other)}`)
  if (need.startsWith('(')) return read(need.slice(1, -1))
  const [, names, still, words] = /^(.*?) (still )?((?:not )?to .*?)(?: \(now [^)]*\))?$/.exec(need)
  const all = names.split(/, | and | or /)
  const limits = words.match(/\b[ab](?= \(no value)/g) ?? []
  const [pattern, holds] = PREDICATES.find(([one]) => one.test(words))
  const groups = pattern.exec(words.replace(/ \((\d|no value)\)/g, '')).slice(1)
  return (names.includes(' or ') ? all.map((name) => [name]) : [all]).map((subjects) => ({
    subjects: still ? [] : [...subjects, ...limits],
    isMet: (record) => subjects.every((name) => holds(valueIn(record, name), record, ...groups)),
  }))
}

/** The need in full, where the message shortens it because it has just named its subject. */
function needIn(message: string) {
  const [, facts = '', need, other] = /^(?:(.*); )?run requires (.*?)\.(?: So too for (\S+)\.)?$/.exec(message)
  const fact = facts.split(', but ').at(-1)
  const [subject] = fact.split(' ')
  const members = /members?( that .*?)?(?: \(.*\))?$/.exec(fact)?.[1] ?? ''
  const full = need
    .replace(/^it /, `${subject} `)
    .replace(/^one$/, `${subject} to have a value`)
    .replace(/^a value (of |that is )?/, `${subject} to be `)
    .replace(
      /^(none|no member|(?:at least|at most|exactly) \d)( members?)?$/,
      (_, range) => `${subject} to have ${range.replace(/^no.*/, 'no')} members${members}`,
    )
  return other ? `(${full}) (so too for ${other})` : full
}

/** Whether `after` differs from `before` only in these. */
function changesOnly(before, after, subjects: string[]) {
  const isFree = (name) => subjects.includes(name) || valueIn(before, name) === valueIn(after, name)
  const isSameSize =
    before.sizes?.length === after.sizes?.length ||
    [1, 2].some((at) => subjects.includes(`sizes[${at}]`) && valueIn(before, `sizes[${at}]`) === null)
  return (
    ['a', 'b', 'ok', 'feed'].every(isFree) &&
    (subjects.includes('sizes') || (isSameSize && ['sizes[1]', 'sizes[2]'].every(isFree)))
  )
}

test('a change that does what the message asks makes the rule hold', () => {
  const counts = { all: 0, followed: 0 }
  for (let seed = 0; seed < 250; seed++) {
    const generated = ruleOf(new Random(seed))
    const { records, messages } = messagesFor(generated)
    for (const [before, message] of messages) {
      counts.all++
      if (/\bresult\b|\bit\.\w| [si] /.test(message)) expect.fail(`Seed ${seed} shows a variable: ${message}`)
      // These only ask that the rule hold.
      if (/function helper|can be named as the reason/.test(message)) continue
      const remedies = read(needIn(message)).flatMap(({ subjects, isMet }) =>
        records.filter((after) => changesOnly(before, after, subjects) && isMet(after)),
      )
      const after = remedies.find((record) => messages.has(record))
      if (after) expect.fail(JSON.stringify({ seed, ...generated, before, message, after }, null, 1))
      if (remedies.length > 0) counts.followed++
    }
  }
  // Some generated rules contradict themselves, or ask for a value beyond those above.
  expect(counts.followed).toBeGreaterThan(Math.max(1000, 0.75 * counts.all))
})
