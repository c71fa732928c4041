import type { Cause, FindingFacts } from './finding'

/** How many findings one muted name hides. A finding that several names hide counts for the most specific. */
export interface MutedRule {
  name: string
  count: number
}

export interface MuteResult<Item> {
  shown: Item[]
  muted: Item[]
  /** Only the names that hide something. */
  rules: MutedRule[]
}

/** Names are kept in lower case, as findings have them. */
export function mutedName(typed: string): string {
  return typed.trim().toLowerCase()
}

/** The names that would mute a finding, most specific first: `declaration.label`, the declaration, the code. */
export function namesOf({ rule, code }: Pick<Cause, 'rule' | 'code'>): string[] {
  return rule === undefined ? [code] : [rule, rule.split('.')[0], code]
}

/** Sets the muted findings apart. One that follows from a muted finding stays, and stands on its own. */
export function splitMuted<Item extends FindingFacts>(findings: Item[], names: readonly string[]): MuteResult<Item> {
  if (names.length === 0) return { shown: findings, muted: [], rules: [] }
  const counts = new Map(names.map((name) => [name, 0]))
  const mutedBy = (finding: FindingFacts | Cause): string | undefined =>
    namesOf(finding).find((name) => counts.has(name))
  const shown: Item[] = []
  const muted: Item[] = []
  for (const finding of findings) {
    const name = mutedBy(finding)
    if (name === undefined) {
      shown.push(finding.cause && mutedBy(finding.cause) ? { ...finding, cause: undefined } : finding)
    } else {
      muted.push(finding)
      counts.set(name, (counts.get(name) ?? 0) + 1)
    }
  }
  const rules = Array.from(counts, ([name, count]) => ({ name, count })).filter(({ count }) => count > 0)
  return { shown, muted, rules }
}
