import { impactOf, IMPACTS, toneOf, type Impact } from '@shared/common/impact'
import { counted, formatCount, listed } from '@shared/common/wording'
import type { FindingTally, FixTrial } from '@shared/protocol/fixes'

const MAX_NAMED = 4

interface VerdictLine {
  tone: 'success' | 'error' | 'warning' | 'info' | 'text-muted'
  icon: string
  heading: string
  detail: string
}

const total = (tallies: FindingTally[]): number => tallies.reduce((sum, { count }) => sum + count, 0)

function named(tallies: FindingTally[]): string {
  const names = tallies.map(({ title, count }) =>
    count > 1 && tallies.length > 1 ? `${title} (${formatCount(count)})` : title,
  )
  return listed(names, 'and', MAX_NAMED)
}

/** What a trial found, in words. */
export function verdictLines({
  clears,
  adds,
  skipped,
  placeholders = 0,
  losses = [],
  unchecked,
}: FixTrial): VerdictLine[] {
  const lines = [...clearLines(clears, placeholders), ...IMPACTS.flatMap((impact) => addLine(adds, impact) ?? [])]
  if (losses.length > 0) {
    const detail = losses.join(' ')
    lines.push({ tone: 'warning', icon: 'diff-removed', heading: losses.length > 1 ? 'Losses' : 'Loss', detail })
  }
  if (skipped > 0) {
    const detail = 'of the same kind, but it does not suit'
    lines.push({ tone: 'text-muted', icon: 'debug-step-over', heading: `Skips ${formatCount(skipped)}`, detail })
  }
  if (unchecked) lines.push({ tone: 'text-muted', icon: 'question', heading: 'Not checked', detail: unchecked })
  return lines
}

/** A finding that only a placeholder silences is no success. */
function clearLines(clears: FindingTally[], placeholders: number): VerdictLine[] {
  const count = total(clears)
  if (count === 0) return [{ tone: 'text-muted', icon: 'circle-slash', heading: 'Clears nothing', detail: '' }]
  const tone = placeholders < count ? 'success' : 'text-muted'
  const cleared: VerdictLine = {
    tone,
    icon: 'pass',
    heading: `Clears ${counted(count, 'problem')}`,
    detail: named(clears),
  }
  if (placeholders === 0) return [cleared]
  const heading = `${placeholders < count ? `${formatCount(placeholders)} of them only` : 'Only'} by a placeholder`
  const detail = "a value such as '' meets the schema, but the information is still missing"
  return [cleared, { tone: 'warning', icon: 'circle-large', heading, detail }]
}

/** What is added comes with its message, since the user has not seen that yet. */
function addLine(adds: FindingTally[], impact: Impact): VerdictLine | null {
  const own = adds.filter((tally) => impactOf(tally) === impact)
  if (own.length === 0) return null
  const count = total(own)
  const kind =
    impact === 'erratum'
      ? counted(count, 'erratum', 'errata')
      : impact === 'note'
        ? counted(count, 'note')
        : `${formatCount(count)} ${impact}`
  const heading = `Adds ${own[0].impact ? kind : formatCount(count)}`
  const detail = count === 1 ? `${own[0].title}. ${own[0].example}` : named(own)
  return { tone: toneOf(impact), icon: toneOf(impact), heading, detail }
}

export function outcomeOf({ clears, adds, placeholders = 0 }: FixTrial): string {
  const cleared = clears.length > 0 ? counted(total(clears), 'problem') : 'nothing'
  const filled = placeholders > 0 ? ` (${formatCount(placeholders)} by a placeholder)` : ''
  return `Cleared ${cleared}${filled}${adds.length > 0 ? `, added ${formatCount(total(adds))}` : ''}.`
}
