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

export function countImpacts(findings: readonly Pick<FindingFacts, 'impact' | 'severity'>[]): Record<Impact, number> {
  const counts: Record<Impact, number> = { harmful: 0, suspect: 0, formal: 0, erratum: 0, note: 0 }
  // By runs, since a look-up by name is slow and neighbours are mostly alike.
  for (let from = 0, to = 0; from < findings.length; from = to) {
    const impact = impactOf(findings[from])
    while (to < findings.length && impactOf(findings[to]) === impact) to++
    counts[impact] += to - from
  }
  return counts
}
