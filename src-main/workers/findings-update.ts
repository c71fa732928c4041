import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { placeFinding, type Finding, type PlacedFinding } from '@shared/common/finding'
import { sameByLineage, type Lineage } from '@shared/part21/delta'
import type { ExchangeFile } from '@shared/part21/exchange-file'

/** The old findings from `from` up to `to`, so many lines further on. */
interface KeptRun {
  from: number
  to: number
  lines: number
}

/** A list of findings, in terms of the edition that the main thread holds. An edit changes few of very many. */
export interface FindingsUpdate {
  /** Null for a list that no update will build on. */
  edition: string | null
  pieces: (KeptRun | PlacedFinding)[]
}

interface Edition {
  name: string
  findings: readonly Finding[]
  /** Enough to tell how the text has moved since, without keeping that version in memory. */
  lineage: Lineage
  byteLength: number
  lineCount: number
}

/** The same array, if nothing has changed. */
export function updatedFindings(old: PlacedFinding[], { pieces }: FindingsUpdate): PlacedFinding[] {
  const findings: PlacedFinding[] = []
  for (const piece of pieces) {
    if ('code' in piece) findings.push(piece)
    else if (pieces.length === 1 && piece.to - piece.from === old.length && piece.lines === 0) return old
    else for (let at = piece.from; at < piece.to; at++) findings.push(movedDown(old[at], piece.lines))
  }
  return findings.length + old.length === 0 ? old : findings
}

function movedDown(finding: PlacedFinding, lines: number): PlacedFinding {
  return lines === 0 ? finding : { ...finding, line: finding.line + lines, endLine: finding.endLine + lines }
}

/** A worker's record of the findings that it has sent. */
export class FindingsSender {
  private editions: Edition[] = []

  /** `findings` are in file order. The main thread drops what a cancelled job sends, so it says what it holds. */
  updateFrom(held: string | null, findings: readonly Finding[], file: ExchangeFile): FindingsUpdate {
    const base = this.editions.find(({ name }) => name === held)
    const { lineage, bytes } = file.data
    const sent = { name: randomUUID(), findings, lineage, byteLength: bytes.length, lineCount: file.lines.lineCount }
    this.editions = base ? [base, sent] : [sent]
    const pieces = (base && piecesOf(base, findings, file)) ?? findings.map((each) => placeFinding(each, file.lines))
    return { edition: sent.name, pieces }
  }
}

/** A finding is kept if it says the same, and lies before the edits or on a later line than they. */
function piecesOf(old: Edition, findings: readonly Finding[], file: ExchangeFile): FindingsUpdate['pieces'] | null {
  const same = sameByLineage(old.lineage, file.data.lineage)
  if (!same) return null
  const { lines, bytes } = file
  const [shift, lineShift] = [bytes.length - old.byteLength, lines.lineCount - old.lineCount]
  // Half a character or half a line end may have been edited, so the edits count from the start of their line.
  const editsStart = lines.startOfLine(lines.lineAt(same.headBytes - 1))
  const editsEnd = lines.startOfLine(lines.lineAt(bytes.length - same.tailBytes) + 1)

  const pieces: FindingsUpdate['pieces'] = []
  let run: KeptRun | undefined
  let next = 0
  for (const finding of findings) {
    const isBefore = finding.end < editsStart
    const moved = isBefore ? 0 : shift
    let at = -1
    if (isBefore || finding.start >= editsEnd) {
      while (next < old.findings.length && old.findings[next].start < finding.start - moved) next++
      at = indexOfSame(old.findings, next, finding, moved)
    }
    if (at < 0) {
      pieces.push(placeFinding(finding, lines))
      run = undefined
      continue
    }
    const down = isBefore ? 0 : lineShift
    if (run?.to === at && run.lines === down) run.to++
    else pieces.push((run = { from: at, to: at + 1, lines: down }))
    next = at + 1
  }
  return pieces
}

/** Thousands of findings can share a place, and looking through them all for each would be quadratic. */
const MAX_LOOK_AHEAD = 16

function indexOfSame(old: readonly Finding[], from: number, finding: Finding, shift: number): number {
  const to = Math.min(old.length, from + MAX_LOOK_AHEAD)
  for (let at = from; at < to && old[at].start + shift === finding.start; at++) {
    if (old[at].end + shift === finding.end && saysTheSame(old[at], finding)) return at
  }
  return -1
}

function saysTheSame(a: Finding, b: Finding): boolean {
  let fields = 0
  let key: keyof Finding
  for (key in a) {
    fields++
    if (a[key] !== b[key] && key !== 'start' && key !== 'end' && !isDeepStrictEqual(a[key], b[key])) return false
  }
  for (key in b) fields--
  return fields === 0
}
