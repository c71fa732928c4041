import { asUnevaluable, type Unevaluable } from '../budget'
import type { Machine } from '../machine'

// Real rules on real files stay far below these. A global rule has a whole population to go through.
const LEAST_STEPS = 5_000_000
const STEPS_PER_INSTANCE = { local: 100, global: 2000 }
type Reach = keyof typeof STEPS_PER_INSTANCE

/** A rule that has run out of steps this often is taken to loop, and is given few for its other instances. */
const MOST_OVERRUNS = 3
const STEPS_AFTER_OVERRUNS = 20_000

/** Runs one rule at a time within the budget. */
export class Allowance {
  private readonly overruns: () => Map<string, number>

  constructor(private readonly machine: Machine) {
    this.overruns = machine.perFile(() => new Map<string, number>())
  }

  renew(reach: Reach): void {
    this.machine.budget.allow(LEAST_STEPS + STEPS_PER_INSTANCE[reach] * this.machine.population.file.rowCount)
  }

  /** The result, or why there is none. */
  attempt<Result>(rule: string, reach: Reach, evaluate: () => Result): Result | Unevaluable {
    const overruns = this.overruns()
    const count = overruns.size === 0 ? 0 : (overruns.get(rule) ?? 0)
    if (count >= MOST_OVERRUNS && reach === 'local') this.machine.budget.allow(STEPS_AFTER_OVERRUNS)
    else this.renew(reach)
    try {
      return evaluate()
    } catch (error) {
      const failure = asUnevaluable(error)
      if (failure.code === 'over-budget') overruns.set(rule, count + 1)
      return failure
    }
  }
}
