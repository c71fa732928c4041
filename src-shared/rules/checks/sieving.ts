import type { Combination } from '../population/combination'
import { NODE, type Instance } from '../population/instance'
import type { Population } from '../population/population'
import { MARK, Sieve } from '../population/sieve'
import type { Marker, Marking } from './markers'

interface Step extends Marking {
  sieve: Sieve
}

/** How the instances of one combination are marked. */
interface Plan {
  always: Step[]
  /** Those that apply only to an instance with a user in certain roles. */
  guarded: Step[]
  /** By the index of a user's combination, the guarded steps that it calls for. */
  byUser: (Step[] | undefined)[]
}

/** Gives each instance its marks in all the sieves of a population. */
export class Sieving {
  /** One for each marker. */
  readonly sieves: Sieve[]
  private readonly plans: (Plan | undefined)[] = []

  constructor(
    private readonly population: Population,
    private readonly markers: readonly Marker[],
  ) {
    this.sieves = markers.map(() => new Sieve(population.dependencies))
    markers.forEach(({ asker }, at) => population.sieves.set(asker, this.sieves[at]))
  }

  mark(instance: Instance): void {
    const plan = this.plans[instance.combination.index] ?? this.newPlan(instance.combination)
    const { always, guarded } = plan
    for (let at = 0; at < always.length; at++) always[at].sieve.set(instance.id, always[at].markOf(instance))
    if (guarded.length === 0) return
    const steps = this.calledFor(instance, plan)
    // Only where edits are followed can there be an old mark to take away.
    if (!steps && !this.population.dependencies.tracks) return
    for (const step of guarded) step.sieve.set(instance.id, steps?.has(step) ? step.markOf(instance) : MARK.none)
  }

  private calledFor({ row, node }: Instance, plan: Plan): Set<Step> | null {
    const { population } = this
    population.dependencies.read(node + NODE.users)
    const { starts, rows } = population.file.users
    let steps: Set<Step> | null = null
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const user = population.combinationAt(rows[at])
      const more = plan.byUser[user.index] ?? learn(plan, user)
      for (let step = 0; step < more.length; step++) (steps ??= new Set()).add(more[step])
    }
    return steps
  }

  private newPlan(combination: Combination): Plan {
    const steps = this.markers.flatMap((marker, at) => {
      const marking = marker.markingOf(combination)
      return marking ? { markOf: marking.markOf, roles: marking.roles, sieve: this.sieves[at] } : []
    })
    const [always, guarded] = [false, true].map((isGuarded) => steps.filter(({ roles }) => !!roles === isGuarded))
    return (this.plans[combination.index] = { always, guarded, byUser: [] })
  }
}

function learn({ guarded, byUser }: Plan, user: Combination): Step[] {
  return (byUser[user.index] = guarded.filter(({ roles }) => roles?.some((role) => role.slotIn(user))))
}
