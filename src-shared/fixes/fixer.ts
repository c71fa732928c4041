import type { Finding } from '../common/finding'
import type { OnProgress } from '../common/progress'
import { UserError } from '../common/user-error'
import { Draft } from '../edit/draft'
import { placeAt } from '../edit/places'
import type { ExchangeFile } from '../part21/exchange-file'
import { asUnevaluable } from '../rules/budget'
import type { Engine } from '../rules/validator'
import { violationFixes } from './conditions'
import { inverseFixes, uniqueFixes } from './constraints'
import { replacing, type Fix, type Fixes } from './fix'
import { misfitFixes } from './misfits'
import { pipingFixes } from './piping'
import { RECORD_CODES, recordFixes } from './records'
import { syntaxFixes } from './syntax'

/** A rule with many ways out would otherwise bury the best ones. */
const MOST_OFFERED = 12

export interface Mending {
  draft: Draft
  applied: number
  /** Findings of the same kind that the fix does not suit. */
  skipped: number
}

export const isLike = (a: Finding, b: Finding): boolean => a.code === b.code && a.rule === b.rule

/** Finds and makes the fixes for the findings of one version of a file. Without an engine, only the syntax is mended. */
export class Fixer {
  constructor(
    readonly file: ExchangeFile,
    private readonly engine: Engine | null,
  ) {}

  /** Best first. */
  fixesFor(finding: Finding): Fix[] {
    const byKey = new Map<string, Fix>()
    for (const fix of this.candidates(finding, false)) {
      if (!byKey.has(fix.key)) byKey.set(fix.key, fix)
      if (byKey.size === MOST_OFFERED) break
    }
    return [...byKey.values()]
  }

  fixWithKey(finding: Finding, key: string): Fix {
    for (const fix of this.candidates(finding, false)) if (fix.key === key) return fix
    throw new UserError('no-such-fix', 'That fix no longer applies.')
  }

  mendOne(finding: Finding, key: string, answer = ''): Mending {
    const draft = new Draft(this.file)
    this.fixWithKey(finding, key).apply(draft, answer)
    return { draft, applied: 1, skipped: 0 }
  }

  /** Makes one fix for a finding, for all that are like it, and for each offender of a global rule. */
  mendAll(finding: Finding, all: readonly Finding[], key: string, answer = '', onProgress?: OnProgress): Mending {
    // Only a bad answer for the finding that was asked about is the user's to correct.
    this.mendOne(finding, key, answer)
    const mending = { draft: new Draft(this.file), applied: 0, skipped: 0 }
    const like = all.filter((other) => isLike(other, finding))
    like.forEach((other, done) => {
      onProgress?.(done / like.length)
      const before = mending.applied
      for (const fix of this.candidates(other, true)) {
        if (fix.key !== key) continue
        if (tried(fix, mending.draft, answer)) mending.applied++
        if (other.code !== 'rule-violated') break
      }
      if (mending.applied === before) mending.skipped++
    })
    return mending
  }

  mendSafely(findings: readonly Finding[]): Draft {
    const draft = new Draft(this.file)
    for (const finding of findings) {
      if (finding.kind !== 'syntax' && finding.kind !== 'structure') continue
      // A safe fix is always the first.
      const [fix] = this.candidates(finding, false) as Iterable<Fix | undefined>
      if (fix?.safe) tried(fix, draft, '')
    }
    return draft
  }

  /** A rule that cannot be evaluated again offers what was found until then. */
  private *candidates(finding: Finding, everyOffender: boolean): Fixes {
    this.engine?.checks.allowance.renew(finding.kind === 'global' ? 'global' : 'local')
    try {
      yield* this.ofKind(finding, everyOffender)
    } catch (error) {
      asUnevaluable(error)
    }
  }

  private *ofKind(finding: Finding, everyOffender: boolean): Fixes {
    const { file, engine } = this
    const { kind, code } = finding
    if (kind === 'piping') yield* pipingFixes(finding, file)
    if (kind === 'syntax') yield* syntaxFixes(finding, file, engine?.machine.schema.name ?? null)
    const isOfValue = code === 'bad-value' || (kind === 'structure' && !RECORD_CODES.includes(code))
    const place = engine && isOfValue ? placeAt(engine.machine.population, finding) : null
    if (engine && place) yield* misfitFixes(finding, place, engine.machine)
    else if (code === 'dangling-reference') yield replacing('unset', 'Leave it unset, with $', finding, '$')
    if (!engine) return
    if (code === 'rule-violated') yield* violationFixes(finding, engine, everyOffender)
    const instance = finding.instance !== undefined && engine.machine.population.instanceWithId(finding.instance)
    if (!instance) return
    if (RECORD_CODES.includes(code)) yield* recordFixes(finding, instance, engine.machine)
    else if (kind === 'inverse') yield* inverseFixes(finding, instance, engine.machine)
    else if (kind === 'unique') yield* uniqueFixes(finding, instance, engine.machine)
  }
}

function tried(fix: Fix, draft: Draft, answer: string): boolean {
  draft.beginStep()
  try {
    fix.apply(draft, answer)
    return true
  } catch (error) {
    if (error instanceof UserError && error.code === 'bad-answer') return false
    throw error
  }
}
