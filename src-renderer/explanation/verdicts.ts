import type { RuleResult, Verdict } from '@shared/protocol/explanations'

/** `tone` is a colour token. */
export const VERDICTS: Record<Verdict, { icon: string; tone: string; meaning: string }> = {
  violated: { icon: 'error', tone: 'error', meaning: 'The rule is FALSE.' },
  unevaluated: { icon: 'warning', tone: 'warning', meaning: 'The rule could not be checked.' },
  unknown: {
    icon: 'question',
    tone: 'text-muted',
    meaning: 'The rule is UNKNOWN, as when a value that it needs is not set. Only FALSE violates a rule.',
  },
  passed: { icon: 'pass', tone: 'success', meaning: 'The rule holds.' },
}

export const RULE_KINDS: Record<RuleResult['kind'], string> = {
  where: 'WHERE rule',
  global: 'Global rule',
  unique: 'UNIQUE rule',
  inverse: 'INVERSE attribute',
  derive: 'Derived attribute',
  agreement: 'Agreement',
}
