import { findAttribute, withSubtypes } from '../../../express/entities'
import { isKeyword } from '../../../express/parse/tokens'
import type { Entity } from '../../../express/schema'
import { Source } from '../../../express/source'
import type { NewAttribute } from '../../../protocol/diagram-requests'
import { replacement, spliced, type Splice } from '../splices'
import { tokensIn } from '../tokens-around'
import { Habits } from './habits'
import { refusal } from './refusal'

/** After the last explicit attribute, so that the entity's others keep their places in a Part 21 record. */
export function attributeSplices(entity: Entity, attribute: NewAttribute): Splice[] {
  const { schema, syntax } = entity
  for (const member of withSubtypes(entity)) {
    const other = findAttribute(member, attribute.name.toLowerCase())
    if (other) throw refusal(`${other.owner.name} already has an attribute ${other.name}.`)
  }
  const habits = new Habits(schema.source, schema.syntax, syntax.start)
  const siblings = syntax.attributes.filter(({ role }) => role === 'explicit')
  const last = siblings.at(-1)
  const { end } = last ?? tokensIn(schema.source, syntax).find(({ kind }) => kind === ';') ?? syntax.name
  const indent =
    last && habits.startsLine(last.start) ? habits.indentAt(last.start) : habits.indentAt(syntax.start) + habits.step
  const type = withKeywords(typeText(attribute), habits)
  return [habits.linesAfter(end, `${indent}${habits.attributeHead(attribute.name, siblings)}${type};`)]
}

function typeText({ type, optional, aggregate }: NewAttribute): string {
  if (type.trim() === '') throw refusal('An attribute needs a type.')
  const text = `${optional ? 'OPTIONAL ' : ''}${aggregate ? aggregateText(aggregate) : ''}${type.trim()}`
  if (/;|--|\(\*/.test(text)) throw refusal('Give the type alone, with no semicolon or remark.')
  return text
}

function aggregateText({ kind, ...bounds }: NonNullable<NewAttribute['aggregate']>): string {
  const [lower, upper] = [bounds.lower.trim() || '0', bounds.upper.trim() || '?']
  if (lower === '?') throw refusal('Only the upper bound can be left open with ?.')
  if (kind === 'ARRAY' && upper === '?') throw refusal('An ARRAY needs an upper bound.')
  if (kind !== 'ARRAY' && Number(lower) < 0) throw refusal(`The lower bound of a ${kind} cannot be negative.`)
  if (Number(lower) > Number(upper)) throw refusal(`The lower bound ${lower} is above the upper bound ${upper}.`)
  return `${kind} [${lower}:${upper}] OF `
}

function withKeywords(text: string, habits: Habits): string {
  const keywords = tokensIn(new Source('', text), { start: 0, end: text.length }).filter(isKeyword)
  return spliced(
    text,
    keywords.map((token) => replacement(token, habits.keywords(token.kind))),
  )
}
