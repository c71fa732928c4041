import type { Vec3 } from '../common/vector'
import { CLOSE, COMMA, DOT, isBlank, OPEN, SEMICOLON } from './bytes'
import type { ExchangeFile } from './exchange-file'
import type { Lexer } from './lexer'

// Points, flags and indexes are most of any file, so these read them without decoding their records. Each gives
// nothing for a record that is not written in the usual way, which is then left to the parser.

interface Place {
  file: ExchangeFile
  row: number
}

const [TRUE, FALSE] = ['T', 'F'].map((letter) => letter.charCodeAt(0))

/** The BOOLEAN that ends a record as `,.T.);` does. */
export function closingFlag({ file, row }: Place): boolean | null {
  const { bytes, limit } = file.lexerFor(row)
  let at = limit
  const previous = (): number => {
    do at--
    while (isBlank(bytes[at]))
    return bytes[at]
  }
  if (previous() !== SEMICOLON || previous() !== CLOSE || previous() !== DOT) return null
  const letter = previous()
  return (letter === TRUE || letter === FALSE) && previous() === DOT && previous() === COMMA ? letter === TRUE : null
}

/** The list of up to three numbers that ends a record, times `factor`. */
export function closingVector(file: ExchangeFile, row: number, factor = 1): Vec3 | undefined {
  const lexer = file.lexerFor(row)
  const { bytes, end: start, limit } = lexer
  let open = limit - 1
  while (open > start && bytes[open] !== OPEN) open--
  const values: [number, number, number] = [0, 0, 0]
  let token = lexer.seek(open, limit)
  for (let axis = 0; axis < 3 && token === (axis === 0 ? '(' : ','); axis++) {
    token = lexer.next()
    if (token !== 'real' && token !== 'integer') return undefined
    values[axis] = lexer.number * factor
    token = lexer.next()
  }
  return token === ')' && lexer.next() === ')' && lexer.next() === ';' ? values : undefined
}

/** A list of lists of numbers, or `$`, or the letter of an enumeration item. A list of numbers is one row. */
export type PlainValue = number[][] | string

/** The values of a simple record that holds no strings or typed values. A reference counts as its id. */
export function plainValues({ file, row }: Place): PlainValue[] | undefined {
  const lexer = file.lexerFor(row)
  if (lexer.next() !== 'reference' || lexer.next() !== '=' || lexer.next() !== 'keyword' || lexer.next() !== '(')
    return undefined
  const values: PlainValue[] = []
  do {
    const token = lexer.next()
    const value = token === '(' ? rowsFrom(lexer) : token === 'enumeration' ? lexer.text : token
    if (!value || (typeof value === 'string' && token !== 'enumeration' && token !== '$' && token !== 'reference'))
      return undefined
    values.push(value)
  } while (lexer.next() === ',')
  return lexer.token === ')' ? values : undefined
}

/** After the opening bracket. */
function rowsFrom(lexer: Lexer): number[][] | undefined {
  if (lexer.next() !== '(') {
    const only = numbersFrom(lexer)
    return only && [only]
  }
  const rows: number[][] = []
  for (;;) {
    lexer.next()
    const numbers = numbersFrom(lexer)
    if (!numbers) return undefined
    rows.push(numbers)
    const token = lexer.next()
    if (token === ')') return rows
    if (token !== ',' || lexer.next() !== '(') return undefined
  }
}

/** From the first number to the closing bracket. */
function numbersFrom(lexer: Lexer): number[] | undefined {
  const numbers: number[] = []
  for (let { token } = lexer; token === 'real' || token === 'integer'; token = lexer.next()) {
    numbers.push(lexer.number)
    const after = lexer.next()
    if (after !== ',') return after === ')' ? numbers : undefined
  }
  return undefined
}
