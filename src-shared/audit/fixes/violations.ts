import type { Finding } from '../../common/finding'
import { entitiesIn } from '../../express/domains'
import type { BinaryExpression, Call, Expression, Interval } from '../../express/syntax'
import { argumentsOf } from '../../express/walk'
import { writeValue } from '../../model/write/literals'
import { placeAt, unwrapped } from '../../model/write/places'
import type { ExchangeFile } from '../../part21/exchange-file'
import { keyOf } from '../../rules/aggregate'
import { Unevaluable } from '../../rules/budget'
import { globalEnvironment } from '../../rules/checks/population-rules'
import { blamedLeaves, blameForRule, blameWithin, MAX_BLAME_DEPTH, type Blame } from '../../rules/explain/blame'
import { mirrored, neededComparison, neededCount, typeChoiceIn } from '../../rules/explain/comparisons'
import type { Environment } from '../../rules/explain/environment'
import { Instance } from '../../rules/population/instance'
import { rulesOf } from '../../rules/rule-names'
import type { Engine } from '../../rules/validator'
import { logicalOf, type Value } from '../../rules/values'
import { allowedValueFixes, rangeFixes } from './comparisons'
import { countFixes, entityNamed } from './counts'
import { membersOf, nameOf, placeOf, withVariable, type FixScope } from './expression-places'
import { instanceOf, type Fix, type Fixes, type FixOptions } from './fix'
import { inputFixes } from './inputs'
import { subtypeFixes } from './subtypes'
import { appendTarget, omitFixes, overwriteTarget, putFix, targetFixes, valueFixes } from './values'
import { wrappingFixes } from './wrapping'

const MAX_TYPES_OFFERED = 2

/** The fixes for a violated WHERE or global rule, which are read from the part of it that is to blame. */
export function* violationFixes(
  finding: Finding,
  _file: ExchangeFile,
  engine: Engine | null,
  { everyOffender }: FixOptions,
): Fixes {
  if (!engine || finding.code !== 'rule-violated') return
  const { machine, checks } = engine
  const scope: FixScope = { self: null, variables: new Map(), subject: null, depth: 0, everyOffender }
  for (const algorithm of finding.kind === 'global' ? checks.globalRules : []) {
    const rule = rulesOf(algorithm).find(({ name }) => name === finding.rule)
    const env = rule && globalEnvironment(machine, checks.runner, algorithm)
    if (rule && env && !(env instanceof Unevaluable)) yield* conditionFixes(blameForRule(rule, env), scope)
  }
  const subject = finding.kind === 'where' && instanceOf(finding, engine)
  if (!subject) return
  const { instanceRules } = checks
  const written = finding.attribute === undefined ? null : placeAt(machine.population, finding)
  const application = instanceRules
    .applicationsTo(subject, [])
    .find(
      (other) =>
        other.rule.name === finding.rule &&
        (!written || other.within?.slot.spellingAt(other.within.path) === written.name) &&
        instanceRules.verdictOf(other) === false,
    )
  if (!application) return
  const self = written?.slot.role === 'explicit' ? written : null
  yield* conditionFixes(blameForRule(application.rule, instanceRules.environmentOf(subject, application)), {
    ...scope,
    self,
    subject,
  })
}

export function* conditionFixes(blame: Blame, outer: FixScope): Fixes {
  if (outer.depth > 2 * MAX_BLAME_DEPTH) return
  const leaves = blamedLeaves(blame)
  const scope = { ...outer, depth: outer.depth + 1, hasAlternatives: outer.hasAlternatives || leaves.length > 1 }
  for (const leaf of leaves) {
    let hasFixes = false
    for (const fix of leafFixes(leaf, scope)) {
      hasFixes = true
      if (!evades(fix, scope)) yield fix
    }
    if (hasFixes) continue
    for (const fix of inputFixes(leaf.expression, leaf.env, scope)) {
      // Nor is another instance any more than a way round the rule, where nothing says which.
      if (!evades(fix, scope) && !(scope.hasAlternatives && fix.input?.kind === 'instance')) yield fix
    }
  }
}

/**
 * STEP says what a thing is by its name, and rules begin "if the name is 'cap'". Any other name would meet such a
 * rule, and only hide the thing from it and from the receiver.
 */
function evades({ input }: Fix, { hasAlternatives = false }: FixScope): boolean {
  return hasAlternatives && input?.kind === 'text' && input.initial !== ''
}

function* leafFixes(blame: Blame, scope: FixScope): Fixes {
  const { expression, env, wanted } = blame
  const place = placeOf(expression, env, scope)
  if (place) yield* allowedValueFixes(env.machine, place, nameOf(place, scope), [wanted])
  else if (expression.kind === 'call') yield* callFixes(expression, blame, scope)
  else if (expression.kind === 'interval' && wanted) yield* intervalFixes(expression, env, scope)
  else if (expression.kind !== 'binary') return
  else if (expression.operator === 'IN') yield* membershipFixes(expression, blame, scope)
  else if (expression.operator !== 'XOR') yield* comparisonFixes(blame, scope)
  else {
    for (const side of [expression.left, expression.right])
      yield* conditionFixes({ expression: side, env, wanted: logicalOf(env.valueOf(side)) !== true }, scope)
  }
}

function* callFixes(call: Call, { env, wanted }: Blame, scope: FixScope): Fixes {
  const tested = argumentsOf(call, 'exists')?.[0]
  const place = tested && placeOf(tested, env, scope)
  if (place)
    return yield* wanted
      ? valueFixes(env.machine, { ...place, name: nameOf(place, scope) })
      : omitFixes(place, nameOf(place, scope))
  const { target } = call.callee
  const inner = target?.kind === 'function' && blameWithin(call, env, wanted)
  if (!inner) return
  const bound = target.syntax.parameters.reduce(
    (sum, parameter, at) => withVariable(sum, parameter, placeOf(call.args[at], env, scope)),
    scope,
  )
  yield* conditionFixes(inner, bound)
}

function* intervalFixes(
  { low, lowOperator, item, highOperator, high }: Interval,
  env: Environment,
  scope: FixScope,
): Fixes {
  const place = placeOf(item, env, scope)
  if (!place) return
  yield* rangeFixes(env.machine, place, nameOf(place, scope), [
    { operator: lowOperator === '<' ? '>' : '>=', value: env.valueOf(low) },
    { operator: highOperator, value: env.valueOf(high) },
  ])
}

function* comparisonFixes({ expression, env, wanted }: Blame, scope: FixScope): Fixes {
  const { machine } = env
  const comparison = neededComparison(expression, wanted)
  if (!comparison) return
  const count = neededCount(comparison)
  const choice = count?.collections.length === 1 && typeChoiceIn(count.collections[0])
  if (choice) return yield* count.low > 0 ? retypeFixes(choice.subject, env.membersOf(choice.names), env, scope) : []
  if (count) return yield* countFixes(count, env, scope, conditionFixes)
  for (const { subject, operator, limit } of [comparison, mirrored(comparison)]) {
    const place = placeOf(subject, env, scope)
    if (!place) continue
    const name = nameOf(place, scope)
    const value = env.valueOf(limit)
    if (operator === '=' || operator === ':=:') yield* allowedValueFixes(machine, place, name, [value])
    else yield* rangeFixes(machine, place, name, [{ operator, value }])
  }
}

function* membershipFixes({ left, right }: BinaryExpression, { env, wanted }: Blame, scope: FixScope): Fixes {
  const { machine } = env
  const value = env.valueOf(left)
  const typed = argumentsOf(right, 'typeof')?.[0]
  if (typed) return yield* wanted ? retypeFixes(typed, [value], env, scope) : []
  const [member, list] = [placeOf(left, env, scope), placeOf(right, env, scope)]
  const members = membersOf(right, env, scope)
  if (member && wanted)
    yield* allowedValueFixes(
      machine,
      member,
      nameOf(member, scope),
      members.map((other) => other.value),
    )
  const end = list && wanted ? appendTarget(unwrapped(machine.population, list)) : null
  const text = end && writeValue(value, end.type)
  if (end && text) yield putFix(end, text, nameOf(end.place, scope))
  const found = wanted ? null : members.find((other) => keyOf(other.value) === keyOf(value))?.place
  if (found) yield* omitFixes({ ...found, optional: false }, nameOf(found, scope))
}

/** For an instance that must be of one of some entities: changes its entity, wraps it, or refers to another. */
function* retypeFixes(subject: Expression, typeNames: Value[], env: Environment, scope: FixScope): Fixes {
  const { machine } = env
  const entities = typeNames.flatMap((name) => entityNamed(name, env) ?? [])
  const value = env.valueOf(subject)
  if (value instanceof Instance) yield* subtypeFixes(machine, value, entities)
  const place = placeOf(subject, env, scope)
  if (!place) return
  const allowed = entitiesIn(place.type)
  const fitting = entities.filter(({ lineage }) => allowed.some((other) => lineage.includes(other)))
  yield* wrappingFixes(machine, place, value, fitting)
  const target = overwriteTarget(place)
  for (const type of fitting.slice(0, MAX_TYPES_OFFERED))
    yield* targetFixes(machine, { ...target, key: `${target.key} ${type.name}`, type }, nameOf(place, scope))
}
