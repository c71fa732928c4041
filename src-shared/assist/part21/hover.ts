import type { Instances } from '../../browse/instances'
import { labelOf, tellingText } from '../../browse/labels'
import { counted, listed, shortened } from '../../common/wording'
import type { DefinedType, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { describeType, enumerationItems, isSelect, selectMembers, typeChain } from '../../express/types'
import { plainText } from '../../part21/bytes'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import type { Hover, HoverBlock } from '../../protocol/assist'
import { declarationNamed, fieldAt, fieldsOf, holderOf, originOf, remarkOf, type Field } from './fields'
import { rowNamedAt, typesOfEntity } from './navigation'
import { wordAt, type Walk } from './walk'

const MOST_ATTRIBUTES = 10
const MOST_MEMBERS = 6
const MOST_CHOICES = 24
const LONGEST_VALUE = 90
const LONGEST_STRING = 2000

export function hoverAt(instances: Instances, offset: number): Hover | null {
  const walk = wordAt(instances.file, offset)
  const blocks = walk ? describeWord(instances, walk) : []
  return walk && blocks.length > 0 ? { range: instances.file.lines.rangeOf(walk.span), blocks } : null
}

function describeWord(instances: Instances, walk: Walk): HoverBlock[] {
  const { token, lexer } = walk
  if (token === 'keyword' && !walk.part) return describeEntity(instances, walk)
  const field = fieldAt(instances, walk)
  if (token === 'reference') return [...describeInstance(instances, walk), ...heading(field)]
  if (token === 'keyword') {
    const declared = declarationNamed(instances, lexer.text)
    return [...(declared?.kind === 'type' ? describeDefinedType(declared) : []), ...heading(field)]
  }
  const blocks = field ? describeField(field) : []
  if (token !== 'string' || lexer.text === '') return blocks
  return [...blocks, { kind: 'code', language: 'plaintext', text: shortened(lexer.text, LONGEST_STRING) }]
}

function describeInstance(instances: Instances, walk: Walk): HoverBlock[] {
  const { file } = instances
  const [id, row] = [walk.lexer.number, rowNamedAt(walk)]
  if (row === NO_ROW) {
    const address = file.externalAddress(id)
    return paragraph(address === undefined ? `The file has no #${id}.` : `#${id} is in another file: ${address}`)
  }
  const { type, name } = labelOf(instances, row)
  const telling = instances.namedParameters(row).filter(({ parameter }) => isTelling(parameter))
  const rows = telling
    .slice(0, MOST_ATTRIBUTES)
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
  if (parameter.kind === 'string') return tellingText(parameter) !== ''
  return parameter.kind !== 'unset' && parameter.kind !== 'derived'
}

function valueText(instances: Instances, parameter: Parameter): string {
  const row = parameter.kind === 'reference' ? instances.file.rowOf(parameter.value) : NO_ROW
  if (row === NO_ROW) return briefly(instances.file.bytes, parameter)
  const { id, type, name } = labelOf(instances, row)
  return shortened(`#${id} ${type} ${name}`.trim(), LONGEST_VALUE)
}

function briefly(bytes: Uint8Array, parameter: Parameter): string {
  const { kind, value, start, end } = parameter
  if (kind === 'string') return `'${shortened(value, LONGEST_VALUE)}'`
  if (kind === 'typed') return `${parameter.name.toUpperCase()}(${briefly(bytes, value)})`
  if (kind !== 'list') return plainText(bytes, start, Math.min(end, start + LONGEST_VALUE))
  const members = value.slice(0, MOST_MEMBERS).map((member) => briefly(bytes, member))
  const rest = value.length > MOST_MEMBERS ? `, … ${counted(value.length, 'member')}` : ''
  return `(${shortened(members.join(', '), LONGEST_VALUE)}${rest})`
}

function describeEntity(instances: Instances, walk: Walk): HoverBlock[] {
  const name = walk.lexer.text
  const fields = fieldsOf(instances, walk, name)
  const declared = walk.inRecord ? declarationNamed(instances, name) : null
  const attributes = table((fields ?? []).map((field) => [field.name, field.typeText, originOf(field, declared)]))
  if (!walk.inRecord) return fields ? [{ kind: 'title', text: name, detail: 'header entity' }, ...attributes] : []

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
  return paragraph(choices.length > 0 ? `One of ${listed(choices, 'or', MOST_CHOICES)}` : '')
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
