import type { FindingFacts } from '../../common/finding'
import { spellingOf } from '../../express/spelling'
import { Unevaluable } from '../budget'
import type { Allowance } from '../checks/allowance'
import type { Rule } from '../checks/where-rule'
import { accountOf } from './account'
import { blameForVariable, type Blame } from './blame'
import type { Site } from './site'
import { plainTextOf } from './subjects'
import { trace } from './trace'

/** The condition that a violated rule is to be blamed on. A global rule may decide in its statements. */
export function blameForRule({ owner, syntax }: Rule, site: Site): Blame {
  const { condition } = syntax
  const isFlag = owner.kind === 'rule' && condition.kind === 'name' && condition.target?.kind === 'variable'
  const decision = isFlag && blameForVariable(condition, trace(site.unit.machine, owner, [], null).steps, true)
  return decision || { expression: condition, site, wanted: true }
}

/** Why a rule is FALSE, in one line, and the instances that are to blame. */
export function describeViolation(
  rule: Rule,
  site: Site,
  allowance: Allowance,
): Pick<FindingFacts, 'message' | 'related'> {
  const owner = spellingOf(rule.owner)
  const reach = rule.owner.kind === 'rule' ? 'global' : 'local'
  const account = allowance.attempt(rule.name, reach, () => accountOf(blameForRule(rule, site)))
  if (account instanceof Unevaluable)
    return { message: `${owner} requires ${plainTextOf(rule.syntax.condition, site, 160)}.` }
  const { fact, need, postscript, offenders } = account
  const message = `${fact}; ${owner} requires ${need}.${postscript ? ` ${postscript}` : ''}`
  const ids = offenders.length > 0 || reach === 'local' ? offenders.map(({ id }) => id) : idsIn(fact)
  const related = [...new Set(ids)].filter((id) => id !== site.subject?.id)
  return related.length > 0 ? { message, related } : { message }
}

/** Where no QUERY singles out offenders, the instances that the deciding condition looked at stand in for them. */
function idsIn(fact: string): number[] {
  return Array.from(fact.replace(/'[^']*'/g, '').matchAll(/#(\d+)/g), ([, id]) => Number(id))
}
