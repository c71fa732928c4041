import { IMPACTS, type Impact } from '../common/impact'
import { counted, listed } from '../common/wording'
import type { AuditCause, AuditSummary } from './audit'

// The counts and lists of an audit's summary, which the window, the command and the reports put in the same words.

const NOUNS: Record<Impact, [singular: string, plural?: string]> = {
  harmful: ['harmful finding'],
  suspect: ['suspect finding'],
  formal: ['formal finding'],
  erratum: ['erratum', 'errata'],
  note: ['note'],
}

/** With those that follow from them. */
export function findingCount({ count, followers }: AuditCause): number {
  return count + followers
}

/** `640 formal findings, 3 errata and 1 note`; empty when there are none. */
export function tallyOfCauses(causes: readonly AuditCause[]): string {
  const parts = IMPACTS.flatMap((impact) => {
    const count = causes.reduce((sum, cause) => sum + (cause.impact === impact ? findingCount(cause) : 0), 0)
    return count === 0 ? [] : counted(count, ...NOUNS[impact])
  })
  return listed(parts, 'and')
}

/** As a list within a sentence. */
export function titlesOf(items: readonly { title: string }[]): string {
  const titles = items.map(({ title }) => title.replace(/^.(?=[a-z])/, (first) => first.toLowerCase()))
  return listed([...new Set(titles)], 'and', Infinity)
}

/** The titles of the checks that ran. */
export function checkedList({ checks }: AuditSummary): string {
  return titlesOf(checks.filter(({ ran }) => ran))
}
