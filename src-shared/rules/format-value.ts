import { counted, formatCount, listed, shortened, withArticle } from '../common/wording'
import { plainText } from '../part21/bytes'
import { exactNumberOf, type Parameter } from '../part21/record'
import type { QueryRow } from '../protocol/queries'
import { Aggregate } from './aggregate'
import { Instance } from './population/instance'
import { Bits, EnumItem, isInteger, plain, UNKNOWN, type Value } from './values'

// Turns values into text for people to read. Each place that shows values passes a style, which says how strings are
// quoted and where long values are cut. Exact Part 21 syntax is written by model/write/literals.ts.

type ValueKind = QueryRow['kind']

export interface ValueStyle<Member, Out = string> {
  /** Formats a value that has no members. For a string, `text` is its content, without apostrophes. */
  simple: (text: string, kind: Parameter['kind'] | ValueKind, room: number) => Out
  /** Formats an aggregate or, when `entity` is not empty, the attributes of a constructed entity value. */
  list: (members: Members<Member>, format: (member: Member, room: number) => Out, room: number, entity: string) => Out
  /** Writes an EXPRESS value as a query could: a REAL keeps its point, and derived attributes are left out. */
  asLiteral?: boolean
  /** Shows a Part 21 value as the file spells it, type names included, reading at most `maxBytes` of a token. */
  asWritten?: { maxBytes: number; typed: (name: string, value: Out) => Out }
}

/** An `Aggregate`, or anything else that can be read like one without being copied. */
interface Members<Member> {
  size: number
  at(position: number): Member
}

const membersIn = <Member>(all: readonly Member[]): Members<Member> => ({ size: all.length, at: (at) => all[at] })

/** `room` is roughly how many characters the text may take. */
export function formatValue(value: Value, style: ValueStyle<Value>, room: number): string {
  const bare = plain(value)
  const format = (member: Value, left: number): string => formatValue(member, style, left)
  const simple = (text: string): string => style.simple(text, valueKindOf(bare), room)
  if (bare === null) return simple('?')
  if (typeof bare === 'string') return simple(bare)
  if (typeof bare === 'number') {
    return simple(style.asLiteral && !isInteger(value) ? String(bare).replace(/^-?\d+(?=e|$)/, '$&.0') : String(bare))
  }
  if (typeof bare !== 'object') return simple(bare === UNKNOWN ? 'UNKNOWN' : bare ? 'TRUE' : 'FALSE')
  if (bare instanceof Bits) return simple(`%${bare.digits}`)
  if (bare instanceof EnumItem) return simple(bare.name)
  if (bare instanceof Instance) return simple(`#${bare.id}`)
  if (bare instanceof Aggregate) return style.list(bare, format, room, '')
  const { slots, name } = bare.combination
  const values = (bare.values ?? [])
    .map((each) => each ?? null)
    .filter((_, at) => !style.asLiteral || slots[at].role === 'explicit')
  return style.list(membersIn(values), format, room, name)
}

export function formatParameter<Out>(parameter: Parameter, style: ValueStyle<Parameter, Out>, bytes: Uint8Array): Out {
  const { kind, value, start, end } = parameter
  const { asWritten } = style
  const format = (member: Parameter): Out => formatParameter(member, style, bytes)
  const simple = (text: string): Out => style.simple(text, kind, Infinity)
  if (kind === 'list') return style.list(membersIn(value), format, Infinity, '')
  if (kind === 'typed') return asWritten ? asWritten.typed(parameter.name.toUpperCase(), format(value)) : format(value)
  if (kind === 'string') return simple(value)
  if (asWritten) return simple(plainText(bytes, start, Math.min(end, start + asWritten.maxBytes)))
  if (kind === 'reference') return simple(`#${value}`)
  if (kind === 'enumeration' || kind === 'binary') return simple(value)
  return simple(String(exactNumberOf(parameter) ?? plainText(bytes, start, end)))
}

/** The members from the first, at most `count` of them. */
export function firstMembers<Member>(members: Members<Member>, count = Infinity): Member[] {
  return Array.from({ length: Math.min(count, members.size) }, (_, at) => members.at(at))
}

const MAX_MESSAGE_MEMBERS = 7
const MESSAGE_ROOM = 60

const MESSAGE_STYLE: ValueStyle<Value> = {
  simple: (text, kind, room) =>
    kind === 'string' ? `'${shortened(text, Math.max(room, 20))}'` : kind === 'binary' ? shortened(text, room) : text,
  list(members, format, room, entity) {
    if (room < 10) return `${entity}(…)`
    const count = members.size > MAX_MESSAGE_MEMBERS ? MAX_MESSAGE_MEMBERS - 3 : members.size
    const texts = firstMembers(members, count).map((member) => format(member, room / 2))
    if (count < members.size) texts.push(`… ${members.size - count} more`)
    return `${entity}(${texts.join(', ')})`
  },
}

/** A value as the messages of findings show it. */
export function showValue(value: Value, room = MESSAGE_ROOM): string {
  return formatValue(value, MESSAGE_STYLE, room)
}

/** The instances that `showValue` would name: the value itself, or its first few members. */
export function idsShownIn(value: Value): number[] {
  const ids: number[] = []
  const collect = (member: Value, room: number): string => {
    const bare = plain(member)
    if (bare instanceof Instance) ids.push(bare.id)
    return formatValue(
      member,
      { ...MESSAGE_STYLE, list: (members, _, left) => MESSAGE_STYLE.list(members, collect, left, '') },
      room,
    )
  }
  collect(value, MESSAGE_ROOM)
  return ids
}

const MAX_QUOTED_CHARACTERS = 300
const MAX_WHOLE_MEMBERS = 10

const WHOLE_STYLE: ValueStyle<Value> = {
  simple(text, kind) {
    if (text.length <= MAX_QUOTED_CHARACTERS) return kind === 'string' ? `'${text}'` : text
    return kind === 'string' ? `a text of ${counted(text.length, 'character')}` : counted(text.length - 1, 'bit')
  },
  list(members, format, depth, entity) {
    if (depth === 0) return entity ? withArticle(entity) : `a list of ${formatCount(members.size)}`
    const count = members.size > MAX_WHOLE_MEMBERS && !entity ? 4 : members.size
    const texts = firstMembers(members, count).map((member) => format(member, depth - 1))
    return `${entity}(${texts.join(', ')}${count < members.size ? ` and ${formatCount(members.size - count)} more` : ''})`
  },
}

/** A value with nothing cut in the middle: what is too long to show is counted instead. */
export function showWhole(value: Value): string {
  return formatValue(value, WHOLE_STYLE, 2)
}

/** `#1, #2, #3 and 40 more`. */
export function showAll(values: readonly Value[]): string {
  return showSome(values, showWhole)
}

/** As `showAll`, for anything that has a name. */
export function showSome<Item>(values: readonly Item[], show: (item: Item) => string): string {
  const shown = values.slice(0, values.length > 4 ? 3 : 4).map((value) => show(value))
  const more = values.length - shown.length
  return listed(more > 0 ? [...shown, `${formatCount(more)} more`] : shown, 'and')
}

export function valueKindOf(value: Value): QueryRow['kind'] {
  const bare = plain(value)
  if (bare === null) return 'unset'
  if (typeof bare === 'number') return 'number'
  if (typeof bare === 'string') return 'string'
  if (typeof bare !== 'object') return 'logical'
  if (bare instanceof EnumItem) return 'enumeration'
  if (bare instanceof Bits) return 'binary'
  if (bare instanceof Aggregate) return 'aggregate'
  return bare instanceof Instance ? 'instance' : 'entity'
}
