import type { Finding } from '../../common/finding'
import type { OnProgress } from '../../common/progress'
import { withEdits } from '../../part21/edit/change'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { ByteEdit } from '../../part21/rescan'
import type { Validator } from '../../rules/validator'
import { Fixer } from './fixer'
import { compareOutcomes, findingsOf } from './trial'

/** Fixes of the same text need separate rounds, and one fix can reveal another. Real files need two or three. */
const MAX_ROUNDS = 12

interface SafelyFixed {
  file: ExchangeFile
  /** The edits of all rounds, relative to the original. */
  edits: ByteEdit[]
  /** How many findings were fixed, by code. */
  applied: Map<string, number>
  /** How many of those are mandatory strings that were filled with `''`, and so are still missing. */
  placeholders: number
  remaining: Finding[]
}

/** Applies every fix that keeps the meaning and needs no choice. */
export function fixSafely(original: ExchangeFile, validator: Validator | null, onProgress?: OnProgress): SafelyFixed {
  let file = original
  let findings = findingsOf(file, validator, onProgress)
  let allEdits: ByteEdit[] = []
  const applied = new Map<string, number>()
  let placeholders = 0
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const draft = new Fixer(file, validator?.engineFor(file) ?? null).applySafe(findings)
    const edits = draft.edits()
    if (edits.length === 0) break
    const before = findings
    file = withEdits(file, edits)
    allEdits = composedEdits(allEdits, edits, file.bytes)
    findings = findingsOf(file, validator, onProgress)
    const { cleared } = compareOutcomes(before, findings)
    // An edit that overlaps another waits for the next round, so the draft may have noted more than were written.
    placeholders += Math.min(draft.placeholders.length, cleared.filter(({ code }) => code === 'missing-value').length)
    for (const { kind, code } of cleared)
      if (kind === 'syntax' || kind === 'structure') applied.set(code, (applied.get(code) ?? 0) + 1)
  }
  return { file, edits: allEdits, applied, placeholders, remaining: findings }
}

export function fixedCount({ applied }: Pick<SafelyFixed, 'applied'>): number {
  return [...applied.values()].reduce((sum, count) => sum + count, 0)
}

/** A span of the text after round one, with the length that round one (`grown`) and round two (`growth`) add. */
interface Stretch {
  start: number
  end: number
  grown: number
  growth: number
}

const growthOf = ({ start, end, bytes }: ByteEdit): number => bytes.length - (end - start)

/** The edits that turn a text into `result` in one step, as `first` and then `second` did in two. */
export function composedEdits(first: readonly ByteEdit[], second: readonly ByteEdit[], result: Uint8Array): ByteEdit[] {
  let shift = 0
  const stretches = first.map((edit): Stretch => {
    const start = edit.start + shift
    shift += growthOf(edit)
    return { start, end: start + edit.bytes.length, grown: growthOf(edit), growth: 0 }
  })
  for (const edit of second) stretches.push({ start: edit.start, end: edit.end, grown: 0, growth: growthOf(edit) })

  let [grownSoFar, growthSoFar] = [0, 0]
  return joined(stretches).map(({ start, end, grown, growth }) => {
    const [from, resultFrom] = [start - grownSoFar, start + growthSoFar]
    grownSoFar += grown
    growthSoFar += growth
    return { start: from, end: end - grownSoFar, bytes: result.slice(resultFrom, end + growthSoFar) }
  })
}

function joined(stretches: Stretch[]): Stretch[] {
  const apart: Stretch[] = []
  for (const next of stretches.sort((a, b) => a.start - b.start)) {
    const last = apart.at(-1)
    if (!last || next.start > last.end) apart.push(next)
    else {
      last.end = Math.max(last.end, next.end)
      last.grown += next.grown
      last.growth += next.growth
    }
  }
  return apart
}
