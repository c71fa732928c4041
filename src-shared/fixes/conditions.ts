import type { Finding } from '../common/finding'
import { writeValue } from '../edit/literals'
import { placeAt, unwrapped } from '../edit/places'
import { entitiesIn } from '../edit/sorts'
import type { BinaryExpression, Call, Expression, Interval } from '../express/syntax'
import { aggregateOf, keyOf } from '../rules/aggregate'
import { Unevaluable } from '../rules/budget'
import { siteOfGlobal } from '../rules/checks/global'
import { rulesOf } from '../rules/checks/where-rule'
import { argumentsOf } from '../rules/compile/analysis'
import { blamedLeaves, blameWithin, DEEPEST_BLAME, type Blame } from '../rules/explain/blame'
import { mirrored, neededComparison, neededCount, typeChoiceIn } from '../rules/explain/comparisons'
import type { Site } from '../rules/explain/site'
import { blameForRule } from '../rules/explain/violation'
import { Instance } from '../rules/model/instance'
import type { Engine } from '../rules/validator'
import { logicalOf, type Value } from '../rules/values'
import { allowedValueFixes, rangeFixes } from './comparisons'
import { countFixes } from './counts'
import { entityNamed } from './demands'
import { inputFixes } from './inputs'
import { membersOf, nameOf, placeOf, withVariable, type Trail } from './expression-places'
import type { Fixes } from './fix'
import { subtypeFixes } from './subtypes'
import { appendingTo, omittingFixes, overwriting, putting, targetFixes, valueFixes } from './values'

const MOST_TYPES_OFFERED = 2

/** The fixes for a violated WHERE or global rule, which are read from the part of it that is to blame. */
export function* violationFixes(finding: Finding, { machine, checks }: Engine, everyOffender: boolean): Fixes {
  const trail: Trail = { self: null, variables: new Map(), subject: null, depth: 0, everyOffender }
  for (const algorithm of finding.kind === 'global' ? checks.globalRules : []) {
    const rule = rulesOf(algorithm).find(({ name }) => name === finding.rule)
    const site = rule && siteOfGlobal(machine, checks.allowance, algorithm)
    if (rule && site && !(site instanceof Unevaluable)) yield* conditionFixes(blameForRule(rule, site), trail)
  }
  const { kind, instance: id } = finding
  const subject = kind === 'where' && id !== undefined && machine.population.instanceWithId(id)
  if (!subject) return
  const { instanceRules } = checks
  const written = finding.attribute === undefined ? null : placeAt(machine.population, finding)
  const application = instanceRules.applicationsTo(subject, []).find((other) => {
    const name = other.within && other.within.slot.spelling + other.within.path.map((at) => `[${at + 1}]`).join('')
    return (
      other.rule.name === finding.rule &&
      (!written || name === written.name) &&
      instanceRules.verdictOf(other) === false
    )
  })
  if (!application) return
  const self = written?.slot.role === 'explicit' ? written : null
  yield* conditionFixes(blameForRule(application.rule, instanceRules.siteOf(subject, application)), {
    ...trail,
    self,
    subject,
  })
}

function* conditionFixes(blame: Blame, outer: Trail): Fixes {
  if (outer.depth > 2 * DEEPEST_BLAME) return
  const trail = { ...outer, depth: outer.depth + 1 }
  for (const leaf of blamedLeaves(blame)) {
    let isMendable = false
    for (const fix of leafFixes(leaf, trail)) {
      isMendable = true
      yield fix
    }
    if (!isMendable) yield* inputFixes(leaf.expression, leaf.site, trail)
  }
}

function* leafFixes(blame: Blame, trail: Trail): Fixes {
  const { expression, site, wanted } = blame
  const place = placeOf(expression, site, trail)
  if (place) yield* allowedValueFixes(site.unit.machine, place, nameOf(place, trail), [wanted])
  else if (expression.kind === 'call') yield* callFixes(expression, blame, trail)
  else if (expression.kind === 'interval' && wanted) yield* intervalFixes(expression, site, trail)
  else if (expression.kind !== 'binary') return
  else if (expression.operator === 'IN') yield* membershipFixes(expression, blame, trail)
  else if (expression.operator !== 'XOR') yield* comparisonFixes(blame, trail)
  else {
    for (const side of [expression.left, expression.right])
      yield* conditionFixes({ expression: side, site, wanted: logicalOf(site.valueOf(side)) !== true }, trail)
  }
}

function* callFixes(call: Call, { site, wanted }: Blame, trail: Trail): Fixes {
  const tested = argumentsOf(call, 'exists')?.[0]
  const place = tested && placeOf(tested, site, trail)
  if (place)
    return yield* wanted
      ? valueFixes(site.unit.machine, { ...place, name: nameOf(place, trail) })
      : omittingFixes(place, nameOf(place, trail))
  const { target } = call.callee
  const inner = target?.kind === 'function' && blameWithin(call, site, wanted)
  if (!inner) return
  const bound = target.syntax.parameters.reduce(
    (sum, parameter, at) => withVariable(sum, parameter, placeOf(call.args[at], site, trail)),
    trail,
  )
  yield* conditionFixes(inner, bound)
}

function* intervalFixes({ low, lowOperator, item, highOperator, high }: Interval, site: Site, trail: Trail): Fixes {
  const place = placeOf(item, site, trail)
  if (!place) return
  yield* rangeFixes(site.unit.machine, place, nameOf(place, trail), [
    { operator: lowOperator === '<' ? '>' : '>=', value: site.valueOf(low) },
    { operator: highOperator, value: site.valueOf(high) },
  ])
}

function* comparisonFixes({ expression, site, wanted }: Blame, trail: Trail): Fixes {
  const { machine } = site.unit
  const comparison = neededComparison(expression, wanted)
  if (!comparison) return
  const count = neededCount(comparison)
  const choice = count?.collections.length === 1 && typeChoiceIn(count.collections[0])
  if (choice)
    return yield* count.low > 0
      ? retypeFixes(choice.subject, aggregateOf(site.valueOf(choice.names))?.toArray() ?? [], site, trail)
      : []
  if (count) return yield* countFixes(count, site, trail, conditionFixes)
  for (const { subject, operator, limit } of [comparison, mirrored(comparison)]) {
    const place = placeOf(subject, site, trail)
    if (!place) continue
    const name = nameOf(place, trail)
    const value = site.valueOf(limit)
    if (operator === '=' || operator === ':=:') yield* allowedValueFixes(machine, place, name, [value])
    else yield* rangeFixes(machine, place, name, [{ operator, value }])
  }
}

function* membershipFixes({ left, right }: BinaryExpression, { site, wanted }: Blame, trail: Trail): Fixes {
  const { machine } = site.unit
  const value = site.valueOf(left)
  const typed = argumentsOf(right, 'typeof')?.[0]
  if (typed) return yield* wanted ? retypeFixes(typed, [value], site, trail) : []
  const [member, list] = [placeOf(left, site, trail), placeOf(right, site, trail)]
  const members = membersOf(right, site, trail)
  if (member && wanted)
    yield* allowedValueFixes(
      machine,
      member,
      nameOf(member, trail),
      members.map((other) => other.value),
    )
  const end = list && wanted ? appendingTo(unwrapped(machine.population, list)) : null
  const text = end && writeValue(value, end.type)
  if (end && text) yield putting(end, text, nameOf(end.place, trail))
  const found = wanted ? null : members.find((other) => keyOf(other.value) === keyOf(value))?.place
  if (found) yield* omittingFixes({ ...found, optional: false }, nameOf(found, trail))
}

/** For an instance that must be of one of some entities: it can become one, or give way to one. */
function* retypeFixes(subject: Expression, typeNames: Value[], site: Site, trail: Trail): Fixes {
  const { machine } = site.unit
  const entities = typeNames.flatMap((name) => entityNamed(name, site) ?? [])
  const instance = site.valueOf(subject)
  if (instance instanceof Instance) yield* subtypeFixes(machine, instance, entities)
  const place = placeOf(subject, site, trail)
  if (!place) return
  const allowed = entitiesIn(place.type)
  const fitting = entities.filter(({ lineage }) => allowed.some((other) => lineage.includes(other)))
  const target = overwriting(place)
  for (const type of fitting.slice(0, MOST_TYPES_OFFERED))
    yield* targetFixes(machine, { ...target, key: `${target.key} ${type.name}`, type }, nameOf(place, trail))
}
