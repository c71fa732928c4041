import type { FindingFacts, Severity } from './finding'

/** What a finding means for the receiver of the file, gravest first. */
export const IMPACTS = ['harmful', 'suspect', 'formal', 'erratum', 'note'] as const

export type Impact = (typeof IMPACTS)[number]

/** A project's own impacts, by the names that would mute a finding: `declaration.label`, a declaration or a code. */
export type ImpactOverrides = Readonly<Record<string, Impact>>

/** The findings of an EXPRESS text, and of a file that could not be read, have only a severity. */
export function impactOf({ impact, severity }: Pick<FindingFacts, 'impact' | 'severity'>): Impact {
  return impact ?? ({ error: 'harmful', warning: 'suspect', info: 'note' } as const)[severity]
}

/** How loudly the window shows an impact. Only what hurts the receiver is red, whatever the schema calls an error. */
export function toneOf(impact: Impact): Severity {
  return impact === 'harmful' ? 'error' : impact === 'suspect' ? 'warning' : 'info'
}

export function isAsGrave(impact: Impact, other: Impact): boolean {
  return IMPACTS.indexOf(impact) <= IMPACTS.indexOf(other)
}
