import { findAttribute } from '../../express/entities'
import type { Algorithm, Entity } from '../../express/schema'
import { NO_ROW } from '../../part21/links'
import { Aggregate, FORMS } from '../aggregate'
import type { Machine } from '../machine'
import type { Combination } from '../population/combination'
import type { Memo } from '../population/dependencies'
import { Instance, NODE } from '../population/instance'
import type { Population, RowData } from '../population/population'
import { rowsInRole, usersInRole, usersOf, type Role } from '../population/uses'
import { entitiesNamed, MAX_RECURSION_DEPTH, type Native } from './native'

// ISO 10303-43 finds the representations that an item is in by walking every path up from it, anew for each item.
// Here each row's answer is made from those of its direct users, and is kept as one number.

const UNKNOWN = 0
const EMPTY = 1
/** The row is being worked out, so meeting it again is a cycle. */
const OPEN = -1

/** Gives the representations that hold an item, or hold any chain of `links` that leads to it, nearest first. */
class RepresentationFinder implements RowData {
  /** By row, a place in `sets`. */
  values: Int32Array
  /** Ids of representations. */
  private readonly sets: number[][] = [[], []]
  private readonly setsOfOne = new Map<number, number>()
  private readonly linking: (boolean | undefined)[] = []
  private readonly population: Population

  constructor(
    private readonly machine: Machine,
    private readonly role: Role,
    private readonly links: readonly Entity[],
    /** By place in `sets`. It is emptied when the population lets go of its instances. */
    private readonly aggregates: () => Map<number, Aggregate>,
  ) {
    const population = (this.population = machine.population)
    this.values = new Int32Array(population.file.rowCount)
    population.rowData.push(this)
  }

  /** Items with the same number have the same answer. Null on a cycle or a very long chain. */
  numberOf(item: Instance): number | null {
    this.population.dependencies.read(item.node + NODE.users)
    const set = this.setOf(item.row, 0)
    return set === OPEN ? null : set
  }

  find(item: Instance): Aggregate {
    const set = this.numberOf(item)
    if (set === null) return this.byWalking(item)
    const aggregates = this.aggregates()
    let members = aggregates.get(set)
    if (!members) aggregates.set(set, (members = this.aggregateOf(set)))
    return members
  }

  /** The answers below the row were made from its own, so they change with it. */
  usersChanged(changed: number): void {
    const { population, values } = this
    // It may be a representation that is gone, and its id may come back as another's.
    this.setsOfOne.delete(population.file.idOf(changed))
    const pending = [changed]
    for (let row = pending.pop(); row !== undefined; row = pending.pop()) {
      if (row === NO_ROW || values[row] === UNKNOWN) continue
      values[row] = UNKNOWN
      population.dependencies.invalidate(population.nodeOf(row) + NODE.users)
      if (this.isLink(population.combinationAt(row)))
        for (const target of population.file.referencesOf(row)) pending.push(target)
    }
  }

  private aggregateOf(set: number): Aggregate {
    return new Aggregate(
      FORMS.set,
      this.sets[set].map((id) => this.population.instanceWithId(id)),
    )
  }

  private setOf(row: number, depth: number): number {
    const { values } = this
    if (values[row] !== UNKNOWN) return values[row]
    if (depth > MAX_RECURSION_DEPTH) return OPEN
    values[row] = OPEN
    const set = this.fromUsers(row, depth + 1)
    values[row] = set === OPEN ? UNKNOWN : set
    return set
  }

  private fromUsers(row: number, depth: number): number {
    const { population } = this
    const { starts, rows } = population.file.users
    let found = EMPTY
    let isHeld = false
    let isMixed = false
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const combination = population.combinationAt(rows[at])
      if (this.role.slotIn(combination)) isHeld = true
      if (!this.isLink(combination)) continue
      const set = this.setOf(rows[at], depth)
      if (set === OPEN) return OPEN
      if (found === EMPTY) found = set
      else if (set !== EMPTY && set !== found) isMixed = true
    }
    return isHeld || isMixed ? this.union(row, found) : found
  }

  private union(row: number, inherited: number): number {
    const { population, sets } = this
    const { file } = population
    const holders = rowsInRole(population, row, this.role).map((holder) => file.idOf(holder))
    const members = holders.length === 1 && inherited === EMPTY ? holders : this.withInherited(holders, row)
    if (members.length !== 1) return members.length === 0 ? EMPTY : sets.push(members) - 1
    let set = this.setsOfOne.get(members[0])
    if (set === undefined) this.setsOfOne.set(members[0], (set = sets.push(members) - 1))
    return set
  }

  private withInherited(holders: number[], row: number): number[] {
    const { population } = this
    const { file } = population
    const ids = new Set(holders.sort((a, b) => a - b))
    const users = Array.from(file.usersOf(row)).filter((user) => this.isLink(population.combinationAt(user)))
    const inherited = new Set(users.sort((a, b) => file.idOf(a) - file.idOf(b)).map((user) => this.values[user]))
    for (const set of inherited) for (const id of this.sets[set]) ids.add(id)
    return [...ids]
  }

  private byWalking(item: Instance): Aggregate {
    const { population } = this
    const found = new Set<Instance>()
    const seen = new Set<Instance>()
    const pending = [item]
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (seen.has(next)) continue
      seen.add(next)
      this.machine.budget.spend(1)
      for (const representation of usersInRole(population, next, this.role)) found.add(representation)
      for (const user of usersOf(population, next).reverse()) if (this.isLink(user.combination)) pending.push(user)
    }
    return new Aggregate(FORMS.set, [...found])
  }

  private isLink(combination: Combination): boolean {
    return this.linking[combination.index] ?? this.learn(combination)
  }

  private learn({ index, entities }: Combination): boolean {
    return (this.linking[index] = this.links.some((link) => entities.has(link)))
  }
}

function representationFinder(
  machine: Machine,
  algorithm: Algorithm,
  links: Entity[],
): (() => RepresentationFinder) | null {
  const role = machine.roleNamed(`${algorithm.schema.name}.representation.items`)
  if (!role) return null
  const aggregates = machine.withInstances(() => new Map<number, Aggregate>())
  return machine.perFile(() => new RepresentationFinder(machine, role, links, aggregates))
}

export function usingRepresentations(machine: Machine, algorithm: Algorithm): Native | null {
  const links = entitiesNamed(algorithm, 'representation_item', 'founded_item')
  const finder = representationFinder(machine, algorithm, links)
  return (
    finder && {
      call: (item) => (item instanceof Instance ? finder().find(item) : undefined),
      traitOf: (item) => finder().numberOf(item),
    }
  )
}

export function itemInContext(machine: Machine, algorithm: Algorithm): Native | null {
  const finder = representationFinder(machine, algorithm, entitiesNamed(algorithm, 'representation_item'))
  const context = entitiesNamed(algorithm, 'representation_context').at(0)
  const inverted = context && findAttribute(context, 'representations_in_context')?.syntax.inverts?.target
  if (!finder || !inverted || inverted.owner.name !== 'representation') return null

  const contextsIn = (representations: Aggregate): Aggregate => {
    const contexts = (representations.toArray() as Instance[]).map((representation) => {
      const slot = representation.combination.slotOf(inverted)
      return slot?.role === 'explicit' ? machine.read(representation, slot) : null
    })
    return new Aggregate(FORMS.set, [...new Set(contexts)])
  }
  const memos = machine.withInstances(() => new Map<Aggregate, Memo<Aggregate>>())
  const contextsOf = (item: Instance): Aggregate => {
    const representations = finder().find(item)
    let memo = memos().get(representations)
    if (!memo) memos().set(representations, (memo = machine.newMemo()))
    return machine.recall(memo, contextsIn, representations, algorithm.name)
  }
  return {
    call: (item, context) =>
      item instanceof Instance && context instanceof Instance ? contextsOf(item).has(context) : undefined,
    partners: (item) => (item instanceof Instance ? contextsOf(item) : null),
    traitOf: (item) => finder().numberOf(item),
  }
}
