import type { Marks } from '../common/finding'
import type { Impact } from '../common/impact'
import type { Scene } from './scene'

/** What a fix must be told before it can be tried. The answer is always text. */
export type FixInput = { label: string } & (
  | { kind: 'text' | 'number'; initial: string }
  /** A value as Part 21 writes it, such as `(0.,0.,1.)`. With `axes` it is a list of numbers, with a field for each. */
  | { kind: 'written'; initial: string; axes?: string[] }
  | { kind: 'choice'; options: string[] }
  /** The answer is the id of an instance of one of these entities, or of a subtype. `nearest` are to be listed first. */
  | { kind: 'instance'; entities: string[]; nearest?: number[] }
)

export interface OfferedFix {
  /** Identifies the same fix across similar findings. */
  key: string
  title: string
  /** Keeps the meaning and needs no choice, so `stepbench fix` applies it. */
  safe: boolean
  /** Whether "fix all like this" makes sense for it. */
  repeatable: boolean
  input: FixInput | null
  /** An answer with which it was tried, and helped. It need not be true of the product. */
  example?: string
  /** Nothing in the file points to one of the listed answers, so none is to be chosen for the user. */
  isGuess?: true
}

export interface FixOffer {
  /** Best first. Of a data file, only those that a trial has shown to help. */
  fixes: OfferedFix[]
  /** Where there are none: why, in a sentence or two. */
  whyNone?: string
  /** The findings that "fix all" would go through, or the offenders of a global rule. */
  alike: number
  /** The text no longer has the problem, though a list from before the last edit may. */
  gone?: true
}

/** A run of changed lines. Very long lines are cut short around what differs. */
export interface DiffHunk {
  /** In the text before the change. */
  line: number
  removed: string[]
  added: string[]
}

/** The findings of one rule, or of one code where there is no rule. */
export interface FindingTally {
  title: string
  severity: 'error' | 'warning' | 'info'
  /** The gravest among them. The findings of an EXPRESS text have none. */
  impact?: Impact
  count: number
  /** The message of the first. */
  example: string
}

/** What a fix would do, found by making it on a copy and checking that. */
export interface FixTrial {
  /** How many findings or offenders it was applied to, and how many of their kind it does not suit. */
  applied: number
  skipped: number
  /** The first few. */
  hunks: DiffHunk[]
  hunkCount: number
  clears: FindingTally[]
  adds: FindingTally[]
  /** How many of the cleared findings are gone only because a value that says nothing, such as `''`, was written. */
  placeholders?: number
  /** What the file would no longer say, a sentence each: a value that is overwritten, or a line that is emptied. */
  losses?: string[]
  /** What the trial could not check. */
  unchecked?: string
  /** Whether it changes a shape or its place, so that `previewFix` has something to show. */
  changesShapes?: boolean
}

/** The model before and after a fix, each with the marks of the findings that the fix clears or adds. */
export type FixPreview = Record<'before' | 'after', { scene: Scene; marks: Marks[] }>

/** Enough of a finding to identify it, even when edits elsewhere have moved it. */
export interface FindingKey {
  code: string
  rule?: string
  instance?: number
  line: number
  column: number
}

export interface FixChoice {
  finding: FindingKey
  /** The key of an offered fix. */
  fix: string
  answer?: string
  /** "Fix all like this". */
  all?: boolean
}

/** One fix, or all the safe fixes of a data file. */
export type FixRequest = FixChoice | 'safe'
