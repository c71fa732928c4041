import { enumerationText } from '../../browse/labels'
import type { Cell } from '../../common/table'
import { plainText } from '../../part21/bytes'
import type { Parameter } from '../../part21/record'
import type { TableCell } from '../../protocol/tables'

/** A measure is a number, without the name of its type, so that it sorts and adds up. */
export function cellOf(value: Parameter | undefined, bytes: Uint8Array): TableCell {
  if (value === undefined || value.kind === 'unset') return { value: null }
  if (value.kind === 'typed') return cellOf(value.value, bytes)
  if (value.kind === 'reference') return { value: `#${value.value}`, link: value.value }
  if (value.kind === 'string') return { value: value.value }
  return { value: numberIn(value) ?? textOf(value, bytes) }
}

/** A reference sorts by its id, and a list by its first member. */
export function sortKeyOf(value: Parameter | undefined, bytes: Uint8Array): Cell {
  if (value?.kind === 'typed') return sortKeyOf(value.value, bytes)
  if (value?.kind === 'list') return sortKeyOf(value.value.at(0), bytes)
  return value?.kind === 'reference' ? value.value : cellOf(value, bytes).value
}

/** Not one that a double cannot hold. */
function numberIn({ kind, value }: Parameter): number | undefined {
  return (kind === 'real' && Number.isFinite(value)) || (kind === 'integer' && Number.isSafeInteger(value))
    ? value
    : undefined
}

function textOf(value: Parameter, bytes: Uint8Array): string {
  switch (value.kind) {
    case 'list':
      return `(${value.value.map((member) => textOf(member, bytes)).join(', ')})`
    case 'typed':
      return textOf(value.value, bytes)
    case 'reference':
      return `#${value.value}`
    case 'string':
      return `'${value.value}'`
    case 'enumeration':
      return enumerationText(value.value)
    case 'binary':
      return value.value
    default:
      return String(numberIn(value) ?? plainText(bytes, value.start, value.end))
  }
}
