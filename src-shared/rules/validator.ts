import { compareFindings, type Finding, type Span } from '../common/finding'
import type { OnProgress } from '../common/progress'
import type { Algorithm, Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import { Checks } from './checks/checks'
import type { Fault } from './checks/fault'
import { Machine, type MachineOptions } from './machine'
import type { Instance } from './model/instance'

export interface ValidatorOptions extends MachineOptions {
  /** Global rules of the user's own, resolved against the schema. */
  projectRules?: readonly Algorithm[]
}

export interface ValidationListeners {
  onProgress?: OnProgress
  /** Is given each finding once, in batches, those of the cheap checks first. */
  onFindings?: (findings: Finding[]) => void
}

/** The share of the time that is typically spent by the end of each phase. */
const PHASE_ENDS = { structure: 0.3, instanceRules: 0.85, population: 1 }
const INSTANCES_PER_REPORT = 2048

/** Checks files against a schema. Given a new version of the last file, it reruns only what the changes affect. */
export class Validator {
  private engine?: { machine: Machine; checks: Checks }

  constructor(
    readonly schema: Schema,
    private readonly options: ValidatorOptions = {},
  ) {}

  /** Everything that the schema finds wrong, in file order. The reader's own findings are in `file.findings`. */
  validate(file: ExchangeFile, { onProgress, onFindings }: ValidationListeners = {}): Finding[] {
    const { machine, checks } = this.engineFor(file)
    const findings: Finding[] = []
    let [reported, done] = [0, 0]
    const collect = (faults: readonly Fault[]): void => {
      for (let at = 0; at < faults.length; at++) findings.push(placed(faults[at], file))
    }
    const report = (fraction: number): void => {
      if (findings.length > reported) onFindings?.(findings.slice(reported))
      reported = findings.length
      onProgress?.((done = fraction))
    }
    const checkInstances = (until: number, faultsOf: (instance: Instance) => readonly Fault[]): void => {
      const from = done
      const hasDuplicates = file.instanceCount < file.rowCount
      for (let row = 0; row < file.rowCount; row++) {
        if (row % INSTANCES_PER_REPORT === 0) report(from + ((until - from) * row) / file.rowCount)
        if (!hasDuplicates || !file.isDuplicate(row)) collect(faultsOf(machine.population.instanceAt(row)))
      }
      report(until)
    }

    machine.budget.heartbeat = () => onProgress?.(done)
    try {
      checkInstances(PHASE_ENDS.structure, (instance) => checks.structureFaults(instance))
      checkInstances(PHASE_ENDS.instanceRules, (instance) => checks.ruleFaults(instance))
      const step = (PHASE_ENDS.population - done) / checks.populationChecks.length
      for (const check of checks.populationChecks) {
        collect(checks.ofPopulation(check))
        report(Math.min(1, done + step))
      }
    } finally {
      machine.budget.heartbeat = undefined
    }
    return findings.sort(compareFindings)
  }

  /** The engine, loaded with the file, for explaining, querying and fixing. */
  engineFor(file: ExchangeFile): { machine: Machine; checks: Checks } {
    if (!this.engine) {
      const machine = new Machine(this.schema, file, this.options)
      this.engine = { machine, checks: new Checks(machine, this.options.projectRules ?? []) }
    }
    this.engine.machine.load(file)
    return this.engine
  }
}

function placed({ holder, within, ...facts }: Fault, file: ExchangeFile): Finding {
  if (!holder) return { ...facts, ...placeOfSchemaName(file) }
  const { start, end } = file.spanOf(holder.row)
  return { ...facts, instance: holder.id, start: start + (within?.start ?? 0), end: within ? start + within.end : end }
}

function placeOfSchemaName({ data }: ExchangeFile): Span {
  const { start, end } = data.header.find(({ name }) => name === 'file_schema') ?? { start: 0, end: 0 }
  return { start, end }
}
