import { shortened } from '../common/wording'
import { plainText } from '../part21/bytes'
import { NO_ROW } from '../part21/links'
import type { Parameter } from '../part21/record'
import type { ShownValue } from '../protocol/browsing'
import type { Instances } from './instances'
import { enumerationText, labelOf } from './labels'

/** Nested lists share this, so that no value is more than a screenful or two. */
const MOST_ITEMS = 500
const FEWEST_ITEMS = 12
const LONGEST_TEXT = 10_000

export function showParameter(instances: Instances, parameter: Parameter, room = MOST_ITEMS): ShownValue {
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
      const text = enumerationText(parameter.value)
      return { kind: text === parameter.value ? 'enumeration' : 'logical', text }
    }
    case 'reference':
      return showReference(instances, parameter.value)
    case 'typed':
      return { kind: 'typed', type: parameter.name, value: showParameter(instances, parameter.value, room) }
    case 'list':
      return showAggregate(parameter.value, room, (member, left) => showParameter(instances, member, left))
  }
}

export function showAggregate<Member>(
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
