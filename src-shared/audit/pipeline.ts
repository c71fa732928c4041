import { compareFindings, type Finding } from '../common/finding'
import type { ExchangeFile } from '../part21/exchange-file'
import { withSpan } from '../part21/finding-span'
import { readPiping } from '../piping/read-piping'
import type { CheckStatus } from '../protocol/audit'
import type { RequirementResult } from '../protocol/requirements'
import type { Validator } from '../rules/validator'
import type { AnyCheck, CheckContext, CheckSettings, Consumer, Needs } from './check'
import type { CheckMemory, RememberedRun } from './check-memory'
import { CHECKS } from './checks/all'
import { NOT_ASKED } from './checks/clashes'
import { Assessor, withClass } from './impacts/assessor'
import { carryPlaces } from './impacts/places'

export interface RunOptions extends Omit<
  CheckContext,
  'file' | 'onUnlisted' | 'onRequirements' | 'part' | keyof CheckSettings
> {
  lookup?: Needs['lookup']
  shapes?: Needs['shapes']
  clashes?: Needs['clashes']
  /** For a host that runs the checks in stages. */
  only?: (check: AnyCheck) => boolean
  /** For checks that need only the file or its piping. It must not outlast the settings. */
  memory?: CheckMemory
}

export interface CheckResult {
  name: string
  findings: Finding[]
  /** Why it did not run. */
  skipped?: string
  /** It did not run because the file has nothing for it to check. */
  isIdle?: boolean
  requirements?: RequirementResult[]
}

/** With the findings as the check gave them, which have no impacts yet. */
export interface ClassedResult extends CheckResult {
  classOf: (finding: Finding) => string
}

const SKIP_REASONS: Record<keyof Needs, string> = {
  schema: 'There is no schema.',
  piping: 'The file has no piping.',
  shapes: 'The shapes were not built.',
  clashes: NOT_ASKED,
  lookup: 'No schema was looked for.',
}

/** Gathers the findings of a data file. After an edit, run the same pipeline on the new version of the file. */
export class Pipeline {
  private latest?: ExchangeFile

  constructor(
    private readonly consumer: Consumer,
    /** It remembers the version before, and checks again only what differs. */
    private readonly validator: Validator | null = null,
    private readonly settings: CheckSettings = {},
  ) {}

  /** A result for each of the consumer's checks, in the order of the list. */
  run(file: ExchangeFile, options: RunOptions = {}): CheckResult[] {
    return this.classify(file, options).map(({ classOf, ...result }) => ({
      ...result,
      findings: this.assessed(result.findings, classOf),
    }))
  }

  /** As `run`, for a host that wants copies of only some of the findings. */
  classify(file: ExchangeFile, options: RunOptions = {}): ClassedResult[] {
    const { only = () => true } = options
    const checks = CHECKS.filter((check) => (check.shownIn?.includes(this.consumer) ?? true) && only(check))
    if (this.latest && this.latest !== file) carryPlaces(this.latest, file)
    this.latest = file
    const remembered = options.memory?.runOn(file)
    const results: ClassedResult[] = []
    for (const check of checks.toSorted((a, b) => Number(a.isSlow ?? false) - Number(b.isSlow ?? false))) {
      results[checks.indexOf(check)] = this.runCheck(check, file, options, remembered)
    }
    return results
  }

  /** Those of all checks, in the order of the file. */
  findings(file: ExchangeFile, options?: RunOptions): Finding[] {
    return this.run(file, options)
      .flatMap(({ findings }) => findings)
      .sort(compareFindings)
  }

  private runCheck(
    check: AnyCheck,
    file: ExchangeFile,
    options: RunOptions,
    remembered?: RememberedRun,
  ): ClassedResult {
    const { name } = check
    const { onProgress, onFindings } = options
    const assessor = new Assessor(file, this.validator, this.settings.impacts)
    let streamed = 0
    const stream = (batch: Finding[]): void => {
      streamed += batch.length
      onFindings?.(this.assessed(batch, assessor.classifier(batch)))
    }
    const context: CheckContext = {
      ...this.settings,
      file: remembered?.file ?? file,
      onProgress,
      onFindings: onFindings && stream,
      onUnlisted: (finding) => assessor.noteUnlisted(finding),
      part: remembered && ((key, find) => remembered.part(name, key, find)),
    }
    const find = (): CheckResult => this.unassessed(check, context, options)
    const result = remembered?.check(name, find) ?? find()
    if (onFindings && streamed === 0 && result.findings.length > 0) stream(result.findings)
    return { ...result, classOf: assessor.classifier(result.findings) }
  }

  private assessed(findings: Finding[], classOf: ClassedResult['classOf']): Finding[] {
    // Only those that explain a verdict need the class. The other commands' findings gain nothing but the impact.
    const namesClasses = this.consumer === 'audit' || this.consumer === 'window'
    return findings.map((finding) => withClass(finding, classOf(finding), namesClasses))
  }

  private unassessed(check: AnyCheck, context: CheckContext, options: RunOptions): CheckResult {
    const { name, needs } = check
    const misfit = check.whyNotFor?.(context.file)
    if (misfit) return { name, findings: [], skipped: misfit, isIdle: true }
    const needed = needs && this.provide(needs, context.file, options)
    if (needs && !needed)
      return { name, findings: [], skipped: SKIP_REASONS[needs], isIdle: needs === 'piping' || needs === 'clashes' }
    const skipped = check.whyIdle?.(context, needed as never)
    if (skipped) return { name, findings: [], skipped, isIdle: true }
    const unable = check.whyUnable?.(context)
    if (unable) return { name, findings: [], skipped: unable }
    const told: Pick<CheckResult, 'requirements'> = {}
    const found = check.run({ ...context, onRequirements: (results) => (told.requirements = results) }, needed as never)
    return { name, findings: [...found].map((each) => withSpan(each, context.file)), ...told }
  }

  private provide(need: keyof Needs, file: ExchangeFile, options: RunOptions): Needs[keyof Needs] | null | undefined {
    if (need === 'schema') return this.validator
    if (need !== 'piping') return options[need]
    const network = readPiping(file, { unit: this.settings.unit, onProgress: options.onProgress })
    return network.model.standard && network
  }
}

/** The list of what was checked. A check of the audit that has no result yet did not run, for the reason given. */
export function checkStatuses(
  results: readonly Omit<CheckResult, 'findings'>[],
  whyMissing = 'It has not run.',
): CheckStatus[] {
  return CHECKS.flatMap(({ name, title }) => {
    const {
      skipped: reason,
      isIdle = false,
      requirements,
    } = results.find((each) => each.name === name) ?? { skipped: whyMissing }
    if (title === undefined) return []
    if (reason) return { name, title, ran: false, applies: !isIdle, reason }
    return { name, title, ran: true, applies: true, ...(requirements && { requirements }) }
  })
}
