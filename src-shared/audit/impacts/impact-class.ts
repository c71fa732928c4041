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
  /** Where the place decides: `impact` is then that in the model itself, and these are those in other places. */
  elsewhere?: { data: Impact; aside: Impact }
}

/** By rule, by code, or by a name that a finding's `impactClass` gives. */
export type ImpactClasses = Readonly<Record<string, ImpactClass>>

/** One class for several rules of published schemas. */
export interface RuleClass extends ImpactClass {
  /** Separated by white space: `declaration.label`, a declaration for all its rules, or a declaration with `*` in it. */
  rules: string
}

export type RuleClasses = Readonly<Record<string, RuleClass>>

/** For data that is lost or wrong: it harms the model, casts doubt on other data, and does not matter in paperwork. */
export const BY_PLACE = { impact: 'harmful', elsewhere: { data: 'suspect', aside: 'formal' } } as const

export const OURS = 'A limit of Stepbench'

/** Something that was not checked. */
export function gap(title: string, reason: string): ImpactClass {
  return { impact: 'note', title, reason, source: OURS, isGap: true }
}
