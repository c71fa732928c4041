import type { FindingFacts } from '../../common/finding'
import { Unevaluable } from '../budget'
import type { Allowance } from '../checks/allowance'
import type { Rule } from '../checks/where-rule'
import { accountOf } from './account'
import type { Site } from './site'
import { plainTextOf } from './subjects'

/** Why a rule is FALSE, in one line, and the instances that are to blame. */
export function describeViolation(
  rule: Rule,
  site: Site,
  allowance: Allowance,
): Pick<FindingFacts, 'message' | 'related'> {
  const { condition } = rule.syntax
  const owner = rule.owner.name
  const account = allowance.attempt(rule.name, rule.owner.kind === 'rule' ? 'global' : 'local', () =>
    accountOf({ expression: condition, site, wanted: true }),
  )
  if (account instanceof Unevaluable) return { message: `${owner} requires ${plainTextOf(condition, site, 160)}.` }
  const message = `${account.fact}; ${owner} requires ${account.need}.`
  const related = [...new Set(account.offenders)].filter((offender) => offender !== site.subject).map(({ id }) => id)
  return related.length > 0 ? { message, related } : { message }
}
