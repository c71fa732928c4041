import { Aggregate } from '../aggregate'
import { Bits, numberOf, plain, type Value } from '../values'

function wholeNumberOf(value: Value): number | null {
  const number = numberOf(value)
  return Number.isInteger(number) ? number : null
}

/** `base[index]`. An index out of range gives the indeterminate value. */
export function memberAt(base: Value, index: Value): Value {
  const members = plain(base)
  if (!(members instanceof Aggregate)) return slice(base, index, index)
  const number = wholeNumberOf(index)
  if (number === null) return null
  const position = number - members.firstIndex
  return position >= 0 && position < members.size ? members.at(position) : null
}

/** `base[first:last]`, of a string or a binary. */
export function slice(base: Value, first: Value, last: Value): Value {
  const [whole, from, to] = [plain(base), wholeNumberOf(first), wholeNumberOf(last)]
  const text = whole instanceof Bits ? whole.digits : whole
  if (typeof text !== 'string' || from === null || to === null) return null
  const characters = Array.from(text)
  if (from < 1 || from > to || to > characters.length) return null
  const part = characters.slice(from - 1, to).join('')
  return whole instanceof Bits ? new Bits(part) : part
}

/** The value of `base` after `base[first:last] := replacement`. */
export function withSlice(base: Value, first: Value, last: Value, replacement: Value): Value {
  const [whole, part, from, to] = [plain(base), plain(replacement), wholeNumberOf(first), wholeNumberOf(last)]
  if (from === null || to === null || slice(base, first, last) === null) return null
  const replaced = (text: string, middle: string): string =>
    Array.from(text)
      .toSpliced(from - 1, to - from + 1, middle)
      .join('')
  if (whole instanceof Bits && part instanceof Bits) return new Bits(replaced(whole.digits, part.digits))
  return typeof whole === 'string' && typeof part === 'string' ? replaced(whole, part) : null
}

/** The value of `base` after `base[index] := member`. Published functions also fill a list by assigning past its end. */
export function withMember(base: Value, index: Value, member: Value): Value {
  const members = plain(base)
  if (!(members instanceof Aggregate)) return withSlice(base, index, index, member)
  const position = (wholeNumberOf(index) ?? -Infinity) - members.firstIndex
  if (position === members.size) return members.appended(member)
  if (position < 0 || position > members.size) return null
  const changed = members.toArray()
  changed[position] = member
  return new Aggregate(members.form, changed)
}

/** INSERT: `member` goes after the first `count` members. */
export function inserted(list: Value, member: Value, count: Value): Value {
  const [members, position] = [plain(list), wholeNumberOf(count)]
  if (!(members instanceof Aggregate) || position === null || position < 0 || position > members.size) return null
  if (position === members.size) return members.appended(member)
  return new Aggregate(members.form, members.toArray().toSpliced(position, 0, member))
}

/** REMOVE. */
export function removed(list: Value, index: Value): Value {
  const [members, position] = [plain(list), wholeNumberOf(index)]
  if (!(members instanceof Aggregate) || position === null || position < 1 || position > members.size) return null
  return new Aggregate(members.form, members.toArray().toSpliced(position - 1, 1))
}
