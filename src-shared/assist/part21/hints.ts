import type { Instances } from '../../browse/instances'
import type { Span } from '../../common/finding'
import type { AttributeHint, Signature } from '../../protocol/part21-assist'
import { declarationNamed, fieldsOf, originOf, remarkOf, type Field } from './fields'
import { stretchAround, typedUpTo, Walk } from './walk'

/** More than any screen shows, though a whole file on one line would have them. */
const MOST_HINTS = 1500

/** The name of each attribute whose value starts within a span. */
export function attributeHints(instances: Instances, { start, end }: Span): AttributeHint[] {
  const { file } = instances
  const hints: AttributeHint[] = []
  for (let from = start; from < end && hints.length < MOST_HINTS;) {
    const walk = new Walk(file, stretchAround(file, from))
    let fields: Field[] | null = null
    while (walk.token !== 'end' && walk.lexer.start < end) {
      const bracket = walk.brackets.at(-1)
      if (bracket?.kind === 'part' && walk.startsValue) {
        if (bracket.index === 0) fields = fieldsOf(instances, walk, bracket.name)
        const field = fields?.at(bracket.index)
        if (field && walk.lexer.start >= start && (walk.atWord || walk.token === '('))
          hints.push({ ...file.lines.positionOf(walk.lexer.start), name: field.name })
      }
      walk.advance()
    }
    from = walk.stretch.end
  }
  return hints
}

export function signatureAt(instances: Instances, cursor: number): Signature | null {
  const walk = typedUpTo(instances.file, cursor)
  const { part } = walk
  const fields = part && fieldsOf(instances, walk, part.name)
  if (!part || !fields) return null
  const entity = declarationNamed(instances, part.name)
  const attributes = fields.map((field) => {
    const notes = [originOf(field, entity), field.slot ? remarkOf(field.slot.attribute) : '']
    return { name: field.name, type: field.derived ? '*' : field.typeText, note: notes.filter(Boolean).join(' · ') }
  })
  return { entity: part.name.toUpperCase(), attributes, active: part.index }
}
