import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { withClass } from '@shared/audit/impacts/assessor'
import type { ClassedResult } from '@shared/audit/pipeline'
import {
  compareFindings,
  placeFinding,
  type Finding,
  type FindingFacts,
  type PlacedFinding,
} from '@shared/common/finding'
import { getOrAdd } from '@shared/common/get-or-add'
import { sameByLineage, type Lineage } from '@shared/part21/delta'
import type { ExchangeFile } from '@shared/part21/exchange-file'

// A big file can have a hundred thousand findings, of which an edit changes few. Only those are copied and sent.

/** The old findings from `from` up to `to`, so many lines further on. */
interface KeptRun {
  from: number
  to: number
  lines: number
}

type Piece = KeptRun | PlacedFinding

/** The findings of some checks, in terms of the edition that the main thread holds. */
export interface FindingsUpdate {
  /** Null if no update will build on this one. */
  edition: string | null
  byCheck: Record<string, Piece[]>
}

/** What was sent of one check. A finding that is kept stays the same object, so the places are held apart. */
interface Sent {
  facts: FindingFacts[]
  classes: string[]
  starts: Uint32Array
  ends: Uint32Array
}

interface Edition {
  name: string
  byCheck: Map<string, Sent>
  /** Enough to tell how the text has moved since, without keeping that version in memory. */
  lineage: Lineage
  byteLength: number
  lineCount: number
}

/** The lines that have been edited since an edition, as offsets, and how far the text after them has moved. */
interface Movement {
  start: number
  end: number
  bytes: number
  lines: number
}

/** Thousands of findings can share a place, and looking through them all for each would be quadratic. */
const MAX_LOOK_AHEAD = 16

/** A worker's record of the findings that it has sent. */
export class FindingsSender {
  private editions: Edition[] = []

  /** The main thread drops what a cancelled job sends, so it says which edition it holds. */
  updateFrom(held: string | null, results: readonly ClassedResult[], file: ExchangeFile): FindingsUpdate {
    const base = this.editions.find(({ name }) => name === held)
    const movement = base && movementSince(base, file)
    const { lineage, bytes } = file.data
    const text = { lineage, byteLength: bytes.length, lineCount: file.lines.lineCount }
    const edition: Edition = { name: randomUUID(), byCheck: new Map(), ...text }
    const byCheck: FindingsUpdate['byCheck'] = {}
    for (const result of results) {
      const { sent, pieces } = compare(result, file, base?.byCheck.get(result.name), movement)
      edition.byCheck.set(result.name, sent)
      byCheck[result.name] = pieces
    }
    this.editions = base ? [base, edition] : [edition]
    return { edition: edition.name, byCheck }
  }
}

function movementSince(old: Edition, { data, lines, bytes }: ExchangeFile): Movement | undefined {
  const same = sameByLineage(old.lineage, data.lineage)
  if (!same) return undefined
  // Whole lines, since an edit moves the columns after it, and may split a character or a line end.
  const start = lines.startOfLine(lines.lineAt(same.headBytes - 1))
  const end = lines.startOfLine(lines.lineAt(bytes.length - same.tailBytes) + 1)
  return { start, end, bytes: bytes.length - old.byteLength, lines: lines.lineCount - old.lineCount }
}

function compare(
  result: ClassedResult,
  file: ExchangeFile,
  old?: Sent,
  edited?: Movement,
): { sent: Sent; pieces: Piece[] } {
  const findings = result.findings.toSorted(compareFindings)
  const [starts, ends] = [new Uint32Array(findings.length), new Uint32Array(findings.length)]
  const sent: Sent = { facts: findings, classes: findings.map(result.classOf), starts, ends }
  const pieces: Piece[] = []
  let run: KeptRun | undefined
  let next = 0
  for (let index = 0; index < findings.length; index++) {
    const finding = findings[index]
    const { start, end } = finding
    starts[index] = start
    ends[index] = end
    if (old && edited && (end < edited.start || start >= edited.end)) {
      const shift = end < edited.start ? 0 : edited.bytes
      const lines = end < edited.start ? 0 : edited.lines
      while (next < old.starts.length && old.starts[next] < start - shift) next++
      const at = indexOfSame(old, next, finding, sent.classes[index], shift)
      if (at >= 0) {
        if (run?.to === at && run.lines === lines) run.to++
        else pieces.push((run = { from: at, to: at + 1, lines }))
        sent.facts[index] = old.facts[at]
        next = at + 1
        continue
      }
    }
    pieces.push(placeFinding(withClass(finding, sent.classes[index], true), file.lines))
    run = undefined
  }
  return { sent, pieces }
}

function indexOfSame(old: Sent, from: number, finding: Finding, className: string, shift: number): number {
  const to = Math.min(old.starts.length, from + MAX_LOOK_AHEAD)
  for (let at = from; at < to && old.starts[at] + shift === finding.start; at++) {
    const isAlike = old.ends[at] + shift === finding.end && old.classes[at] === className
    if (isAlike && saysTheSame(old.facts[at], finding)) return at
  }
  return -1
}

/** Field by field, since a loop over the keys takes ten times as long. The class stands for the impact. */
function saysTheSame(a: FindingFacts, b: FindingFacts): boolean {
  const hasSameNames = a.code === b.code && a.rule === b.rule && a.kind === b.kind && a.severity === b.severity
  if (!hasSameNames || a.message !== b.message || a.instance !== b.instance || a.attribute !== b.attribute) return false
  if (!areSameIds(a.related, b.related) || !isSame(a.cause, b.cause) || !isSame(a.unlisted, b.unlisted)) return false
  return a.gap === b.gap && isSame(a.point, b.point) && isSame(a.marks, b.marks)
}

function areSameIds(a?: number[], b?: number[]): boolean {
  return a === b || (!!a && a.length === b?.length && a.every((id, at) => id === b[at]))
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || isDeepStrictEqual(a, b)
}

/** In the main thread. The same array, if nothing has changed. */
export function updatedFindings(old: PlacedFinding[], pieces: readonly Piece[]): PlacedFinding[] {
  const findings: PlacedFinding[] = []
  for (const piece of pieces) {
    if ('code' in piece) findings.push(withSharedNames(piece))
    else if (pieces.length === 1 && piece.to - piece.from === old.length && piece.lines === 0) return old
    else for (let at = piece.from; at < piece.to; at++) findings.push(movedDown(old[at], piece.lines))
  }
  return findings.length + old.length === 0 ? old : findings
}

function movedDown(finding: PlacedFinding, lines: number): PlacedFinding {
  if (lines === 0) return finding
  const moved = { ...finding }
  moved.line += lines
  moved.endLine += lines
  return moved
}

const names = new Map<string, string>()

/** Each finding arrives with its own copies of these, and reading them would miss the processor's cache each time. */
function withSharedNames(finding: PlacedFinding): PlacedFinding {
  for (const key of ['severity', 'kind', 'code', 'rule', 'impact', 'impactClass'] as const) {
    const name = finding[key]
    if (name !== undefined) (finding[key] as string) = getOrAdd(names, name, () => name)
  }
  return finding
}
