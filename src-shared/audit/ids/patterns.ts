import { compile } from 'xspattern'
import { getOrAdd } from '../../common/get-or-add'
import { formatCount, shortened } from '../../common/wording'

// xspattern knows the syntax of XML Schema's patterns and their classes of characters. Its own matcher takes minutes on
// `(a?){1000}`, so the pattern is run as Thompson's automaton (CACM 11(6), 1968), whose steps can be counted.

const MAX_STATES = 20_000
const MAX_NESTING = 100
/** A pattern may take so many steps, and so many more for each character that it is given. */
const FIRST_STEPS = 5_000_000
const STEPS_PER_CHARACTER = 200

const TOKEN = /\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]+|\{\d+,?\d*\}|[^]/gu
const QUANTIFIERS = new Map(Object.entries({ '?': '{0,1}', '*': '{0,}', '+': '{1,}' }))

/** A question that cannot be answered. The message is a clause: `its unit cannot be read`. */
export class Undecided extends Error {}

/** One with an atom takes a character that fits it. One without takes none. */
interface State {
  atom?: string
  next: State[]
  /** The last position at which it was reached. */
  seen: number
}

/** Makes the states of a part of a pattern, which lead on to `next`, and gives the first. */
type Part = (next: State) => State

/** Throws an Error, whose message is a sentence, for a pattern that is not one of XML Schema or is too large. */
export function matcherFor(pattern: string): (text: string) => boolean {
  const end: State = { next: [], seen: 0 }
  const start = automatonOf(pattern)(end)
  compile(pattern)
  const classes = new Map<string, { test: (character: string) => boolean; known: Map<string, boolean> }>()
  const fits = (atom: string, character: string): boolean => {
    const { test, known } = getOrAdd(classes, atom, () => ({ test: compile(atom), known: new Map<string, boolean>() }))
    return getOrAdd(known, character, () => test(character))
  }
  let [position, steps] = [0, FIRST_STEPS]

  /** The states with atoms that these lead to without taking a character. */
  function settled(pending: State[]): State[] {
    const waiting: State[] = []
    position++
    for (let state; (state = pending.pop()); steps--) {
      if (state.seen === position) continue
      state.seen = position
      if (state.atom === undefined) pending.push(...state.next)
      else waiting.push(state)
    }
    return waiting
  }

  function matches(text: string): boolean {
    steps += STEPS_PER_CHARACTER * (text.length + 1)
    let waiting = settled([start])
    for (const character of text) {
      if (waiting.length === 0) return false
      if (steps < 0) throw new Undecided(`matching the pattern ${shortened(pattern, 60)} takes too long`)
      waiting = settled(waiting.filter(({ atom = '' }) => fits(atom, character)).map(({ next }) => next[0]))
    }
    return end.seen === position
  }

  const results = new Map<string, boolean>()
  return (text) => getOrAdd(results, text, () => matches(text))
}

/** It lets bad syntax pass, which is found afterwards: the library must not be given what is too large. */
function automatonOf(pattern: string): Part {
  const tokens = (pattern.match(TOKEN) ?? []).reverse()
  const tooLarge = (): Error =>
    new Error(`It is too large: with its repeats written out, the limit is ${formatCount(MAX_STATES)} parts.`)
  let count = 0
  const state = (next: State[], atom?: string): State => {
    if (++count > MAX_STATES) throw tooLarge()
    return { atom, next, seen: 0 }
  }

  function choice(depth: number): Part {
    if (depth > MAX_NESTING) throw tooLarge()
    const branches: Part[][] = [[]]
    for (let token; (token = tokens.pop()) !== undefined && token !== ')';) {
      const atom = token
      if (token === '|') branches.push([])
      else
        branches[branches.length - 1].push(repeated(token === '(' ? choice(depth + 1) : (next) => state([next], atom)))
    }
    return (next) => state(branches.map((parts) => parts.reduceRight((after, part) => part(after), next)))
  }

  function repeated(part: Part): Part {
    const token = tokens.at(-1) ?? ''
    const [, least, comma, most] = /^\{(\d+)(,?)(\d*)\}$/.exec(QUANTIFIERS.get(token) ?? token) ?? ['', '', '', '']
    if (least === '') return part
    tokens.pop()
    return (next) => {
      let first = next
      if (comma && !most) (first = state([next])).next.push(part(first))
      for (let times = Number(least); times < Number(most); times++) first = state([next, part(first)])
      for (let times = 0; times < Number(least); times++) first = part(first)
      return first
    }
  }

  return choice(0)
}
