import type { Span } from '../../common/finding'
import { counted } from '../../common/wording'
import type { Source } from '../../express/source'
import type { Aggregate } from '../aggregate'
import type { Value } from '../values'

/** One line of an explanation. Nothing is evaluated until it is asked for, so the tree can be endless. */
export interface Part {
  /** A `body` is a function or a derivation, to step into. A `gap` stands for parts left out: its children, if any. */
  role: 'expression' | 'member' | 'body' | 'statement' | 'contents' | 'gap'
  text: string
  place: { source: Source; span: Span } | null
  value: (() => Value) | null
  /** It is on the way from the rule to what made it FALSE. */
  isBlamed: boolean
  children: (() => Part[]) | null
}

const MEMBERS_PER_PAGE = 20

export function plainPart(role: Part['role'], text: string, rest: Partial<Part> = {}): Part {
  return { role, text, place: null, value: null, isBlamed: false, children: null, ...rest }
}

export function gap(count: number, what: string, children: Part['children'] = null): Part {
  return plainPart('gap', counted(count, what), { children })
}

/** The first few, and a gap that opens into the next few. */
export function paged(members: readonly Value[], partOf: (member: Value, at: number) => Part, from = 0): Part[] {
  const end = from + MEMBERS_PER_PAGE
  const parts = members.slice(from, end).map((member, at) => partOf(member, from + at))
  if (end >= members.length) return parts
  return [...parts, gap(members.length - end, 'more member', () => paged(members, partOf, end))]
}

export function contentsOf(members: Aggregate): Part {
  const children = (): Part[] =>
    paged(members.toArray(), (member, at) => plainPart('contents', `member ${at + 1}`, { value: () => member }))
  return plainPart('contents', 'its members', { children })
}
