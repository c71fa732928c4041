import { counted, formatCount, listed } from '@shared/common/wording'
import type { FindingTally, FixTrial } from '@shared/protocol/fixes'

const MAX_NAMED = 4

interface VerdictLine {
  tone: 'success' | 'warning' | 'text-muted'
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

/** What a trial found, in words. What is added comes with its message, since the user has not seen that yet. */
export function verdictLines({ clears, adds, skipped }: FixTrial): VerdictLine[] {
  const lines: VerdictLine[] = [
    clears.length > 0
      ? { tone: 'success', icon: 'pass', heading: `Clears ${counted(total(clears), 'problem')}`, detail: named(clears) }
      : { tone: 'text-muted', icon: 'circle-slash', heading: 'Clears nothing', detail: '' },
  ]
  if (adds.length > 0) {
    const detail = total(adds) === 1 ? `${adds[0].title}. ${adds[0].example}` : named(adds)
    lines.push({ tone: 'warning', icon: 'warning', heading: `Adds ${formatCount(total(adds))}`, detail })
  }
  if (skipped > 0) {
    const heading = `Skips ${formatCount(skipped)}`
    lines.push({
      tone: 'text-muted',
      icon: 'debug-step-over',
      heading,
      detail: 'of the same kind, but it does not suit',
    })
  }
  return lines
}

export function outcomeOf({ clears, adds }: FixTrial): string {
  const cleared = clears.length > 0 ? counted(total(clears), 'problem') : 'nothing'
  return `Cleared ${cleared}${adds.length > 0 ? `, added ${formatCount(total(adds))}` : ''}.`
}
