import type { FindingFacts } from '../common/finding'

/** What a reader who lacks the schema needs beside the message of a finding. */
export interface Background {
  /** That of its class, if it has one. */
  title?: string
  /** What the rule is for. */
  purpose?: string
  /** What the receiver would notice. Absent where it is not known. */
  effect?: string
  /** Only of a violated rule. */
  fault?: Responsibility
  /** The part, element or component that the instance belongs to: `In part 'bolt'`. */
  part?: string
}

export interface Responsibility {
  /**
   * `exporter` where many programs write their files so. `either` where the schema bars one way to satisfy the rule, and
   * leaves another open.
   */
  of: 'file' | 'exporter' | 'schema' | 'either'
  /** Empty where there is no more to say. */
  reason: string
}

export const FAULT_HEADINGS: Record<Responsibility['of'], string> = {
  file: 'The file is at fault.',
  exporter: 'The file is at fault, by a habit of many exporters.',
  schema: 'The schema is at fault, not the file.',
  either: 'The schema may be at fault.',
}

/** Whether to offer to mute the rule. */
export const blamesSchema = (fault?: Responsibility): boolean => fault?.of === 'schema' || fault?.of === 'either'

/** The sentences of a background, for where there is only text. */
export function sentencesOf({ purpose, fault, effect }: Background): { purpose: string; verdict: string } {
  const verdict = [fault && FAULT_HEADINGS[fault.of], fault?.reason, effect].filter(Boolean).join(' ')
  return { purpose: purpose ? `Why this rule: ${purpose}` : '', verdict }
}

/** As much of a finding as its background depends on. */
export type BackgroundSubject = Pick<
  FindingFacts,
  'kind' | 'code' | 'severity' | 'message' | 'rule' | 'instance' | 'attribute' | 'related' | 'impactClass'
>
