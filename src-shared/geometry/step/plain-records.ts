import { CLOSE, COMMA, DOT, isBlank, SEMICOLON } from '../../part21/bytes'
import { NO_ROW } from '../../part21/links'
import type { Entity } from './entity'

// Topology is most of what is not a point, and its records hold little but references. The index has those already,
// so a record that is written in the usual way need not be decoded. Any other is left to `Entity`.

const [TRUE, FALSE] = ['T', 'F'].map((letter) => letter.charCodeAt(0))

/** The rows that a simple record of this entity refers to, if they all exist and there are `count` of them. */
export function plainReferences({ file, row }: Entity, name: string, count?: number): Int32Array | null {
  const { complex, names } = file.typeOf(row)
  if (complex || names[0] !== name) return null
  const rows = file.referencesOf(row)
  return (count === undefined || rows.length === count) && !rows.includes(NO_ROW) ? rows : null
}

/** The BOOLEAN that ends a record as `,.T.);` does. Null for any other ending. */
export function closingFlag({ file, row }: Entity): boolean | null {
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
