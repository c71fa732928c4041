import type { Span } from '../../common/finding'
import type { Instances } from '../../model/instances'
import type { AttributeHint, Signature } from '../../protocol/part21-assist'
import { declarationNamed, fieldsOf, originOf, remarkOf, type Field } from './fields'
import { stretchAround, TokenWalker, typedUpTo } from './token-walker'

/** More than any screen shows, though a whole file on one line would have them. */
const MAX_HINTS = 1500

/** The name of each attribute whose value starts within a span. */
export function attributeHints(instances: Instances, { start, end }: Span): AttributeHint[] {
  const { file } = instances
  const hints: AttributeHint[] = []
  for (let from = start; from < end && hints.length < MAX_HINTS;) {
    const walker = new TokenWalker(file, stretchAround(file, from))
    let fields: Field[] | null = null
    while (walker.token !== 'end' && walker.lexer.start < end) {
      const bracket = walker.brackets.at(-1)
      if (bracket?.kind === 'part' && walker.startsValue) {
        if (bracket.index === 0) fields = fieldsOf(instances, walker, bracket.name)
        const field = fields?.at(bracket.index)
        if (field && walker.lexer.start >= start && (walker.atWord || walker.token === '('))
          hints.push({ ...file.lines.positionOf(walker.lexer.start), name: field.name })
      }
      walker.advance()
    }
    from = walker.stretch.end
  }
  return hints
}

export function signatureAt(instances: Instances, cursor: number): Signature | null {
  const walker = typedUpTo(instances.file, cursor)
  const { part } = walker
  const fields = part && fieldsOf(instances, walker, part.name)
  if (!part || !fields) return null
  const entity = declarationNamed(instances, part.name)
  const attributes = fields.map((field) => {
    const notes = [originOf(field, entity), field.slot ? remarkOf(field.slot.attribute) : '']
    return { name: field.name, type: field.derived ? '*' : field.typeText, note: notes.filter(Boolean).join(' · ') }
  })
  return { entity: part.name.toUpperCase(), attributes, active: part.index }
}
