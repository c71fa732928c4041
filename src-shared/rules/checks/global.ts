import { reachedSchemas, reachedTypes } from '../../express/reach'
import type { Algorithm } from '../../express/schema'
import { Unevaluable } from '../budget'
import { Site, topicOf } from '../explain/site'
import { describeViolation } from '../explain/violation'
import type { Machine } from '../machine'
import { logicalOf } from '../values'
import type { Allowance } from './allowance'
import { unevaluated, type Fault } from './fault'
import { rulesOf } from './where-rule'

/** Runs the statements of a RULE, and gives the place in which its WHERE clause is evaluated. */
export function siteOfGlobal(machine: Machine, allowance: Allowance, algorithm: Algorithm): Site | Unevaluable {
  const routine = machine.program.routineOf(algorithm)
  return allowance.attempt(algorithm.name, 'global', () => new Site(routine.unit, routine.run([]), topicOf(null)))
}

/** One fault for each violated clause. It stands at the first offender, and lists them all. */
export function globalFaults(machine: Machine, allowance: Allowance, algorithm: Algorithm): Fault[] {
  const site = siteOfGlobal(machine, allowance, algorithm)
  return rulesOf(algorithm).flatMap((rule): Fault | Fault[] => {
    if (site instanceof Unevaluable) return unevaluated(rule.name, null, site)
    const verdict = allowance.attempt(rule.name, 'global', () => logicalOf(site.valueOf(rule.syntax.condition)))
    if (verdict instanceof Unevaluable) return unevaluated(rule.name, null, verdict)
    if (verdict !== false) return []
    const account = describeViolation(rule, site, allowance)
    const holder = account.related ? machine.population.instanceWithId(account.related[0]) : null
    return {
      severity: 'error',
      kind: 'global',
      code: 'rule-violated',
      rule: rule.name,
      ...account,
      holder,
      within: null,
    }
  })
}

/** The rules of the schema, and those of interfaced schemas whose entities it has all taken in (11.4.6). */
export function globalRulesOf({ schema }: Machine): Algorithm[] {
  const available = new Set(reachedTypes(schema).values())
  return [...reachedSchemas(schema)].flatMap((other) =>
    [...other.rules.values()].filter(
      ({ syntax }) => other === schema || syntax.populations.every(({ target }) => target && available.has(target)),
    ),
  )
}
