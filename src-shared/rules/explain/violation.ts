import type { Algorithm } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { Unevaluable } from '../budget'
import type { Allowance } from '../checks/allowance'
import type { Fault } from '../checks/fault'
import type { Rule } from '../checks/where-rule'
import { accountOf } from './account'
import { blameForVariable, type Blame } from './blame'
import type { Site } from './site'
import { plainTextOf } from './subjects'
import { trace, type Trace } from './trace'

/** The condition that a violated rule is to be blamed on. */
export function blameForRule(rule: Rule, site: Site): Blame {
  const decision = decisionIn(rule, (owner) => trace(site.unit.machine, owner, [], site.topic))
  return decision ?? { expression: rule.syntax.condition, site, wanted: true }
}

/** For a global rule that only tests a flag, the condition among its statements that set the flag. */
export function decisionIn({ owner, syntax: { condition } }: Rule, traceOf: (owner: Algorithm) => Trace): Blame | null {
  const wanted = !(condition.kind === 'unary' && condition.operator === 'NOT')
  const flag = condition.kind === 'unary' ? condition.operand : condition
  const isFlag = owner.kind === 'rule' && flag.kind === 'name' && flag.target?.kind === 'variable'
  return isFlag ? blameForVariable(flag, traceOf(owner).steps, wanted) : null
}

/** Why a rule is FALSE, in one line, and the instances that are to blame. */
export function describeViolation(
  rule: Rule,
  site: Site,
  allowance: Allowance,
): Pick<Fault, 'message' | 'related' | 'mentions'> {
  const owner = spellingOf(rule.owner)
  const reach = rule.owner.kind === 'rule' ? 'global' : 'local'
  site.topic.mentions = []
  const account = allowance.attempt(rule.name, reach, () => accountOf(blameForRule(rule, site)))
  if (account instanceof Unevaluable)
    return { message: `${owner} requires ${plainTextOf(rule.syntax.condition, site, 160)}.` }
  const { fact, need, postscript, offenders } = account
  const message = `${fact}; ${owner} requires ${need}.${postscript ? ` ${postscript}` : ''}`
  const ids = offenders.length > 0 || reach === 'local' ? offenders.map(({ id }) => id) : idsIn(fact)
  const related = [...new Set(ids)].filter((id) => id !== site.topic.subject?.id)
  return { message, mentions: site.topic.mentions, ...(related.length > 0 && { related }) }
}

/** Where no QUERY singles out offenders, the instances that the deciding condition looked at stand in for them. */
function idsIn(fact: string): number[] {
  return Array.from(fact.replace(/'[^']*'/g, '').matchAll(/#(\d+)/g), ([, id]) => Number(id))
}
