import type { Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { CLOSE, COMMA, DOT, isBlank, OPEN, SEMICOLON } from '../../part21/bytes'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Lexer } from '../../part21/lexer'
import { NO_ROW } from '../../part21/links'

// Topology is most of what is not a point, and its records hold little but references. The index has those already,
// so a record that is written in the usual way need not be decoded. Any other is left to `Instance`.

const [TRUE, FALSE] = ['T', 'F'].map((letter) => letter.charCodeAt(0))

/** The rows that a simple record of this entity refers to, if they all exist and there are `count` of them. */
export function plainReferences({ file, row }: Instance, name: string, count?: number): Int32Array | null {
  const { complex, names } = file.typeOf(row)
  if (complex || names[0] !== name) return null
  const rows = file.referencesOf(row)
  return (count === undefined || rows.length === count) && !rows.includes(NO_ROW) ? rows : null
}

/** The BOOLEAN that ends a record as `,.T.);` does. Null for any other ending. */
export function closingFlag({ file, row }: Instance): boolean | null {
  const { bytes } = file
  let at = file.data.records.ends[row]
  const previous = (): number => {
    do at--
    while (isBlank(bytes[at]))
    return bytes[at]
  }
  if (previous() !== SEMICOLON || previous() !== CLOSE || previous() !== DOT) return null
  const letter = previous()
  return (letter === TRUE || letter === FALSE) && previous() === DOT && previous() === COMMA ? letter === TRUE : null
}

/** Points and directions are most of any file, so their numbers are read without decoding the rest of the record. */
export class CoordinateScanner {
  private readonly lexer: Lexer

  constructor(private readonly file: ExchangeFile) {
    this.lexer = new Lexer(file.bytes, file.data.strings)
  }

  /** The list of up to three numbers that ends a record. Undefined if the record ends in any other way. */
  scan(row: number): Vec3 | undefined {
    const { lexer } = this
    const { starts, ends } = this.file.data.records
    let open = ends[row] - 1
    while (open > starts[row] && lexer.bytes[open] !== OPEN) open--
    const values: [number, number, number] = [0, 0, 0]
    let token = lexer.seek(open, ends[row])
    for (let axis = 0; axis < 3 && token === (axis === 0 ? '(' : ','); axis++) {
      token = lexer.next()
      if (token !== 'real' && token !== 'integer') return undefined
      values[axis] = lexer.number
      token = lexer.next()
    }
    return token === ')' && lexer.next() === ')' && lexer.next() === ';' ? values : undefined
  }
}
