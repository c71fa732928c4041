import { compareFindings, type Cause, type Finding, type Span } from '../common/finding'
import { FindingList } from '../common/finding-list'
import type { OnProgress } from '../common/progress'
import type { Algorithm, Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import { Causes } from './checks/causes'
import { Checks, isEarly, type PopulationCheck } from './checks/checks'
import type { Fault } from './checks/fault'
import { Housekeeper } from './housekeeper'
import { Machine, type MachineOptions } from './machine'
import { checkWithHelpers, type Helpers } from './shares'

interface ValidatorOptions extends MachineOptions {
  /** Global rules of the user's own, resolved against the schema. */
  projectRules?: readonly Algorithm[]
}

interface ValidationListeners {
  onProgress?: OnProgress
  /** Called with each finding once, in batches, as they are found. Causes are set only in the final result. */
  onFindings?: (findings: Finding[]) => void
  /** Called with each finding past the limit, which the result only counts. */
  onUnlisted?: (finding: Finding) => void
}

export interface Engine {
  machine: Machine
  checks: Checks
}

/** The share of the time that is typically spent before the rows, and by the end of them. */
const [ROWS_START, ROWS_END] = [0.05, 0.95]
const ROWS_PER_REPORT = 2048

/** Checks files against a schema. Given a new version of the last file, it reruns only what the changes affect. */
export class Validator {
  private engine?: Engine
  private readonly helpers = new WeakMap<ExchangeFile, Helpers>()

  constructor(
    readonly schema: Schema,
    private readonly options: ValidatorOptions = {},
  ) {}

  get projectRules(): readonly Algorithm[] {
    return this.options.projectRules ?? []
  }

  /** Other threads have begun on this file, and `validate` is to join them. Not for an incremental validator. */
  shareWith(helpers: Helpers, file: ExchangeFile): void {
    this.helpers.set(file, helpers)
  }

  /** Everything that the schema finds wrong, in file order. The reader's own findings are in `file.findings`. */
  validate(file: ExchangeFile, { onProgress, onFindings, onUnlisted }: ValidationListeners = {}): Finding[] {
    const { machine, checks } = this.engineFor(file)
    const housekeeper = machine.optimises && machine.population.sieveState === 'empty' ? new Housekeeper(machine) : null
    const list = new FindingList<Fault>()
    const faults = list.listed
    let [reported, done] = [0, 0]
    const collect = (more: readonly Fault[]): void => {
      for (let at = 0; at < more.length; at++) {
        const before = faults.length
        list.add(more[at])
        if (faults.length === before) onUnlisted?.(placed(more[at], file, null))
      }
    }
    const report = (fraction: number): void => {
      if (faults.length > reported) onFindings?.(faults.slice(reported).map((fault) => placed(fault, file, null)))
      reported = faults.length
      onProgress?.((done = Math.max(done, fraction)))
    }
    const reportRows = (share: number): void => report(ROWS_START + (ROWS_END - ROWS_START) * share)
    const checkPopulation = (some: PopulationCheck[], until: number): void => {
      const step = (until - done) / some.length
      for (const check of some) {
        collect(checks.ofPopulation(check))
        housekeeper?.afterRule()
        report(Math.min(until, done + step))
      }
    }

    machine.budget.heartbeat = () => onProgress?.(done)
    try {
      const helpers = this.helpers.get(file)
      this.helpers.delete(file)
      if (helpers) checkWithHelpers({ machine, checks }, helpers, reportRows)
      const all = checks.populationChecks()
      checkPopulation(all.filter(isEarly), ROWS_START)
      let unreported = 0
      checks.checkRows((found, row) => {
        collect(found)
        housekeeper?.afterRow(row)
        if (unreported++ % ROWS_PER_REPORT === 0) reportRows(row / file.rowCount)
      })
      checkPopulation(
        all.filter((check) => !isEarly(check)),
        1,
      )
      report(1)
    } finally {
      machine.budget.heartbeat = undefined
    }
    const causes = new Causes(file, faults)
    const findings = faults.map((fault) => placed(fault, file, fault.mentions ? causes.of(fault) : null))
    return findings.concat(list.summary((fault) => placed(fault, file, null))).sort(compareFindings)
  }

  /** The engine, loaded with the file, for explaining, querying and fixing. */
  engineFor(file: ExchangeFile): Engine {
    if (!this.engine) {
      const machine = new Machine(this.schema, file, this.options)
      this.engine = { machine, checks: new Checks(machine, this.projectRules) }
    }
    this.engine.machine.load(file)
    return this.engine
  }
}

function placed(fault: Fault, file: ExchangeFile, cause: Cause | null): Finding {
  const { severity, kind, code, message, rule, attribute, related, instance, within } = fault
  const record = instance === undefined ? placeOfSchemaName(file) : file.spanOf(file.rowOf(instance))
  const [start, end] = within ? [record.start + within.start, record.start + within.end] : [record.start, record.end]
  const finding: Finding = { severity, kind, code, message, start, end }
  if (rule !== undefined) finding.rule = rule
  if (instance !== undefined) finding.instance = instance
  if (attribute !== undefined) finding.attribute = attribute
  if (related) finding.related = related
  if (cause) finding.cause = cause
  return finding
}

function placeOfSchemaName({ data }: ExchangeFile): Span {
  const { start, end } = data.header.find(({ name }) => name === 'file_schema') ?? { start: 0, end: 0 }
  return { start, end }
}
