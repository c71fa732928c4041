import { formatCount, listed, shortened } from '../../common/wording'
import { Aggregate } from '../aggregate'
import { Instance } from '../model/instance'
import { Bits, EnumItem, plain, UNKNOWN, type Value } from '../values'

const MOST_SHOWN_MEMBERS = 7

/** A value for a message, cut short where it is long. */
export function showValue(value: Value, room = 60): string {
  const bare = plain(value)
  if (bare === null) return '?'
  if (bare === UNKNOWN) return 'UNKNOWN'
  if (typeof bare === 'boolean') return bare ? 'TRUE' : 'FALSE'
  if (typeof bare === 'number') return String(bare)
  if (typeof bare === 'string') return `'${shortened(bare, Math.max(room, 20))}'`
  if (bare instanceof Bits) return shortened(`%${bare.digits}`, room)
  if (bare instanceof EnumItem) return bare.name
  if (bare instanceof Instance) return `#${bare.id}`
  if (bare instanceof Aggregate) return showMembers(bare.size, (at) => bare.at(at), room)
  return bare.shape.name + showMembers(bare.values?.length ?? 0, (at) => bare.values?.[at] ?? null, room)
}

export function showMembers(size: number, memberAt: (at: number) => Value, room: number): string {
  if (room < 10) return '(…)'
  const count = size > MOST_SHOWN_MEMBERS ? MOST_SHOWN_MEMBERS - 3 : size
  const members = Array.from({ length: count }, (_, at) => showValue(memberAt(at), room / 2))
  return `(${[...members, ...(count < size ? [`… ${size - count} more`] : [])].join(', ')})`
}

/** `#1, #2, #3 and 40 more`. */
export function showAll(values: readonly Value[]): string {
  const shown = values.slice(0, values.length > 4 ? 3 : 4).map((value) => showValue(value))
  const more = values.length - shown.length
  return listed(more > 0 ? [...shown, `${formatCount(more)} more`] : shown, 'and')
}

export function withArticle(name: string): string {
  return `${/^(?!uni|us[ae]|one)[aeiou]/i.test(name) ? 'an' : 'a'} ${name}`
}

/** A number of things, such as `at least 1` or `2 to 3`. */
export function describeRange(low: number | null, high: number | null): string {
  if (low === high) return low === 0 ? 'none' : `exactly ${low ?? 0}`
  if (high === null) return `at least ${low ?? 0}`
  return low ? `${low} to ${high}` : `at most ${high}`
}

/** `no member`, `at least 2 members`. A name from the schema is given with no plural. */
export function describeNumber(low: number, high: number | null, noun: string, plural = noun): string {
  return high === 0 ? `no ${noun}` : `${describeRange(low, high)} ${(high ?? low) === 1 ? noun : plural}`
}
