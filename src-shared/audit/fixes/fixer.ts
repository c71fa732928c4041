import type { Finding } from '../../common/finding'
import type { OnProgress } from '../../common/progress'
import { UserError } from '../../common/user-error'
import { counted } from '../../common/wording'
import type { BuiltScene } from '../../geometry/build-scene'
import { Draft } from '../../part21/edit/draft'
import type { ExchangeFile } from '../../part21/exchange-file'
import { asUnevaluable } from '../../rules/budget'
import type { Engine } from '../../rules/validator'
import { agreementFixes } from './agreements'
import { inverseFixes, uniqueFixes } from './constraints'
import type { Fix, Fixes, FixProvider } from './fix'
import { recordFixes } from './records'
import { repairFixes } from './repairs/repairs'
import { syntaxFixes } from './syntax'
import { valueMismatchFixes } from './value-mismatches'
import { violationFixes } from './violations'

/** Every source of fixes. A finding's fixes are offered in this order. */
const PROVIDERS: FixProvider[] = [
  repairFixes,
  syntaxFixes,
  valueMismatchFixes,
  recordFixes,
  violationFixes,
  inverseFixes,
  uniqueFixes,
  agreementFixes,
]

/** Each costs a trial. */
const MAX_PROPOSED = 24

export interface AppliedFix {
  draft: Draft
  applied: number
  /** Findings of the same kind that the fix does not suit. */
  skipped: number
}

export const isLike = (a: Finding, b: Finding): boolean => a.code === b.code && a.rule === b.rule

export const EVERY_OFFENDER = 'every '

/** A rule gives one finding however many instances offend, so only this form of a fix clears it. */
export function forEveryOffender(fix: Fix, { kind, related = [] }: Finding): Fix {
  const once = kind === 'global'
  const others = `, and likewise for ${once ? counted(related.length - 1, 'more offender') : 'the other offenders'}`
  return { ...fix, key: EVERY_OFFENDER + fix.key, title: fix.title.replace(/…?$/, (dots) => others + dots), once }
}

/** Finds and applies fixes for one version of a file. Without an engine, only the syntax is fixed. */
export class Fixer {
  constructor(
    readonly file: ExchangeFile,
    private readonly engine: Engine | null,
    private readonly shapes: BuiltScene | null = null,
  ) {}

  /** The likeliest first. None has been tried: `offersFor` does that. */
  fixesFor(finding: Finding): Fix[] {
    const byKey = new Map<string, Fix>()
    for (const fix of this.candidates(finding, false)) {
      // The copy works out the nearest instances now, while the engine holds this version.
      if (!byKey.has(fix.key)) byKey.set(fix.key, { ...fix, input: fix.input && { ...fix.input } })
      if (byKey.size === MAX_PROPOSED) break
    }
    return [...byKey.values()]
  }

  fixWithKey(finding: Finding, key: string): Fix {
    if (key.startsWith(EVERY_OFFENDER))
      return forEveryOffender(this.fixWithKey(finding, key.slice(EVERY_OFFENDER.length)), finding)
    for (const fix of this.candidates(finding, false)) if (fix.key === key) return fix
    throw new UserError('no-such-fix', 'That fix no longer applies.')
  }

  applyOne(finding: Finding, key: string, answer = ''): AppliedFix {
    if (key.startsWith(EVERY_OFFENDER)) return this.applyAll(finding, [finding], key, answer)
    const draft = new Draft(this.file)
    this.fixWithKey(finding, key).apply(draft, answer)
    return { draft, applied: 1, skipped: 0 }
  }

  /** Applies one fix to a finding, to all similar findings, and to each offender of a global rule. */
  applyAll(finding: Finding, all: readonly Finding[], key: string, answer = '', onProgress?: OnProgress): AppliedFix {
    if (key.startsWith(EVERY_OFFENDER))
      return this.applyAll(finding, all, key.slice(EVERY_OFFENDER.length), answer, onProgress)
    // Throws if the answer is bad for the chosen finding. For the others, a bad answer only skips them.
    this.applyOne(finding, key, answer)
    const result = { draft: new Draft(this.file), applied: 0, skipped: 0 }
    const like = all.filter((other) => isLike(other, finding))
    like.forEach((other, done) => {
      onProgress?.(done / like.length)
      const before = result.applied
      for (const fix of this.candidates(other, true)) {
        if (fix.key !== key) continue
        if (tried(fix, result.draft, answer)) result.applied++
        if (other.code !== 'rule-violated') break
      }
      if (result.applied === before) result.skipped++
    })
    return result
  }

  applySafe(findings: readonly Finding[]): Draft {
    const draft = new Draft(this.file)
    for (const finding of findings) {
      if (finding.kind !== 'syntax' && finding.kind !== 'structure') continue
      // A safe fix is always the first.
      const [fix] = this.candidates(finding, false) as Iterable<Fix | undefined>
      if (fix?.safe) tried(fix, draft, '')
    }
    return draft
  }

  /** If a rule cannot be evaluated again, the fixes found up to then are still offered. */
  private *candidates(finding: Finding, everyOffender: boolean): Fixes {
    this.engine?.checks.runner.renew(finding.kind === 'global' ? 'global' : 'local')
    const options = { everyOffender, shapes: this.shapes }
    try {
      for (const provider of PROVIDERS) yield* provider(finding, this.file, this.engine, options)
    } catch (error) {
      asUnevaluable(error)
    }
  }
}

/** False if the answer does not suit. */
export function tried(fix: Fix, draft: Draft, answer: string): boolean {
  draft.beginStep()
  try {
    fix.apply(draft, answer)
    return true
  } catch (error) {
    if (error instanceof UserError && error.code === 'bad-answer') return false
    throw error
  }
}
