import { shortened } from '../../common/wording'
import { spellingOf } from '../../express/spelling'
import type { UnderlyingType as Type } from '../../express/syntax'
import { describeType } from '../../express/types'
import type { Instances } from '../../model/instances'
import { enumerationText, labelOf } from '../../model/labels'
import { plainText } from '../../part21/bytes'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import type { Inspection, ShownAttribute, ShownValue } from '../../protocol/browsing'
import { Aggregate } from '../../rules/aggregate'
import { Instance } from '../../rules/population/instance'
import { Bits, EnumItem, Typed, UNKNOWN, type Value } from '../../rules/values'
import { builtAttributes, holds, listAttributes, type ListedAttribute } from './attributes'
import { linkTo } from './declaration-links'

export function inspect(instances: Instances, row: number): Inspection {
  const { file, vocabulary } = instances
  const type = file.typeIndexOf(row)
  const { leaves } = vocabulary.combinationOf(type)
  const entity = leaves.at(0)
  return {
    ...labelOf(instances, row),
    range: file.lines.rangeOf(file.spanOf(row)),
    entities: leaves.map(linkTo),
    supertypes: vocabulary.supertypesOf(type).map(spellingOf),
    attributes: listAttributes(instances, row).map((attribute) => shownAttribute(instances, row, attribute)),
    usedByCount: file.usersOf(row).length,
    declaration: entity
      ? { path: entity.schema.source.file, range: entity.schema.source.rangeOf(entity.syntax.name) }
      : null,
  }
}

function shownAttribute(instances: Instances, row: number, attribute: ListedAttribute): ShownAttribute {
  const { name, role, declaration, span } = attribute
  const optional = declaration?.syntax.optional ? 'OPTIONAL ' : ''
  return {
    name: declaration ? spellingOf(declaration) : name,
    role,
    owner: declaration ? spellingOf(declaration.owner) : null,
    type: declaration && optional + describeType(declaration.syntax.type, declaration.owner.schema.source, spellingOf),
    value: showAttribute(instances, attribute),
    range: span && instances.file.lines.rangeOf(span),
    editable: role === 'explicit' ? editablePlace(instances, row, attribute) : null,
  }
}

/** What a form for the attribute edits. A missing or surplus value can only be edited with the whole list of values. */
function editablePlace(
  instances: Instances,
  row: number,
  { span, declaration }: ListedAttribute,
): ShownAttribute['editable'] {
  const type = instances.file.typeIndexOf(row)
  for (const [part, written] of instances.record(row).parts.entries()) {
    const slots = instances.vocabulary.slotsOf(type, written)
    const position = written.parameters.value.findIndex(({ start }) => start === span?.start)
    if (position >= 0) return { part, position: slots.length > 0 && position >= slots.length ? null : position }
    if (!span && slots.some(({ attribute }) => attribute === declaration)) return { part, position: null }
  }
  return null
}

/** Shared among nested lists, so that no value takes more than a screen or two. */
const MAX_ITEMS = 500
const MIN_ITEMS = 12
const MAX_TEXT_LENGTH = 10_000

function showAttribute(instances: Instances, { content, declaration }: ListedAttribute): ShownValue {
  const type = declaration?.syntax.type
  if ('failure' in content) return { kind: 'invalid', text: '?', reason: content.failure }
  if ('value' in content) return showValue(instances, content.value, holds('select', type), MAX_ITEMS)
  return showParameter(instances, content.parameter, type, MAX_ITEMS)
}

function showParameter(instances: Instances, parameter: Parameter, type: Type | undefined, room: number): ShownValue {
  const written = (): string =>
    plainText(instances.file.bytes, parameter.start, Math.min(parameter.end, parameter.start + MAX_TEXT_LENGTH))
  switch (parameter.kind) {
    case 'unset':
      return { kind: 'unset' }
    case 'derived':
      return { kind: 'enumeration', text: '*' }
    case 'invalid':
      return { kind: 'invalid', text: written(), reason: 'This value could not be read.' }
    case 'external':
      return { kind: 'invalid', text: written(), reason: 'This value is in another file.' }
    case 'integer':
      return { kind: 'number', text: written() }
    case 'real':
      return { kind: 'number', text: Number.isFinite(parameter.value) ? String(parameter.value) : written() }
    case 'string':
    case 'binary':
      return { kind: parameter.kind, text: shortened(parameter.value, MAX_TEXT_LENGTH) }
    case 'enumeration': {
      const text = holds('enumeration', type) ? parameter.value : enumerationText(parameter.value)
      return { kind: text === parameter.value ? 'enumeration' : 'logical', text }
    }
    case 'reference':
      return showReference(instances, parameter.value)
    case 'typed': {
      const value = showParameter(instances, parameter.value, instances.vocabulary.typeNamed(parameter.name), room)
      return { kind: 'typed', type: instances.vocabulary.spelt(parameter.name), value }
    }
    case 'list':
      return showAggregate(parameter.value, room, (member, left) => showParameter(instances, member, type, left))
  }
}

/** The value's defined type is named only inside a SELECT. Elsewhere it is just the attribute's own. */
function showValue(instances: Instances, value: Value, inSelect: boolean, room: number): ShownValue {
  if (value === null) return { kind: 'unset' }
  if (typeof value === 'number') return { kind: 'number', text: String(value) }
  if (typeof value === 'string') return { kind: 'string', text: shortened(value, MAX_TEXT_LENGTH) }
  if (typeof value !== 'object') return { kind: 'logical', text: value === UNKNOWN ? 'unknown' : String(value) }
  if (value instanceof EnumItem) return { kind: 'enumeration', text: value.name }
  if (value instanceof Bits) return { kind: 'binary', text: shortened(value.digits, MAX_TEXT_LENGTH) }
  if (value instanceof Instance) return { kind: 'reference', target: labelOf(instances, value.row) }
  if (value instanceof Aggregate) {
    return showAggregate(value.toArray(), room, (member, left) => showValue(instances, member, inSelect, left))
  }
  if (value instanceof Typed) {
    const shown = showValue(instances, value.value, false, room)
    return inSelect && value.type
      ? { kind: 'typed', type: instances.vocabulary.spelt(value.type.name), value: shown }
      : shown
  }
  const attributes = builtAttributes(value).map(({ name, value, inSelect }) => ({
    name,
    value: showValue(instances, value, inSelect, MIN_ITEMS),
  }))
  return { kind: 'entity', type: value.combination.name, attributes }
}

function showAggregate<Member>(
  members: readonly Member[],
  room: number,
  show: (member: Member, room: number) => ShownValue,
): ShownValue {
  const shown = members.slice(0, room)
  const roomForEach = Math.max(MIN_ITEMS, Math.floor(room / shown.length))
  return { kind: 'aggregate', items: shown.map((member) => show(member, roomForEach)), total: members.length }
}

function showReference(instances: Instances, id: number): ShownValue {
  const row = instances.file.rowOf(id)
  if (row !== NO_ROW) return { kind: 'reference', target: labelOf(instances, row) }
  const address = instances.file.externalAddress(id)
  const reason = address === undefined ? `The file has no #${id}.` : `This instance is in another file: ${address}`
  return { kind: 'invalid', text: `#${id}`, reason }
}
