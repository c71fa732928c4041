/** What a fix must be told before it can be tried. The answer is always text. */
export type FixInput = { label: string } & (
  | { kind: 'text' | 'number'; initial: string }
  /** A value as Part 21 writes it, such as `(0.,0.,1.)`. */
  | { kind: 'written'; initial: string }
  | { kind: 'choice'; options: string[] }
  /** The answer is the id of an instance of one of these entities, or of a subtype. */
  | { kind: 'instance'; entities: string[] }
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
}

export interface FixOffer {
  /** Best first. */
  fixes: OfferedFix[]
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
}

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
