import { compile } from 'xspattern'
import { formatCount, shortened } from '../../common/wording'

// The matcher never backtracks: it takes at most a step for each character of the text and each part of the pattern.

/** Parts of a pattern, with its counted repeats written out. */
const MAX_SIZE = 10_000
/** For one text. About a second at the worst. */
const MAX_STEPS = 5_000_000
const MAX_NESTING = 100

/** A question that cannot be answered. The message is a clause: `its unit cannot be read`. */
export class Undecided extends Error {}

/** Throws an Error, whose message is a sentence, for a pattern that is not one of XML Schema or is too large. */
export function matcherFor(pattern: string): (text: string) => boolean {
  const size = sizeOf(pattern)
  if (size > MAX_SIZE)
    throw new Error(`It is too large: with its repeats written out, the limit is ${formatCount(MAX_SIZE)} parts.`)
  const matches = compile(pattern)
  const known = new Map<string, boolean>()
  return (text) => {
    let result = known.get(text)
    if (result !== undefined) return result
    if (size * text.length > MAX_STEPS) {
      const what = `a text of ${formatCount(text.length)} characters against the pattern ${shortened(pattern, 60)}`
      throw new Undecided(`matching ${what} could take too long`)
    }
    known.set(text, (result = matches(text)))
    return result
  }
}

const TOKEN = /\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]+|\{(\d+),?(\d*)\}|[^]/gu

function sizeOf(pattern: string): number {
  const open: number[] = []
  let [size, last] = [0, 0]
  for (const [token, least, most] of pattern.matchAll(TOKEN) as Iterable<(string | undefined)[]>) {
    if (token === '(') {
      if (open.push(size) > MAX_NESTING) return Infinity
      size = 0
    } else if (token === ')') [size, last] = [(open.pop() ?? 0) + size + 1, size + 1]
    else if (least !== undefined) size += last * Math.max(Number(least), Number(most))
    else [size, last] = [size + 1, 1]
    if (size > MAX_SIZE) return Infinity
  }
  return size
}
