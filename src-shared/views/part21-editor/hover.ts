import { counted, listed, shortened } from '../../common/wording'
import type { DefinedType, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { describeType, enumerationItems, isSelect, selectMembers, typeChain } from '../../express/types'
import type { Instances } from '../../model/instances'
import { labelOf, meaningfulText } from '../../model/labels'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import type { Hover, HoverBlock } from '../../protocol/assist'
import { firstMembers, formatParameter, type ValueStyle } from '../../rules/format-value'
import { declarationNamed, fieldAt, fieldsOf, holderOf, originOf, remarkOf, type Field } from './fields'
import { rowNamedAt, typesOfEntity } from './navigation'
import { wordAt, type TokenWalker } from './token-walker'

const MAX_ATTRIBUTES = 10
const MAX_MEMBERS = 6
const MAX_CHOICES = 24
const MAX_VALUE_LENGTH = 90
const MAX_STRING_LENGTH = 2000

const HOVER_STYLE: ValueStyle<Parameter> = {
  asWritten: { maxBytes: MAX_VALUE_LENGTH, typed: (name, value) => `${name}(${value})` },
  simple: (text, kind) => (kind === 'string' ? `'${shortened(text, MAX_VALUE_LENGTH)}'` : text),
  list(members, format, room) {
    const texts = firstMembers(members, MAX_MEMBERS).map((member) => format(member, room))
    const rest = members.size > MAX_MEMBERS ? `, … ${counted(members.size, 'member')}` : ''
    return `(${shortened(texts.join(', '), MAX_VALUE_LENGTH)}${rest})`
  },
}

export function hoverAt(instances: Instances, offset: number): Hover | null {
  const walker = wordAt(instances.file, offset)
  const blocks = walker ? describeWord(instances, walker) : []
  return walker && blocks.length > 0 ? { range: instances.file.lines.rangeOf(walker.span), blocks } : null
}

function describeWord(instances: Instances, walker: TokenWalker): HoverBlock[] {
  const { token, lexer } = walker
  if (token === 'keyword' && !walker.part) return describeEntity(instances, walker)
  const field = fieldAt(instances, walker)
  if (token === 'reference') return [...describeInstance(instances, walker), ...heading(field)]
  if (token === 'keyword') {
    const declared = declarationNamed(instances, lexer.text)
    return [...(declared?.kind === 'type' ? describeDefinedType(declared) : []), ...heading(field)]
  }
  const blocks = field ? describeField(field) : []
  if (token !== 'string' || lexer.text === '') return blocks
  return [...blocks, { kind: 'code', language: 'plaintext', text: shortened(lexer.text, MAX_STRING_LENGTH) }]
}

function describeInstance(instances: Instances, walker: TokenWalker): HoverBlock[] {
  const { file } = instances
  const [id, row] = [walker.lexer.number, rowNamedAt(walker)]
  if (row === NO_ROW) {
    const address = file.externalAddress(id)
    return paragraph(address === undefined ? `The file has no #${id}.` : `#${id} is in another file: ${address}`)
  }
  const { type, name } = labelOf(instances, row)
  const telling = instances.namedParameters(row).filter(({ parameter }) => isTelling(parameter))
  const rows = telling
    .slice(0, MAX_ATTRIBUTES)
    .map(({ name, slot, parameter }) => [slot?.spelling ?? name, valueText(instances, parameter)])
  if (telling.length > rows.length) rows.push(['…', `${telling.length - rows.length} more`])
  const users = file.usersOf(row).length
  const usage = users === 0 ? 'Not used by any instance' : `Used by ${counted(users, 'instance')}`
  return [
    { kind: 'title', text: `#${id} ${type}`, detail: name },
    ...table(rows),
    ...paragraph(file.isDuplicate(row) ? 'An earlier record has this id, so this one is left out.' : usage),
  ]
}

function isTelling(parameter: Parameter): boolean {
  if (parameter.kind === 'string') return meaningfulText(parameter) !== ''
  return parameter.kind !== 'unset' && parameter.kind !== 'derived'
}

function valueText(instances: Instances, parameter: Parameter): string {
  const row = parameter.kind === 'reference' ? instances.file.rowOf(parameter.value) : NO_ROW
  if (row === NO_ROW) return formatParameter(parameter, HOVER_STYLE, instances.file.bytes)
  const { id, type, name } = labelOf(instances, row)
  return shortened(`#${id} ${type} ${name}`.trim(), MAX_VALUE_LENGTH)
}

function describeEntity(instances: Instances, walker: TokenWalker): HoverBlock[] {
  const name = walker.lexer.text
  const fields = fieldsOf(instances, walker, name)
  const declared = walker.inRecord ? declarationNamed(instances, name) : null
  const attributes = table((fields ?? []).map((field) => [field.name, field.typeText, originOf(field, declared)]))
  if (!walker.inRecord) return fields ? [{ kind: 'title', text: name, detail: 'header entity' }, ...attributes] : []

  const count = typesOfEntity(instances, name).reduce((sum, type) => sum + instances.file.typeCounts[type], 0)
  const population = paragraph(`${counted(count, 'instance')} in this file`)
  if (declared?.kind !== 'entity') {
    const detail = instances.vocabulary.schema ? 'is no entity of the schema' : ''
    return [{ kind: 'title', text: name, detail }, ...population]
  }
  const title: HoverBlock = { kind: 'title', text: spellingOf(declared), detail: kinshipOf(declared) }
  return [title, ...paragraph(remarkOf(declared)), ...attributes, ...population]
}

function kinshipOf({ abstract, supertypes }: Entity): string {
  const kind = abstract ? 'abstract entity' : 'entity'
  return supertypes.length === 0 ? kind : `${kind}, subtype of ${listed(supertypes.map(spellingOf), 'and')}`
}

function describeDefinedType(type: DefinedType): HoverBlock[] {
  const chain = typeChain(type).map(({ syntax, schema }) => describeType(syntax.underlying, schema.source))
  return [
    { kind: 'title', text: spellingOf(type), detail: `= ${chain.join(' = ')}` },
    ...paragraph(remarkOf(type)),
    ...choicesOf(type),
  ]
}

function choicesOf(type: DefinedType): HoverBlock[] {
  const choices = isSelect(type) ? selectMembers(type).map(spellingOf) : enumerationItems(type)
  return paragraph(choices.length > 0 ? `One of ${listed(choices, 'or', MAX_CHOICES)}` : '')
}

function describeField(field: Field): HoverBlock[] {
  const type = holderOf(field.type)
  const origin = originOf(field, null)
  return [
    ...heading(field),
    ...paragraph(origin && `Attribute ${origin}`),
    ...paragraph(field.slot ? remarkOf(field.slot.attribute) : ''),
    ...(type ? choicesOf(type) : []),
  ]
}

function heading(field: Field | null): HoverBlock[] {
  return field ? [{ kind: 'title', text: field.name, detail: field.typeText && `: ${field.typeText}` }] : []
}

function paragraph(text: string): HoverBlock[] {
  return text === '' ? [] : [{ kind: 'text', text }]
}

function table(rows: string[][]): HoverBlock[] {
  return rows.length === 0 ? [] : [{ kind: 'table', rows }]
}
