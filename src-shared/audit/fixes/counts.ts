import { isSubtypeOf } from '../../express/entities'
import type { Entity } from '../../express/schema'
import { entitiesIn } from '../../express/domains'
import type { Expression, Variable } from '../../express/syntax'
import { argumentsOf, chainOf, isVariable, mentions } from '../../express/walk'
import { InstanceBuilder, InstanceSpec } from '../../model/write/new-instance'
import { unwrapped } from '../../model/write/places'
import { aggregateOf } from '../../rules/aggregate'
import { slotFor, splitAccess } from '../../rules/compile/attributes'
import type { Blame } from '../../rules/explain/blame'
import { sourceOf, typeChoiceIn, type Count } from '../../rules/explain/comparisons'
import type { Environment } from '../../rules/explain/environment'
import { usageIn } from '../../rules/explain/subjects'
import type { Slot } from '../../rules/population/combination'
import { Instance } from '../../rules/population/instance'
import { Role } from '../../rules/population/uses'
import { logicalOf, plain, stringOf, type Value } from '../../rules/values'
import { membersOf, nameOf, placeOf, withVariable, type FixScope, type Member } from './expression-places'
import type { Fixes } from './fix'
import { createFix, deleteFix, deleteUnusedFixes, isAside, linkFixes, unlinkFixes, userSpec } from './usage'
import { appendTarget, omitFixes, overwriteTarget, promptFix, targetFixes } from './values'

/** With more candidates than this, changing one of them to fit would be a guess. */
const MAX_NEAR_MISSES = 3

/** The fixes for a condition inside a QUERY. */
type ConditionFixer = (blame: Blame, scope: FixScope) => Fixes

interface Usage {
  target: Instance
  /** Null for any use at all. */
  role: Role | null
  /** What the users must be, where that is all that is known. */
  entities?: Entity[]
}

/** For collections that have too many members, or too few. */
export function* countFixes(
  { collections, low, high }: Count,
  env: Environment,
  scope: FixScope,
  fixCondition: ConditionFixer,
): Fixes {
  const counted = collections
    .flatMap(unitedIn)
    .map((collection) => ({ collection, members: membersOf(collection, env, scope) }))
  const size = counted.reduce((sum, { members }) => sum + members.length, 0)
  for (const { collection, members } of counted) {
    if (size < low) yield* shortageFixes(collection, env, scope, fixCondition)
    else if (high !== null && size > high) {
      const surplus = members.slice(Math.min(high, Math.max(0, members.length - 1)))
      for (const member of scope.everyOffender ? surplus : surplus.slice(0, 1))
        yield* surplusFixes(collection, member, high, env, scope, fixCondition)
    }
  }
}

function unitedIn(collection: Expression): Expression[] {
  return collection.kind === 'binary' && collection.operator === '+'
    ? [collection.left, collection.right].flatMap(unitedIn)
    : [collection]
}

function* surplusFixes(
  collection: Expression,
  { value, place }: Member,
  allowed: number,
  env: Environment,
  scope: FixScope,
  fixCondition: ConditionFixer,
): Fixes {
  const { machine } = env
  if (collection.kind === 'query') {
    const blame = { expression: collection.condition, env: env.with(collection.variable, value), wanted: false }
    yield* fixCondition(blame, withVariable(scope, collection.variable, place))
  }
  const usage = usageOf(sourceOf(collection), env)
  if (place) return yield* omitFixes({ ...place, optional: false }, nameOf(place, scope))
  if (!(value instanceof Instance)) return
  // "None may fail this" is also met once there are none, but what failed it is then lost and not put right.
  const wouldEvade = scope.hasAlternatives || (allowed === 0 && collection.kind === 'query')
  if (usage && !wouldEvade) yield* unlinkFixes(machine, usage.target, value)
  else if (populationOf(sourceOf(collection)) && (!wouldEvade || isAside(machine, value.row)))
    yield deleteFix(machine, value)
}

function* shortageFixes(
  collection: Expression,
  env: Environment,
  scope: FixScope,
  fixCondition: ConditionFixer,
): Fixes {
  const { machine } = env
  const candidates = collection.kind === 'query' ? membersOf(collection.source, env, scope) : []
  if (collection.kind === 'query' && candidates.length <= MAX_NEAR_MISSES) {
    for (const { value, place } of candidates) {
      const blame = { expression: collection.condition, env: env.with(collection.variable, value), wanted: true }
      if (logicalOf(blame.env.valueOf(blame.expression)) !== true)
        yield* fixCondition(blame, withVariable(scope, collection.variable, place))
    }
  }

  const source = sourceOf(collection)
  const [entity, usage, written] = [populationOf(source), usageOf(source, env), placeOf(source, env, scope)]
  const list = written && unwrapped(machine.population, written)
  const end = list && appendTarget(list)
  if (entity)
    yield createFix(
      machine,
      specFromQuery(collection, env, new InstanceSpec(entity)),
      collection === source ? '' : ' as the rule demands',
    )
  else if (usage) yield* usageFixes(usage, collection, env)
  else if (end) {
    const name = nameOf(list, scope)
    const element = entitiesIn(end.type).at(0)
    if (collection === source) return yield* targetFixes(machine, end, name)
    if (!element) return yield promptFix(machine, overwriteTarget(list), `Rewrite ${name}`, name)
    const spec = specFromQuery(collection, env, new InstanceSpec(element))
    yield {
      ...createFix(machine, spec, ` in ${name}`),
      apply: (draft) => end.put(draft, `#${new InstanceBuilder(machine, draft).create(spec)}`),
    }
    yield promptFix(machine, { ...end, type: spec.entity }, `Pick an instance to add to ${name}`, name)
  }
}

/** "Must be used": link it, create what uses it, or delete it. */
function* usageFixes({ target, role, entities }: Usage, collection: Expression | null, env: Environment): Fixes {
  const { machine } = env
  const spec = role && userSpec(machine, target, role)
  const creation =
    spec && createFix(machine, collection ? specFromQuery(collection, env, spec) : spec, ` that uses #${target.id}`)
  const isPicky = collection?.kind === 'query'
  if (creation && isPicky) yield creation
  yield* linkFixes(machine, target, role, entities)
  if (creation && !isPicky) yield creation
  yield* deleteUnusedFixes(machine, target)
}

function populationOf(source: Expression): Entity | null {
  return source.kind === 'name' && source.target?.kind === 'entity' ? source.target : null
}

/** Reads USEDIN, an INVERSE attribute, or a function that gathers the instances above its one argument. */
function usageOf(source: Expression, env: Environment): Usage | null {
  const instanceOf = (expression: Expression): Instance | null => {
    const value = plain(env.valueOf(expression))
    return value instanceof Instance ? value : null
  }
  const used = usageIn(source)
  if (used) {
    const [target, name] = [instanceOf(used.target), stringOf(env.valueOf(used.role)) ?? '']
    const role = env.machine.roleNamed(name)
    return target && (role || name === '') ? { target, role } : null
  }
  if (source.kind === 'call' && source.callee.target?.kind === 'function' && source.args.length === 1) {
    const [target, { result }] = [instanceOf(source.args[0]), source.callee.target.syntax]
    const entities = result ? entitiesIn(result) : []
    return target && entities.length > 0 ? { target, role: null, entities } : null
  }
  const access = splitAccess(source)
  const target = access && instanceOf(access[0])
  const inverse = target && slotFor(target.combination, access[1])?.attribute.syntax
  const entity = inverse && entitiesIn(inverse.type).at(0)
  return entity && inverse.inverts?.target ? { target, role: new Role(entity, inverse.inverts.target) } : null
}

/** The entity that a name from TYPEOF, such as `'SCHEMA.LINE'`, stands for. */
export function entityNamed(value: Value, { compiler }: Environment): Entity | null {
  const named = compiler.machine.typeNames.find(stringOf(value) ?? '')
  return named?.kind === 'entity' ? named : null
}

/** Fills a spec with what the QUERYs of a collection require of their members. Complex conditions are ignored. */
function specFromQuery(collection: Expression, env: Environment, spec: InstanceSpec): InstanceSpec {
  for (let query = collection; query.kind === 'query'; query = query.source)
    new QueryRequirements(spec, query.variable, env).add(query.condition)
  return spec
}

class QueryRequirements {
  constructor(
    private readonly root: InstanceSpec,
    private readonly variable: Variable,
    private readonly env: Environment,
  ) {}

  add(condition: Expression): void {
    if (condition.kind !== 'binary') return
    const { operator, left, right } = condition
    if (operator === 'AND') return chainOf(condition, 'AND').forEach((part) => this.add(part))
    if (operator === 'OR' || operator === 'XOR') return this.add(left)
    const counted = argumentsOf(left, 'sizeof')?.[0]
    const choice = counted && typeChoiceIn(counted)
    if (choice) {
      const names = this.env.membersOf(choice.names)
      const isWanted = right.kind !== 'integer' || right.value > 0 || operator === '>'
      return void narrow(this.specFor(choice.subject), isWanted ? entityNamed(names.at(0) ?? null, this.env) : null)
    }
    const [onLeft, onRight] = [left, right].map((side) => mentions(side, this.variable))
    if (onLeft === onRight) return
    const given = this.env.valueOf(onLeft ? right : left)
    const typed = argumentsOf(right, 'typeof')?.[0]
    if (operator === '=' || operator === ':=:' || operator === 'LIKE') this.give(onLeft ? left : right, given)
    else if (operator !== 'IN') return
    else if (onLeft) this.give(left, aggregateOf(given)?.toArray().at(0) ?? null)
    else if (typed) narrow(this.specFor(typed), entityNamed(given, this.env))
    else this.give(right, given)
  }

  private give(path: Expression, value: Value): void {
    const found = value === null ? null : this.slotAt(path)
    found?.spec.give(found.slot, value)
  }

  /** The spec of the instance that a path from the member leads to. It is added to its holder's spec if need be. */
  private specFor(path: Expression): InstanceSpec | null {
    if (isVariable(path, this.variable)) return this.root
    if (path.kind === 'group') return narrow(this.specFor(path.base), path.entity.target)
    const found = this.slotAt(path)
    if (!found) return null
    const known = found.spec.values.get(found.slot.original)?.at(0)
    if (known !== undefined) return known instanceof InstanceSpec ? known : null
    const entity = entitiesIn(found.slot.attribute.syntax.type).at(0)
    if (!entity) return null
    const inner = new InstanceSpec(entity)
    found.spec.give(found.slot, inner)
    return inner
  }

  private slotAt(path: Expression): { spec: InstanceSpec; slot: Slot } | null {
    const access = splitAccess(path)
    const spec = access && narrow(this.specFor(access[0]), access[1].group ?? access[1].hint?.owner ?? null)
    const slot = spec && slotFor(this.env.machine.combinations.of([spec.entity]), access[1])
    return slot?.role === 'explicit' && spec ? { spec, slot } : null
  }
}

function narrow(spec: InstanceSpec | null, entity: Entity | null): InstanceSpec | null {
  // An unrelated entity is another member of the SELECT that the spec was made for.
  if (
    spec &&
    entity &&
    (isSubtypeOf(entity, spec.entity) || (spec.values.size === 0 && !isSubtypeOf(spec.entity, entity)))
  )
    spec.entity = entity
  return spec
}
