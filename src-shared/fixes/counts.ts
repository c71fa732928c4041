import { Maker, Wish } from '../edit/new-instance'
import { unwrapped } from '../edit/places'
import { entitiesIn } from '../edit/sorts'
import type { Entity } from '../express/schema'
import type { Expression } from '../express/syntax'
import { slotFor, splitAccess } from '../rules/compile/attributes'
import type { Blame } from '../rules/explain/blame'
import type { Count } from '../rules/explain/comparisons'
import { sourceOf } from '../rules/explain/counts'
import type { Site } from '../rules/explain/site'
import { usageIn } from '../rules/explain/subjects'
import { Instance } from '../rules/model/instance'
import type { Role } from '../rules/model/uses'
import { logicalOf, plain, stringOf } from '../rules/values'
import { demandedBy } from './demands'
import { membersOf, nameOf, placeOf, withVariable, type Member, type Trail } from './expression-places'
import type { Fixes } from './fix'
import { deleting, linkFixes, unlinkFixes, userWish, wishing } from './usage'
import { appendingTo, asking, omittingFixes, overwriting, targetFixes } from './values'

/** With more candidates than this, changing one of them to fit would be a guess. */
const MOST_NEAR_MISSES = 3

/** The fixes for a condition inside a QUERY. */
type Mend = (blame: Blame, trail: Trail) => Fixes

interface Usage {
  target: Instance
  /** Null for any use at all. */
  role: Role | null
  /** What the users must be, where that is all that is known. */
  entities?: Entity[]
}

/** For collections that have too many members, or too few. */
export function* countFixes({ collections, low, high }: Count, site: Site, trail: Trail, mend: Mend): Fixes {
  const counted = collections
    .flatMap(unitedIn)
    .map((collection) => ({ collection, members: membersOf(collection, site, trail) }))
  const size = counted.reduce((sum, { members }) => sum + members.length, 0)
  for (const { collection, members } of counted) {
    if (size < low) yield* shortageFixes(collection, site, trail, mend)
    else if (high !== null && size > high) {
      const surplus = members.slice(Math.min(high, Math.max(0, members.length - 1)))
      for (const member of trail.everyOffender ? surplus : surplus.slice(0, 1))
        yield* surplusFixes(collection, member, site, trail, mend)
    }
  }
}

function unitedIn(collection: Expression): Expression[] {
  return collection.kind === 'binary' && collection.operator === '+'
    ? [collection.left, collection.right].flatMap(unitedIn)
    : [collection]
}

function* surplusFixes(collection: Expression, { value, place }: Member, site: Site, trail: Trail, mend: Mend): Fixes {
  const { machine } = site.unit
  if (collection.kind === 'query') {
    const blame = { expression: collection.condition, site: site.with(collection.variable, value), wanted: false }
    yield* mend(blame, withVariable(trail, collection.variable, place))
  }
  const usage = usageOf(sourceOf(collection), site)
  if (place) yield* omittingFixes({ ...place, optional: false }, nameOf(place, trail))
  else if (value instanceof Instance && usage) yield* unlinkFixes(machine, usage.target, value)
  else if (value instanceof Instance && populationOf(sourceOf(collection))) yield deleting(machine, value)
}

function* shortageFixes(collection: Expression, site: Site, trail: Trail, mend: Mend): Fixes {
  const { machine } = site.unit
  const candidates = collection.kind === 'query' ? membersOf(collection.source, site, trail) : []
  if (collection.kind === 'query' && candidates.length <= MOST_NEAR_MISSES) {
    for (const { value, place } of candidates) {
      const blame = { expression: collection.condition, site: site.with(collection.variable, value), wanted: true }
      if (logicalOf(blame.site.valueOf(blame.expression)) !== true)
        yield* mend(blame, withVariable(trail, collection.variable, place))
    }
  }

  const source = sourceOf(collection)
  const [entity, usage, written] = [populationOf(source), usageOf(source, site), placeOf(source, site, trail)]
  const list = written && unwrapped(machine.population, written)
  const end = list && appendingTo(list)
  if (entity)
    yield wishing(
      machine,
      demandedBy(collection, site, new Wish(entity)),
      collection === source ? '' : ' as the rule demands',
    )
  else if (usage) yield* usageFixes(usage, collection, site)
  else if (end) {
    const name = nameOf(list, trail)
    const element = entitiesIn(end.type).at(0)
    if (collection === source) return yield* targetFixes(machine, end, name)
    if (!element) return yield asking(machine, overwriting(list), `Rewrite ${name}`, name)
    const wish = demandedBy(collection, site, new Wish(element))
    yield {
      ...wishing(machine, wish, ` in ${name}`),
      apply: (draft) => end.put(draft, `#${new Maker(machine, draft).create(wish)}`),
    }
    yield asking(machine, { ...end, type: wish.entity }, `Pick an instance to add to ${name}`, name)
  }
}

/** "Must be used": link it, create what uses it, or delete it. */
function* usageFixes({ target, role, entities }: Usage, collection: Expression | null, site: Site): Fixes {
  const { machine } = site.unit
  const wish = role && userWish(machine, target, role)
  const creation =
    wish && wishing(machine, collection ? demandedBy(collection, site, wish) : wish, ` that uses #${target.id}`)
  const isPicky = collection?.kind === 'query'
  if (creation && isPicky) yield creation
  yield* linkFixes(machine, target, role, entities)
  if (creation && !isPicky) yield creation
  if (machine.population.file.usersOf(target.row).length === 0) yield deleting(machine, target)
}

function populationOf(source: Expression): Entity | null {
  return source.kind === 'name' && source.target?.kind === 'entity' ? source.target : null
}

/** Reads USEDIN, an INVERSE attribute, or a function that gathers the instances above its one argument. */
function usageOf(source: Expression, site: Site): Usage | null {
  const instanceOf = (expression: Expression): Instance | null => {
    const value = plain(site.valueOf(expression))
    return value instanceof Instance ? value : null
  }
  const used = usageIn(source)
  if (used) {
    const [target, name] = [instanceOf(used.target), stringOf(site.valueOf(used.role)) ?? '']
    const role = site.unit.machine.roleNamed(name)
    return target && (role || name === '') ? { target, role } : null
  }
  if (source.kind === 'call' && source.callee.target?.kind === 'function' && source.args.length === 1) {
    const [target, { result }] = [instanceOf(source.args[0]), source.callee.target.syntax]
    const entities = result ? entitiesIn(result) : []
    return target && entities.length > 0 ? { target, role: null, entities } : null
  }
  const access = splitAccess(source)
  const target = access && instanceOf(access[0])
  const inverse = target && slotFor(target.shape, access[1])?.attribute.syntax
  const entity = inverse && entitiesIn(inverse.type).at(0)
  return entity && inverse.inverts?.target ? { target, role: { entity, attribute: inverse.inverts.target } } : null
}
