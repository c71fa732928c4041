import type { Draft, Piece } from '../edit/draft'
import type { Span } from '../common/finding'
import type { FixInput } from '../protocol/fixes'

/** One way to mend a finding. */
export interface Fix {
  /** The same for the like fixes of like findings, which is how "fix all like this" knows them. */
  key: string
  title: string
  /** Keeps the meaning and needs no choice. */
  safe?: boolean
  /** Making it everywhere would be wrong, as with one value for all the instances that must differ. */
  once?: boolean
  input?: FixInput
  /** Throws a `UserError` for an answer that will not do. */
  apply(draft: Draft, answer: string): void
}

/** Best first. They are worked out as they are asked for, since most callers want only one. */
export type Fixes = Iterable<Fix, void, undefined>

export function replacing(key: string, title: string, span: Span, ...pieces: Piece[]): Fix {
  return { key, title, apply: (draft) => draft.replace(span, ...pieces) }
}

export function safe(fix: Fix): Fix {
  return { ...fix, safe: true }
}
