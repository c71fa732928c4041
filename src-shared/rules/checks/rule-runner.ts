import { asUnevaluable, TooDeep, type Unevaluable } from '../budget'
import type { Machine } from '../machine'

/** Added to the machine's `minSteps`. Real rules stay far below this. A global rule goes through a whole population. */
const STEPS_PER_INSTANCE = { local: 100, global: 2000 }
type RuleScope = keyof typeof STEPS_PER_INSTANCE

/** A rule that has run out of steps this often is taken to loop, and is given few for its other instances. */
const MAX_OVERRUNS = 3
const STEPS_AFTER_OVERRUNS = 20_000

/** Runs one rule at a time within the budget. */
export class RuleRunner {
  /** How often each local rule has run out of steps, and whether any rule has nested too deep. */
  private readonly failures: () => { overruns: Map<string, number>; isTooDeep: boolean }

  constructor(private readonly machine: Machine) {
    this.failures = machine.perFile(() => ({ overruns: new Map<string, number>(), isTooDeep: false }))
  }

  /** Some rule has run out of steps or of depth. Whether one does depends on what was checked and cached before. */
  get hasRunOut(): boolean {
    const { overruns, isTooDeep } = this.failures()
    return isTooDeep || overruns.size > 0
  }

  /** Starts a fresh budget. */
  renew(scope: RuleScope): void {
    this.machine.budget.allow(this.machine.minSteps + STEPS_PER_INSTANCE[scope] * this.machine.population.file.rowCount)
  }

  /** Gives the result of `evaluate`, or the reason why it could not finish. */
  attempt<Result>(rule: string, scope: RuleScope, evaluate: () => Result): Result | Unevaluable {
    const { overruns } = this.failures()
    const count = overruns.size === 0 ? 0 : (overruns.get(rule) ?? 0)
    if (count >= MAX_OVERRUNS && scope === 'local') this.machine.budget.allow(STEPS_AFTER_OVERRUNS)
    else this.renew(scope)
    try {
      return evaluate()
    } catch (error) {
      const failure = asUnevaluable(error)
      if (failure.code === 'over-budget' && scope === 'local') overruns.set(rule, count + 1)
      if (failure instanceof TooDeep) this.failures().isTooDeep = true
      return failure
    }
  }
}
