import type { Impact } from '../../common/impact'

/** What the findings of one rule or code mean for the receiver. */
export interface ImpactClass {
  impact: Impact
  /** A few plain words for the list of causes. Without it, the rule or the code is shown. */
  title?: string
  reason: string
  /** The standard, practice or evidence that the reason rests on. */
  source: string
  /** It says that something was not checked, rather than that something is wrong. */
  isGap?: boolean
}

/** By rule, by code, or by a name that a finding's `impactClass` gives. */
export type ImpactClasses = Readonly<Record<string, ImpactClass>>
