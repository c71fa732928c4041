import type { Finding } from '../common/finding'
import type { Algorithm, Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import { Checks, type PopulationCheck } from './checks/checks'
import type { Fault } from './checks/fault'
import { Gathering, type ValidationListeners } from './gathering'
import { Housekeeper } from './housekeeper'
import { Machine, type MachineOptions } from './machine'
import { checkWithHelpers, type Helpers } from './shares'

interface ValidatorOptions extends MachineOptions {
  /** Global rules of the user's own, resolved against the schema. */
  projectRules?: readonly Algorithm[]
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
  validate(file: ExchangeFile, listeners: ValidationListeners = {}): Finding[] {
    const engine = this.engineFor(file)
    const { machine, checks } = engine
    const gathering = new Gathering(file, listeners)
    const helpers = this.helpers.get(file)
    this.helpers.delete(file)
    machine.budget.heartbeat = () => gathering.report(0)
    try {
      if (helpers) checkWithHelpers(engine, helpers, (share) => gathering.report(progressAt(share)))
      const isFirstPass = machine.optimises && machine.population.sieveState === 'empty'
      if (!runChecks(engine, gathering, isFirstPass ? new Housekeeper(machine, checks.runner) : null)) {
        machine.restart(file)
        gathering.startAgain()
        runChecks(engine, gathering, null)
      }
    } finally {
      machine.budget.heartbeat = undefined
    }
    return gathering.findings()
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

/** False, as soon as that shows, where letting go of instances may have changed a result. */
function runChecks({ machine, checks }: Engine, gathering: Gathering, housekeeper: Housekeeper | null): boolean {
  const { rowCount } = machine.population.file
  const checkPopulation = (some: PopulationCheck[], from: number, until: number): boolean =>
    some.every((check, at) => {
      const faults = checks.ofPopulation(check)
      if (housekeeper?.isToBlame) return false
      gathering.add(faults)
      housekeeper?.afterRule()
      gathering.report(from + ((until - from) * (at + 1)) / some.length)
      return true
    })
  let visited = 0
  const checkRow = (faults: readonly Fault[], row: number): boolean => {
    if (faults.length > 0 && housekeeper?.isToBlame) return false
    gathering.add(faults)
    housekeeper?.afterRow(row)
    if (visited++ % ROWS_PER_REPORT === 0) gathering.report(progressAt(row / rowCount))
    return true
  }
  const all = checks.populationChecks()
  const [early, late] = [false, true].map((isLate) => all.filter(({ isLarge }) => isLarge === isLate))
  const isDone =
    checkPopulation(early, 0, ROWS_START) && checks.checkRows(checkRow) && checkPopulation(late, ROWS_END, 1)
  if (isDone) gathering.report(1)
  return isDone
}

function progressAt(shareOfRows: number): number {
  return ROWS_START + (ROWS_END - ROWS_START) * shareOfRows
}
