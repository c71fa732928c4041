import type { Finding } from '../common/finding'
import type { OnProgress } from '../common/progress'
import { withEdits } from '../edit/change'
import type { ExchangeFile } from '../part21/exchange-file'
import type { Validator } from '../rules/validator'
import { Fixer } from './fixer'
import { compareOutcomes, findingsOf } from './trial'

/** Fixes that touch the same text take turns, and one can bring another to light. Real files need two or three rounds. */
const MOST_ROUNDS = 12

export interface SafelyFixed {
  file: ExchangeFile
  /** How many findings were mended, by code. */
  applied: Map<string, number>
  remaining: Finding[]
}

/** Applies every fix that keeps the meaning and needs no choice. */
export function fixSafely(original: ExchangeFile, validator: Validator | null, onProgress?: OnProgress): SafelyFixed {
  let file = original
  let findings = findingsOf(file, validator, onProgress)
  const applied = new Map<string, number>()
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = new Fixer(file, validator?.engineFor(file) ?? null).mendSafely(findings).edits()
    if (edits.length === 0) break
    const before = findings
    file = withEdits(file, edits)
    findings = findingsOf(file, validator, onProgress)
    for (const { kind, code } of compareOutcomes(before, findings).cleared)
      if (kind === 'syntax' || kind === 'structure') applied.set(code, (applied.get(code) ?? 0) + 1)
  }
  return { file, applied, remaining: findings }
}
