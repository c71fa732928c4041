import type { TextEdit } from '@shared/protocol/requests'

const LINE_END = /\r\n|\r|\n/

/** One edit that turns `before` into `after`, leaving alone the lines they share at each end. Null if none differ. */
export function textDifference(before: string, after: string): TextEdit | null {
  const old = before.split(LINE_END)
  const next = after.split(LINE_END)
  const shorter = Math.min(old.length, next.length)
  let head = 0
  while (head < shorter && old[head] === next[head]) head++
  if (head === old.length && head === next.length) return null

  // At least one line is replaced on each side, so that the edit never starts or ends inside a line end.
  head = Math.min(head, shorter - 1)
  let tail = 0
  while (head + tail < shorter - 1 && old[old.length - 1 - tail] === next[next.length - 1 - tail]) tail++
  const endLine = old.length - tail
  return {
    line: head + 1,
    column: 1,
    endLine,
    endColumn: old[endLine - 1].length + 1,
    text: next.slice(head, next.length - tail).join(LINE_END.exec(after)?.[0] ?? '\n'),
  }
}
