import type { Span } from '../../common/finding'
import { findAttribute } from '../../express/entities'
import { reachedTypes } from '../../express/reach'
import type { Schema } from '../../express/schema'
import type { Source } from '../../express/source'
import type { Expression } from '../../express/syntax'
import { attributeMeaning, declaredMeaning, schemaMeaning, type Meaning, type Occurrence } from './meanings'

/** The names in `'SCHEMA.ENTITY.ATTRIBUTE'`, as TYPEOF, USEDIN and ROLESOF write them. `text` is the string's value. */
export function namesInString(
  expression: Expression,
  text: string,
  source: Source,
  schemas: readonly Schema[],
): Occurrence[] {
  const parts = text.toLowerCase().split('.')
  const schema = parts.length > 1 && parts.length <= 3 && schemas.find(({ name }) => name !== '' && name === parts[0])
  if (!schema) return []
  const bodies = literalBodies(expression)
  // An encoded string has no place in the text for each of its characters.
  if (bodies.map((body) => source.textOf(body)).join('') !== text) return []

  const meanings: Meaning[] = [schemaMeaning(schema)]
  const declared = reachedTypes(schema).get(parts[1])
  if (declared) meanings.push(declaredMeaning(declared, parts[1], schema))
  const attribute = declared?.kind === 'entity' && parts.length === 3 && findAttribute(declared, parts[2])
  if (attribute) meanings.push(attributeMeaning(attribute))

  let from = 0
  return meanings.map((meaning, index) => {
    const pieces = piecesOf(bodies, from, from + parts[index].length)
    from += parts[index].length + 1
    return { ...pieces[0], pieces, meanings: [meaning], declares: false }
  })
}

function literalBodies(expression: Expression): Span[] {
  if (expression.kind === 'binary') return [...literalBodies(expression.left), ...literalBodies(expression.right)]
  return [{ start: expression.start + 1, end: expression.end - 1 }]
}

/** Where a stretch of the joined value lies in the text. */
function piecesOf(bodies: readonly Span[], from: number, to: number): Span[] {
  let before = 0
  return bodies.flatMap(({ start, end }) => {
    const piece = { start: start + Math.max(0, from - before), end: Math.min(end, start + to - before) }
    before += end - start
    return piece.start < piece.end ? piece : []
  })
}
