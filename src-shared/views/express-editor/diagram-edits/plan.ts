import type { Finding, TextPosition } from '../../../common/finding'
import { UserError } from '../../../common/user-error'
import { findAttribute, withSubtypes } from '../../../express/entities'
import { isKeyword } from '../../../express/parse/tokenizer'
import type { Entity, Schema } from '../../../express/schema'
import { Source } from '../../../express/source'
import type { SupertypeExpression } from '../../../express/syntax'
import type { Addition, NewAttribute, SchemaName } from '../../../protocol/diagram-requests'
import type { Analysis } from '../analysis'
import { tokensIn } from '../caret'
import { checkName, describePlace, fileName } from '../rename'
import { insertion, replacement, spliced, type Splice } from '../splices'
import { CodeStyle } from './code-style'

/** Works out the edits of the analysis's first text, and tries them on a copy. Throws a `UserError` with the reason. */
export function planAddition(analysis: Analysis, addition: Addition): Splice[] {
  checkName(addition.name)
  const splices = splicesFor(analysis, addition)
  const after = analysis.again(
    analysis.sources.map(({ file, text }, at) => ({ file, text: at === 0 ? spliced(text, splices) : text })),
  )
  const fault = newError(analysis, after)
  if (fault) throw refusal(fault.message)
  const schema = ownSchema(after, addition.schema)
  const name = addition.name.toLowerCase()
  const added =
    addition.kind === 'attribute' ? findAttribute(entityIn(schema, addition.entity), name) : schema.entities.get(name)
  if (!added) throw refusal(`There is a syntax error where ${addition.name} would go. Mend that first.`)
  return splices
}

/** A place in the first text where something is named, from which it can be renamed. */
export function placeToRename(analysis: Analysis, { schema, declaration, attribute }: SchemaName): TextPosition {
  const declared = analysis.schemaNamed(schema)?.scope.get(declaration)
  const subject = attribute && declared?.kind === 'entity' ? findAttribute(declared, attribute) : declared
  if (!subject) throw refusal(`${attribute ?? declaration} is no longer in the schema.`)
  const { source } = analysis
  const places = analysis
    .nameUsesIn(source)
    .filter(({ meanings }) => meanings.length === 1 && meanings[0].subject === subject)
  const place = places.find(({ declares }) => declares) ?? places.at(0)
  if (!place) throw refusal(`${subject.name} is declared in another file. Rename it there.`)
  return source.positionOf(place.start)
}

function splicesFor(analysis: Analysis, addition: Addition): Splice[] {
  const schema = ownSchema(analysis, addition.schema)
  if (addition.kind === 'attribute') {
    const entity = entityIn(schema, addition.entity)
    ownSchema(analysis, entity.schema.name)
    return attributeSplices(entity, addition)
  }
  const taken = schema.scope.get(addition.name.toLowerCase())
  if (taken) {
    throw refusal(`The name ${addition.name} is already taken, at ${describePlace(taken.schema.source, taken.syntax)}.`)
  }
  if (addition.kind === 'entity') return entitySplices(schema, addition.name)
  const supertype = entityIn(schema, addition.entity)
  const isAlias = supertype.name !== addition.entity
  const written = isAlias ? addition.entity : supertype.schema.source.textOf(supertype.syntax.name)
  return subtypeSplices(schema, supertype, written, addition.name)
}

function ownSchema(analysis: Analysis, name: string): Schema {
  const schema = analysis.schemaNamed(name)
  if (!schema) throw refusal(`There is no schema ${name} in this file.`)
  if (schema.source !== analysis.source) throw refusal(`${name} is in ${fileName(schema.source)}. Edit it there.`)
  return schema
}

function entityIn(schema: Schema, name: string): Entity {
  const entity = schema.scope.get(name)
  if (entity?.kind !== 'entity') throw refusal(`${schema.name} has no entity ${name}.`)
  return entity
}

/** Errors are matched by their code, since a message can name a line that has moved. */
function newError(before: Analysis, after: Analysis): Finding | undefined {
  const errorsOf = ({ sources }: Analysis): Finding[] =>
    sources.flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'))
  const [old, now] = [errorsOf(before), errorsOf(after)]
  const count = (errors: Finding[], code: string): number => errors.filter((error) => error.code === code).length
  const codes = new Set([...new Set(now.map(({ code }) => code))].filter((code) => count(now, code) > count(old, code)))
  const known = new Set(old.map(({ message }) => message))
  const suspects = now.filter(({ code }) => codes.has(code))
  return suspects.find(({ message }) => !known.has(message)) ?? suspects.at(0)
}

/** After the schema's last entity. */
function entitySplices(schema: Schema, name: string): Splice[] {
  return [declarationSplice(schema, [...schema.entities.values()], name)]
}

/** After the last of the supertype's family. `written` is what the schema calls the supertype. */
function subtypeSplices(schema: Schema, supertype: Entity, written: string, name: string): Splice[] {
  const family = [...withSubtypes(supertype)].filter((entity) => entity.schema === schema)
  const declaration = declarationSplice(
    schema,
    family.length > 0 ? family : [...schema.entities.values()],
    name,
    written,
  )
  return [...oneOfSplices(schema, supertype, name), declaration].sort((a, b) => a.start - b.start)
}

function declarationSplice(schema: Schema, after: Entity[], name: string, supertype?: string): Splice {
  const { source, syntax } = schema
  const previous =
    after
      .map((entity) => entity.syntax)
      .sort((a, b) => a.start - b.start)
      .at(-1) ?? syntax.declarations.findLast(({ kind }) => kind === 'type')
  const end = previous?.end ?? endOfPreamble(schema)
  const style = new CodeStyle(source, syntax, end)
  const indent = style.indentAt(
    (previous ?? syntax.declarations.findLast(({ kind }) => kind !== 'constant') ?? syntax).start,
  )
  const subtypeOf = supertype ? `${style.beforeSubtypeOf(indent)}${style.keywords('SUBTYPE OF')} (${supertype})` : ''
  const head = `${style.keywords('ENTITY')} ${name}${subtypeOf};`
  return style.linesAfter(end, `\n${indent}${head}\n${indent}${style.keywords('END_ENTITY')};`)
}

/** The schema's heading, interfaces and constants must stay in front. */
function endOfPreamble({ source, syntax }: Schema): number {
  const end = syntax.declarations.find(({ kind }) => kind !== 'constant')?.start ?? syntax.end
  const tokens = tokensIn(source, { start: syntax.start, end })
  const semicolon = tokens.findLast(({ kind }, at) => kind === ';' && tokens[at - 1].kind !== 'END_SCHEMA')
  return (semicolon ?? syntax.name).end
}

/** Only a ONEOF of this schema can see the new name. Of several, the first takes it. */
function oneOfSplices({ source, syntax }: Schema, supertype: Entity, name: string): Splice[] {
  const expressions = syntax.declarations.flatMap((declaration) => {
    if (declaration === supertype.syntax) return declaration.supertypeOf ?? []
    const constrains = declaration.kind === 'subtype_constraint' && declaration.entity.target === supertype
    return constrains ? (declaration.expression ?? []) : []
  })
  const oneOf = expressions.flatMap(oneOfsIn).at(0)
  const last = oneOf?.operands.at(-1)
  if (!oneOf || !last) return []
  // The operand's own span leaves out the brackets around it.
  const { end } = tokensIn(source, oneOf).at(-2) ?? last
  const style = new CodeStyle(source, syntax, end)
  if (!style.startsLine(last.start)) return [insertion(end, `, ${name}`)]
  const line = `\n${style.indentAt(last.start)}${name}`
  const lineEnd = style.lineEndAfter(end) ?? end
  return lineEnd === end ? [insertion(end, `,${line}`)] : [insertion(end, ','), insertion(lineEnd, line)]
}

function oneOfsIn(expression: SupertypeExpression): Extract<SupertypeExpression, { operands: unknown }>[] {
  if (expression.kind === 'subtype') return []
  return expression.kind === 'oneof' ? [expression] : expression.operands.flatMap(oneOfsIn)
}

/** After the last explicit attribute, so that the entity's others keep their places in a Part 21 record. */
function attributeSplices(entity: Entity, attribute: NewAttribute): Splice[] {
  const { schema, syntax } = entity
  for (const member of withSubtypes(entity)) {
    const other = findAttribute(member, attribute.name.toLowerCase())
    if (other) throw refusal(`${other.owner.name} already has an attribute ${other.name}.`)
  }
  const style = new CodeStyle(schema.source, schema.syntax, syntax.start)
  const siblings = syntax.attributes.filter(({ role }) => role === 'explicit')
  const last = siblings.at(-1)
  const { end } = last ?? tokensIn(schema.source, syntax).find(({ kind }) => kind === ';') ?? syntax.name
  const indent =
    last && style.startsLine(last.start) ? style.indentAt(last.start) : style.indentAt(syntax.start) + style.step
  const type = withKeywords(typeText(attribute), style)
  return [style.linesAfter(end, `${indent}${style.attributeHead(attribute.name, siblings)}${type};`)]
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

function withKeywords(text: string, style: CodeStyle): string {
  const keywords = tokensIn(new Source('', text), { start: 0, end: text.length }).filter(isKeyword)
  return spliced(
    text,
    keywords.map((token) => replacement(token, style.keywords(token.kind))),
  )
}

function refusal(message: string): UserError {
  return new UserError('cannot-edit', message)
}
