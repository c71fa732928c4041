import { counted, shortened } from '../../common/wording'
import type { Instances } from '../../model/instances'
import { labelOf } from '../../model/labels'
import type { Page } from '../../protocol/browsing'
import type { QueryRow } from '../../protocol/queries'
import { Aggregate } from '../../rules/aggregate'
import { formatValue, valueKindOf, type ValueStyle } from '../../rules/format-value'
import { EntityValue, Instance } from '../../rules/population/instance'
import { EnumItem, isInteger, plain, Typed, type Value } from '../../rules/values'
import { builtAttributes } from './attributes'
import { pageOf, type Listing, type PageRequest } from './paging'

interface Part {
  label: string
  value: Value
}

const MAX_ROW_LENGTH = 400

/** `SET of 12 instances`, `REAL`, `length_measure`. */
export function summaryOf(value: Value): string {
  if (value instanceof Typed && value.type && !(value.value instanceof Aggregate)) return value.type.name
  const bare = plain(value)
  if (bare instanceof Aggregate) {
    const kind = bare.form.kind.toUpperCase()
    if (bare.size === 0) return `Empty ${kind}`
    const noun = bare.toArray().every((member) => plain(member) instanceof Instance) ? 'instance' : 'value'
    return `${kind} of ${counted(bare.size, noun)}`
  }
  if (bare === null) return 'Indeterminate'
  if (typeof bare === 'number') return isInteger(value) ? 'INTEGER' : 'REAL'
  if (bare instanceof EnumItem) return bare.type?.name ?? 'ENUMERATION'
  if (bare instanceof EntityValue) return bare instanceof Instance ? 'Instance' : `Constructed ${bare.combination.name}`
  return valueKindOf(bare).toUpperCase()
}

const LITERAL_STYLE: ValueStyle<Value> = {
  asLiteral: true,
  simple: (text, kind) => (kind === 'string' ? `'${text.replaceAll("'", "''")}'` : text),
  list(members, format, room, entity) {
    const texts: string[] = []
    for (let at = 0, left = room; at < members.size; at++) {
      texts.push(left > 0 ? format(members.at(at), left) : '…')
      if (left <= 0) break
      left -= texts[at].length + 2
    }
    return entity ? `${entity}(${texts.join(', ')})` : `[${texts.join(', ')}]`
  },
}

/** A value as EXPRESS writes it, with `#12` for an instance. Members that would not fit in `room` are left out. */
export function literalOf(value: Value, room = Infinity): string {
  return formatValue(value, LITERAL_STYLE, room)
}

/** The members of a value, or of the part of it that `parent` is the key of. A value with none is its own one row. */
export function queryRows(
  instances: Instances,
  whole: Value,
  parent: string | null,
  page: PageRequest,
  longest = MAX_ROW_LENGTH,
): Page<QueryRow> {
  const path = parent === null ? [] : parent.split('/').map(Number)
  const value = path.reduce<Value>((outer, at) => {
    const parts = partsOf(outer)
    return at < parts.length ? parts.at(at).value : null
  }, whole)
  const isSingle = parent === null && partsOf(value).length === 0 && !(plain(value) instanceof Aggregate)
  const parts: Listing<Part> = isSingle ? { length: 1, at: () => ({ label: '', value }) } : partsOf(value)
  const rowAt = (at: number): QueryRow => rowOf(instances, [...path, at].join('/'), parts.at(at), longest)
  return pageOf({ length: parts.length, at: rowAt }, page)
}

function rowOf(instances: Instances, key: string, { label, value }: Part, longest: number): QueryRow {
  const bare = plain(value)
  const isDescribed = label !== '' && (bare instanceof Aggregate || (value instanceof Typed && value.type !== null))
  return {
    key,
    label,
    kind: valueKindOf(value),
    text: shortened(literalOf(value, longest), longest),
    detail: isDescribed ? summaryOf(value) : '',
    childCount: partsOf(value).length,
    ...(bare instanceof Instance && { instance: labelOf(instances, bare.row) }),
  }
}

function partsOf(value: Value): Listing<Part> {
  const bare = plain(value)
  if (bare instanceof Aggregate) {
    return { length: bare.size, at: (at) => ({ label: String(bare.firstIndex + at), value: bare.at(at) }) }
  }
  const attributes = bare instanceof EntityValue && !(bare instanceof Instance) ? builtAttributes(bare) : []
  return { length: attributes.length, at: (at) => ({ label: attributes[at].name, value: attributes[at].value }) }
}
