import { shortened } from '../../common/wording'
import { Aggregate } from '../aggregate'
import { Instance } from '../model/instance'
import { Bits, EnumItem, plain, UNKNOWN, type Value } from '../values'

const MOST_SHOWN_MEMBERS = 6

/** A value for a message, cut short where it is long. */
export function showValue(value: Value, room = 60): string {
  const bare = plain(value)
  if (bare === null) return '?'
  if (bare === UNKNOWN) return 'UNKNOWN'
  if (typeof bare === 'boolean') return bare ? 'TRUE' : 'FALSE'
  if (typeof bare === 'number') return String(Number(bare.toPrecision(12)))
  if (typeof bare === 'string') return `'${shortened(bare, room)}'`
  if (bare instanceof Bits) return shortened(`%${bare.digits}`, room)
  if (bare instanceof EnumItem) return bare.name
  if (bare instanceof Instance) return `#${bare.id}`
  if (!(bare instanceof Aggregate)) return withArticle(`constructed ${bare.shape.name}`)
  const count = bare.size > MOST_SHOWN_MEMBERS ? MOST_SHOWN_MEMBERS - 2 : bare.size
  const members = Array.from({ length: count }, (_, at) => showValue(bare.at(at), room / 2))
  return `(${[...members, ...(count < bare.size ? [`… ${bare.size - count} more`] : [])].join(', ')})`
}

export function withArticle(name: string): string {
  return `${/^(?!uni|us[ae]|one)[aeiou]/i.test(name) ? 'an' : 'a'} ${name}`
}

/** A number of members, such as `at least 1` or `2 to 3`. */
export function describeRange(low: number | null, high: number | null): string {
  if (low === high) return low === 0 ? 'none' : `exactly ${low ?? 0}`
  if (high === null) return `at least ${low ?? 0}`
  return low ? `${low} to ${high}` : `at most ${high}`
}
