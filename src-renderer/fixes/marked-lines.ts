import type { DiffHunk } from '@shared/protocol/fixes'
import { diffArrays } from 'diff'

/** Words and numbers change as a whole, which reads better than the letters that they happen to share. */
const TOKEN = /[#\p{L}\p{N}_.]+|[^]/gu
/** Texts further apart than this are shown as replaced outright. */
const MAX_TOKENS_CHANGED = 400

interface MarkedLine {
  side: 'removed' | 'added'
  /** In the text before the change, so an added line has none. */
  number: number | null
  pieces: { text: string; changed: boolean }[]
}

/** The lines of a hunk, the old before the new, each cut into what changes and what stays. */
export function markedLines(hunk: DiffHunk): MarkedLine[] {
  const tokensOf = (lines: string[]): string[] => lines.join('\n').match(TOKEN) ?? []
  const runs = diffArrays(tokensOf(hunk.removed), tokensOf(hunk.added), { maxEditLength: MAX_TOKENS_CHANGED })

  return (['removed', 'added'] as const).flatMap((side) => {
    const lines = hunk[side].map((_, at): MarkedLine => ({
      side,
      number: side === 'removed' ? hunk.line + at : null,
      pieces: [],
    }))
    const own = runs
      ?.filter((run) => run[side] || !(run.added || run.removed))
      .map((run) => ({ text: run.value.join(''), changed: run[side] }))
    let at = 0
    for (const { text, changed } of own ?? [{ text: hunk[side].join('\n'), changed: true }]) {
      text.split('\n').forEach((part, index) => {
        if (index > 0) at++
        if (part !== '') lines[at].pieces.push({ text: part, changed })
      })
    }
    return lines
  })
}
