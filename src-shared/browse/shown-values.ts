import { shortened } from '../common/wording'
import type { UnderlyingType as Type } from '../express/syntax'
import { plainText } from '../part21/bytes'
import { NO_ROW } from '../part21/links'
import type { Parameter } from '../part21/record'
import type { ShownValue } from '../protocol/browsing'
import { Aggregate } from '../rules/aggregate'
import { Instance } from '../rules/model/instance'
import { Bits, EnumItem, Typed, UNKNOWN, type Value } from '../rules/values'
import { builtAttributes, holds, type ListedAttribute } from './attributes'
import type { Instances } from './instances'
import { enumerationText, labelOf } from './labels'

/** Nested lists share this, so that no value is more than a screenful or two. */
const MOST_ITEMS = 500
const FEWEST_ITEMS = 12
const LONGEST_TEXT = 10_000

export function showAttribute(instances: Instances, { content, declaration }: ListedAttribute): ShownValue {
  const type = declaration?.syntax.type
  if ('failure' in content) return { kind: 'invalid', text: '?', reason: content.failure }
  if ('value' in content) return showValue(instances, content.value, holds('select', type), MOST_ITEMS)
  return showParameter(instances, content.parameter, type, MOST_ITEMS)
}

function showParameter(instances: Instances, parameter: Parameter, type: Type | undefined, room: number): ShownValue {
  const written = (): string =>
    plainText(instances.file.bytes, parameter.start, Math.min(parameter.end, parameter.start + LONGEST_TEXT))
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
      return { kind: parameter.kind, text: shortened(parameter.value, LONGEST_TEXT) }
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

/** Only under a SELECT does a value's defined type say more than the attribute's own. */
function showValue(instances: Instances, value: Value, inSelect: boolean, room: number): ShownValue {
  if (value === null) return { kind: 'unset' }
  if (typeof value === 'number') return { kind: 'number', text: String(value) }
  if (typeof value === 'string') return { kind: 'string', text: shortened(value, LONGEST_TEXT) }
  if (typeof value !== 'object') return { kind: 'logical', text: value === UNKNOWN ? 'unknown' : String(value) }
  if (value instanceof EnumItem) return { kind: 'enumeration', text: value.name }
  if (value instanceof Bits) return { kind: 'binary', text: shortened(value.digits, LONGEST_TEXT) }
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
    value: showValue(instances, value, inSelect, FEWEST_ITEMS),
  }))
  return { kind: 'entity', type: value.shape.name, attributes }
}

function showAggregate<Member>(
  members: readonly Member[],
  room: number,
  show: (member: Member, room: number) => ShownValue,
): ShownValue {
  const shown = members.slice(0, room)
  const roomForEach = Math.max(FEWEST_ITEMS, Math.floor(room / shown.length))
  return { kind: 'aggregate', items: shown.map((member) => show(member, roomForEach)), total: members.length }
}

function showReference(instances: Instances, id: number): ShownValue {
  const row = instances.file.rowOf(id)
  if (row !== NO_ROW) return { kind: 'reference', target: labelOf(instances, row) }
  const address = instances.file.externalAddress(id)
  const reason = address === undefined ? `The file has no #${id}.` : `This instance is in another file: ${address}`
  return { kind: 'invalid', text: `#${id}`, reason }
}
