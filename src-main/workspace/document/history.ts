import { isLineBreak } from '@shared/part21/bytes'
import { inverseOf, type Splice } from '../../workers/text/splices'

export interface Step {
  /** Follows the word "Undo". */
  label: string
  splices: Splice[]
  /** The instance to show when it is redone. */
  select?: number
}

const MAX_STEPS = 10_000
const MAX_BYTES = 256 << 20
const TYPING_PAUSE_MILLISECONDS = 2000
/** More than this at once was pasted or cut. */
const MAX_KEYSTROKE_BYTES = 16
const SPACE = 0x20

/** The undo stack of a document. It holds bytes, so taking a step back is exact whatever the encoding. */
export class History {
  private done: Step[] = []
  private undone: Step[] = []
  /** The latest keystroke, for as long as another may join its step. */
  private typing: { at: number; splice: Splice } | null = null

  get toUndo(): Step | undefined {
    return this.done.at(-1)
  }

  get toRedo(): Step | undefined {
    return this.undone.at(-1)
  }

  record(step: Step): void {
    this.endTyping()
    this.undone = []
    this.done.push(step)
    let held = 0
    const lastTooOld = this.done.findLastIndex(({ splices }) => (held += sizeOf(splices)) > MAX_BYTES)
    this.done.splice(0, Math.max(Math.min(lastTooOld + 1, this.done.length - 1), this.done.length - MAX_STEPS))
  }

  /** A word, or a run of deletions, is one step. */
  recordTyping(splices: Splice[], at = performance.now()): void {
    const [splice] = splices
    const isKeystroke = sizeOf([splice]) <= MAX_KEYSTROKE_BYTES
    const { typing, toUndo } = this
    const continues = typing && at - typing.at < TYPING_PAUSE_MILLISECONDS && !startsStep(typing.splice, splice)
    const both = isKeystroke && continues && toUndo && joined(toUndo.splices, splices)
    if (both) toUndo.splices = both
    else this.record({ label: 'Typing', splices })
    this.typing = isKeystroke ? { at, splice } : null
  }

  endTyping(): void {
    this.typing = null
  }

  /** Notes that a step has been undone or redone. */
  move(direction: 'undo' | 'redo'): void {
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done]
    to.push(...from.splice(-1))
    this.endTyping()
  }

  clear(): void {
    this.done = []
    this.undone = []
    this.endTyping()
  }
}

function sizeOf(splices: Splice[]): number {
  return splices.reduce((sum, { removed, inserted }) => sum + removed.length + inserted.length, 0)
}

function startsStep({ inserted: last }: Splice, { inserted: next }: Splice): boolean {
  if (last.length === 0 || next.length === 0) return last.length !== next.length && last.length > 0
  return isLineBreak(next[0]) || (next[0] === SPACE && last.at(-1) !== SPACE)
}

/** Merges two keystrokes, cursor by cursor. Null unless each splice touches only its counterpart. */
function joined(first: Splice[], second: Splice[]): Splice[] | null {
  if (first.length !== second.length) return null
  const spans = inverseOf(first).map(({ start, removed }) => ({ start, end: start + removed.length }))
  const both: Splice[] = []
  for (const [index, { start, removed, inserted }] of second.entries()) {
    const [old, span, end] = [first[index], spans[index], start + removed.length]
    if (start > span.end || end < span.start) return null
    if (start < (spans[index - 1]?.end ?? 0) || end > (spans[index + 1]?.start ?? Infinity)) return null
    const lead = Math.max(0, span.start - start)
    const kept = old.inserted.subarray(0, Math.max(0, start - span.start))
    both.push({
      start: old.start - lead,
      removed: Buffer.concat([removed.subarray(0, lead), old.removed, removed.subarray(span.end - start)]),
      inserted: Buffer.concat([kept, inserted, old.inserted.subarray(end - span.start)]),
    })
  }
  return both
}
