import type { Finding, Span } from '../../common/finding'
import type { BuiltScene } from '../../geometry/build-scene'
import type { Draft, Piece } from '../../part21/edit/draft'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { FixInput } from '../../protocol/fixes'
import type { Instance } from '../../rules/population/instance'
import type { Engine } from '../../rules/validator'

/** One way to fix a finding. */
export interface Fix {
  /** Identifies the same fix across similar findings, for "fix all like this". */
  key: string
  title: string
  /** Keeps the meaning and needs no choice. */
  safe?: boolean
  /** Set when "fix all" would be wrong, such as one value for instances that must all differ. */
  once?: boolean
  /** Of the fixes of one group, which are guesses at the same thing, only the first that helps is offered. */
  group?: string
  /** Makes it a guess, which is offered only if it also clears another finding on the instance with this id. */
  provedBy?: number
  input?: FixInput
  /** Answers to try it with, where `input` does not list them. It is offered if one of them helps. */
  samples?: string[]
  /** Throws a `UserError` when the answer is not acceptable. */
  apply(draft: Draft, answer: string): void
}

/** Best first. They are generated lazily, since most callers want only one. */
export type Fixes = Iterable<Fix, void, undefined>

export interface FixOptions {
  /** Asks for a fix for each offender of a rule, not only for the first. */
  everyOffender: boolean
  /** The inspected shapes of the file, where they were built. */
  shapes: BuiltScene | null
}

/**
 * Proposes the fixes that it has for a finding, and nothing for a finding that is not its kind. `engine` is null when
 * the file has no schema.
 */
export type FixProvider = (finding: Finding, file: ExchangeFile, engine: Engine | null, options: FixOptions) => Fixes

export function instanceOf({ instance }: Finding, engine: Engine | null): Instance | null {
  return engine && instance !== undefined ? engine.machine.population.instanceWithId(instance) : null
}

export function replaceFix(key: string, title: string, span: Span, ...pieces: Piece[]): Fix {
  return { key, title, apply: (draft) => draft.replace(span, ...pieces) }
}

export function safe(fix: Fix): Fix {
  return { ...fix, safe: true }
}
