import type { Finding } from '../common/finding'
import type { OnProgress } from '../common/progress'
import { withEdits } from '../edit/change'
import type { ExchangeFile } from '../part21/exchange-file'
import type { ByteEdit } from '../part21/rescan'
import type { Validator } from '../rules/validator'
import { composedEdits } from './composed-edits'
import { Fixer } from './fixer'
import { compareOutcomes, findingsOf } from './trial'

/** Fixes that touch the same text take turns, and one can bring another to light. Real files need two or three rounds. */
const MOST_ROUNDS = 12

export interface SafelyFixed {
  file: ExchangeFile
  /** Those of all rounds, as made to the original. */
  edits: ByteEdit[]
  /** How many findings were mended, by code. */
  applied: Map<string, number>
  remaining: Finding[]
}

/** Applies every fix that keeps the meaning and needs no choice. */
export function fixSafely(original: ExchangeFile, validator: Validator | null, onProgress?: OnProgress): SafelyFixed {
  let file = original
  let findings = findingsOf(file, validator, onProgress)
  let allEdits: ByteEdit[] = []
  const applied = new Map<string, number>()
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = new Fixer(file, validator?.engineFor(file) ?? null).mendSafely(findings).edits()
    if (edits.length === 0) break
    const before = findings
    file = withEdits(file, edits)
    allEdits = composedEdits(allEdits, edits, file.bytes)
    findings = findingsOf(file, validator, onProgress)
    for (const { kind, code } of compareOutcomes(before, findings).cleared)
      if (kind === 'syntax' || kind === 'structure') applied.set(code, (applied.get(code) ?? 0) + 1)
  }
  return { file, edits: allEdits, applied, remaining: findings }
}

export function mendedCount({ applied }: Pick<SafelyFixed, 'applied'>): number {
  return [...applied.values()].reduce((sum, count) => sum + count, 0)
}
