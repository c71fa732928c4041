const isLetter = (character: string): boolean => /^\p{L}$/u.test(character)

const CLASSES: Partial<Record<string, (character: string) => boolean>> = {
  '@': isLetter,
  '^': (character) => /^\p{Lu}$/u.test(character),
  '#': (character) => character >= '0' && character <= '9',
  '?': () => true,
}

/**
 * LIKE (12.2.5). It carries the set of places that the pattern so far can reach, so no pattern takes more than the
 * product of the two lengths.
 */
export function isLike(text: string, pattern: string): boolean {
  const characters = Array.from(text)
  const symbols = Array.from(pattern)
  const end = characters.length
  let reached = [0]
  for (let at = 0; at < symbols.length && reached.length > 0; at++) {
    const isNegated = symbols[at] === '!' && at + 1 < symbols.length
    if (isNegated) at++
    const isEscaped = symbols[at] === '\\' && at + 1 < symbols.length
    if (isEscaped) at++
    const symbol = symbols[at]
    const wildcard = isEscaped || isNegated ? '' : symbol
    if (wildcard === '&') reached = [end]
    else if (wildcard === '*') reached = Array.from({ length: end - reached[0] + 1 }, (_, count) => reached[0] + count)
    else if (wildcard === '$') reached = [...new Set(reached.map((from) => wordEnd(characters, from)))]
    else {
      const matches = (isEscaped ? undefined : CLASSES[symbol]) ?? ((character: string) => character === symbol)
      reached = reached.filter((from) => from < end && matches(characters[from]) !== isNegated).map((from) => from + 1)
    }
  }
  return reached.includes(end)
}

function wordEnd(characters: string[], from: number): number {
  const space = characters.indexOf(' ', from)
  return space < 0 ? characters.length : space
}
