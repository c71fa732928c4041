import { Wish } from '../edit/new-instance'
import { entitiesIn } from '../edit/sorts'
import { isSubtypeOf } from '../express/entities'
import type { Entity } from '../express/schema'
import type { Expression, Variable } from '../express/syntax'
import { aggregateOf } from '../rules/aggregate'
import { argumentsOf, chainOf, isVariable, mentions } from '../rules/compile/analysis'
import { slotFor, splitAccess } from '../rules/compile/attributes'
import { typeChoiceIn } from '../rules/explain/comparisons'
import type { Site } from '../rules/explain/site'
import type { Slot } from '../rules/model/shape'
import { stringOf, type Value } from '../rules/values'

/** The entity that a name from TYPEOF, such as `'SCHEMA.LINE'`, stands for. */
export function entityNamed(value: Value, { unit }: Site): Entity | null {
  const named = unit.machine.typeNames.find(stringOf(value) ?? '')
  return named?.kind === 'entity' ? named : null
}

/** Fills a wish with what the QUERYs of a collection demand of their members. What is no plain demand is left out. */
export function demandedBy(collection: Expression, site: Site, wish: Wish): Wish {
  for (let query = collection; query.kind === 'query'; query = query.source)
    new Demands(wish, query.variable, site).add(query.condition)
  return wish
}

class Demands {
  constructor(
    private readonly root: Wish,
    private readonly variable: Variable,
    private readonly site: Site,
  ) {}

  add(condition: Expression): void {
    if (condition.kind !== 'binary') return
    const { operator, left, right } = condition
    if (operator === 'AND') return chainOf(condition, 'AND').forEach((part) => this.add(part))
    if (operator === 'OR' || operator === 'XOR') return this.add(left)
    const counted = argumentsOf(left, 'sizeof')?.[0]
    const choice = counted && typeChoiceIn(counted)
    if (choice) {
      const names = aggregateOf(this.site.valueOf(choice.names))?.toArray() ?? []
      const isWanted = right.kind !== 'integer' || right.value > 0 || operator === '>'
      return void narrow(this.wishFor(choice.subject), isWanted ? entityNamed(names.at(0) ?? null, this.site) : null)
    }
    const [onLeft, onRight] = [left, right].map((side) => mentions(side, this.variable))
    if (onLeft === onRight) return
    const given = this.site.valueOf(onLeft ? right : left)
    const typed = argumentsOf(right, 'typeof')?.[0]
    if (operator === '=' || operator === ':=:' || operator === 'LIKE') this.give(onLeft ? left : right, given)
    else if (operator !== 'IN') return
    else if (onLeft) this.give(left, aggregateOf(given)?.toArray().at(0) ?? null)
    else if (typed) narrow(this.wishFor(typed), entityNamed(given, this.site))
    else this.give(right, given)
  }

  private give(path: Expression, value: Value): void {
    const found = value === null ? null : this.slotAt(path)
    found?.wish.give(found.slot, value)
  }

  /** The instance that a path from the member leads to, which is wished for in turn. */
  private wishFor(path: Expression): Wish | null {
    if (isVariable(path, this.variable)) return this.root
    if (path.kind === 'group') return narrow(this.wishFor(path.base), path.entity.target)
    const found = this.slotAt(path)
    if (!found) return null
    const known = found.wish.values.get(found.slot.original)?.at(0)
    if (known !== undefined) return known instanceof Wish ? known : null
    const entity = entitiesIn(found.slot.attribute.syntax.type).at(0)
    if (!entity) return null
    const inner = new Wish(entity)
    found.wish.give(found.slot, inner)
    return inner
  }

  private slotAt(path: Expression): { wish: Wish; slot: Slot } | null {
    const access = splitAccess(path)
    const wish = access && narrow(this.wishFor(access[0]), access[1].group ?? access[1].hint?.owner ?? null)
    const slot = wish && slotFor(this.site.unit.machine.shapes.of([wish.entity]), access[1])
    return slot?.role === 'explicit' && wish ? { wish, slot } : null
  }
}

function narrow(wish: Wish | null, entity: Entity | null): Wish | null {
  // An unrelated entity is another choice of the SELECT that the wish was made for.
  if (
    wish &&
    entity &&
    (isSubtypeOf(entity, wish.entity) || (wish.values.size === 0 && !isSubtypeOf(wish.entity, entity)))
  )
    wish.entity = entity
  return wish
}
