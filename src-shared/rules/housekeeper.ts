import type { RuleRunner } from './checks/rule-runner'
import type { Machine } from './machine'

// What is held is counted in bytes of the file: the size of each decoded record, so much for an instance, one for a step.
const BYTES_PER_INSTANCE = 32
/** The most that is worked out anew for each byte that has been checked, and so the cost of letting go too early. */
const MAX_REWORK = 8

/**
 * Lets go of the instances now and then in the first pass over a file, so that they die young and the heap does not
 * grow with the file. Where many rows need one costly result, it waits until that has paid off, or the time would be
 * quadratic.
 */
export class Housekeeper {
  private hasReleased = false
  private checkedBytes = 0
  private lastLoad = 0
  private largestGrowth = 0
  private stepsAtRelease: number

  constructor(
    private readonly machine: Machine,
    private readonly runner: RuleRunner,
  ) {
    this.stepsAtRelease = machine.budget.total
  }

  /** A rule has run out of steps or of depth, and might not have if nothing had been let go of. */
  get isToBlame(): boolean {
    return this.hasReleased && this.runner.hasRunOut
  }

  /** Call between checks, when nothing holds an instance. */
  afterRow(row: number): void {
    const { starts, ends } = this.machine.population.file.data.records
    this.checkedBytes += ends[row] - starts[row]
    const load = this.load
    if (load - this.lastLoad > this.largestGrowth) this.largestGrowth = load - this.lastLoad
    this.lastLoad = load
    const isWorthIt = load > this.machine.sizes.heldBytes + MAX_REWORK * this.largestGrowth
    if (isWorthIt && load <= MAX_REWORK * this.checkedBytes) this.release()
  }

  /** Rules over a population share much of their work, so more is kept for them. */
  afterRule(): void {
    if (this.load > MAX_REWORK * this.machine.sizes.heldBytes) this.release()
    this.lastLoad = this.load
  }

  private get load(): number {
    const { population, budget } = this.machine
    const steps = budget.total - this.stepsAtRelease
    return population.heldCount * BYTES_PER_INSTANCE + population.records.heldBytes + steps
  }

  private release(): void {
    if (this.runner.hasRunOut) return
    this.hasReleased = true
    this.machine.release()
    this.checkedBytes = this.lastLoad = this.largestGrowth = 0
    this.stepsAtRelease = this.machine.budget.total
  }
}
