import { OPEN } from '../../part21/bytes'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Lexer } from '../../part21/lexer'
import type { Vec3 } from '../math/vector'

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
