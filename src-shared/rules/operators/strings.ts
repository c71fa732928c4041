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

const SYMBOLIC = /^([+-]?)(\d*)(?:\.(\d+))?([IFE])$/i
const MAX_WIDTH = 1000
const MAX_DECIMALS = 100

/** FORMAT (15.9). An empty format gives the standard representation. */
export function formatNumber(value: number, isInteger: boolean, format: string): string {
  const match = SYMBOLIC.exec(format === '' ? (isInteger ? '7I' : '10E') : format)
  if (!match) return picture(value, format)
  const [, sign, widthText, decimalsText = ''] = match
  const type = match[4].toUpperCase()
  const width = Math.min(Number(widthText), MAX_WIDTH)
  const fitting = type === 'F' ? 2 : Math.max(1, width - 7)
  const decimals = Math.min(decimalsText === '' ? fitting : Number(decimalsText), MAX_DECIMALS)

  const size = Math.abs(value)
  const digits = type === 'E' ? exponential(size, decimals) : size.toFixed(type === 'I' ? 0 : decimals)
  const prefix = value < 0 ? '-' : sign === '+' ? '+' : ''
  return widthText.startsWith('0')
    ? prefix + digits.padStart(width - prefix.length, '0')
    : (prefix + digits).padStart(width)
}

function exponential(size: number, decimals: number): string {
  const [mantissa, exponent] = size.toExponential(decimals).split('e')
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`
}

/** Of `.` and `,` the one that comes last is the decimal mark, but a comma alone groups digits. */
function picture(value: number, format: string): string {
  const [point, comma] = [format.lastIndexOf('.'), format.lastIndexOf(',')]
  const mark = point < 0 ? format.length : Math.max(point, comma)
  const [head, tail] = [format.slice(0, mark), format.slice(mark)]
  const decimals = Math.min(tail.split('#').length - 1, MAX_DECIMALS)
  const [whole, fraction = ''] = Math.abs(value).toFixed(decimals).split('.')
  const signOf = (symbol: string): string => {
    if (symbol === '+') return value < 0 ? '-' : '+'
    return '-()'.includes(symbol) && value >= 0 ? ' ' : symbol
  }

  const digits = Array.from(value < 0 && !/[-+(]/.test(format) ? `-${whole}` : whole)
  const firstPlace = head.indexOf('#')
  const before = Array.from(head)
  for (let at = before.length - 1; at >= 0; at--) {
    const symbol = before[at]
    if (at === firstPlace) before[at] = digits.splice(0).join('') || ' '
    else if (symbol === '#') before[at] = digits.pop() ?? ' '
    else if (symbol === ',' || symbol === '.')
      before[at] = /\d/.test(digits.at(-1) ?? '') ? symbol : (digits.pop() ?? ' ')
    else before[at] = signOf(symbol)
  }
  let used = 0
  const after = Array.from(tail, (symbol) => (symbol === '#' ? fraction.charAt(used++) : signOf(symbol)))
  return digits.join('') + before.join('') + after.join('')
}
