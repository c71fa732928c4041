import { getOrAdd } from '../../common/get-or-add'
import type { DefinedType, Entity } from '../../express/schema'
import type { UnderlyingType } from '../../express/syntax'
import { isSelect, rootType, selectLeaves, selectMembers, typeChain } from '../../express/types'
import { aggregateOf } from '../aggregate'
import { EntityValue } from '../population/instance'
import { EnumItem, Typed, type Value } from '../values'

/** A value, somewhere inside an attribute, that a defined type's WHERE rules apply to. */
export interface ConstrainedValue {
  type: DefinedType
  value: Value
  /** The positions that lead to it, from 0. */
  path: readonly number[]
}

type Test = (value: Value) => boolean
type Declared = UnderlyingType | DefinedType | Entity | null

const ALWAYS: Test = () => true

/** Finds the values that the rules of defined types apply to. */
export class TypeRuleFinder {
  private readonly constrainedTypes = new Map<UnderlyingType | DefinedType, boolean>()
  private readonly nestedSelects = new Map<DefinedType, boolean>()
  private readonly ownTests = new Map<DefinedType, Test>()
  private readonly tests = new Map<DefinedType, Test>()

  /** `compileRules` gives the test of whether a value satisfies a type's own rules. */
  constructor(private readonly compileRules: (type: DefinedType) => Test) {}

  /** False when no WHERE rule can apply to any value of the type. */
  isConstrained(type: Declared): boolean {
    if (type?.kind === 'named') return this.isConstrained(type.target)
    if (type?.kind === 'aggregate') return this.isConstrained(type.element)
    if (type?.kind !== 'type') return false
    let answer = this.constrainedTypes.get(type)
    if (answer !== undefined) return answer
    const reached = new Set([type])
    for (const member of reached) for (const inner of typesWithin(member)) reached.add(inner)
    answer = [...reached].some(({ syntax }) => syntax.where.length > 0) || isOpen(reached)
    this.constrainedTypes.set(type, answer)
    return answer
  }

  /** Whether a value satisfies every rule that `collect` would find for it. */
  testOf(type: Declared): Test {
    if (!this.isConstrained(type)) return ALWAYS
    if (type?.kind === 'named') return this.testOf(type.target)
    if (type?.kind === 'type') {
      // Compiled on first use, which also ends the recursion of a type that holds itself.
      let test: Test | undefined
      return getOrAdd(this.tests, type, () => (value) => value === null || (test ??= this.compileTest(type))(value))
    }
    const element = this.testOf(type?.kind === 'aggregate' ? type.element : null)
    return (value) => {
      const members = aggregateOf(value)
      for (let at = 0; members && at < members.size; at++) if (!element(members.at(at))) return false
      return true
    }
  }

  private compileTest(type: DefinedType): Test {
    if (isSelect(type) && this.hasNestedRules(type)) {
      return (value) => {
        const found: ConstrainedValue[] = []
        this.collect(type, value, [], found)
        return found.every((each) => this.satisfies(each.type, each.value))
      }
    }
    const own = typeChain(type).flatMap((link) => (link.syntax.where.length > 0 ? this.compileRules(link) : []))
    const inner: Test = isSelect(type)
      ? (value) => this.testOf(memberTypeOf(value))(value)
      : this.testOf(rootType(type).syntax.underlying)
    if (own.length === 1 && inner === ALWAYS) return own[0]
    return (value) => own.every((test) => test(value)) && inner(value)
  }

  private satisfies(type: DefinedType, value: Value): boolean {
    return getOrAdd(this.ownTests, type, () => this.compileRules(type))(value)
  }

  collect(type: Declared, value: Value, path: readonly number[], found: ConstrainedValue[]): void {
    if (value === null || !this.isConstrained(type)) return
    if (type?.kind === 'named') return this.collect(type.target, value, path, found)
    if (type?.kind === 'aggregate') {
      const members = aggregateOf(value)
      for (let at = 0; members && at < members.size; at++)
        this.collect(type.element, members.at(at), [...path, at], found)
    } else if (type?.kind === 'type') {
      this.collectOwn(type, value, path, found)
      if (!isSelect(type)) return this.collect(rootType(type).syntax.underlying, value, path, found)
      this.collectNested(type, value, path, found, [])
      this.collect(memberTypeOf(value), value, path, found)
    }
  }

  private collectOwn(type: DefinedType, value: Value, path: readonly number[], found: ConstrainedValue[]): void {
    for (const link of typeChain(type)) if (link.syntax.where.length > 0) found.push({ type: link, value, path })
  }

  /** Collects the rules of the nested SELECTs that admit the value. One path that passes them all is enough. */
  private collectNested(
    select: DefinedType,
    value: Value,
    path: readonly number[],
    found: ConstrainedValue[],
    outer: DefinedType[],
  ): void {
    if (!this.hasNestedRules(select)) return
    const ways = selectMembers(select)
      .filter((member) => admits(member, value) && !outer.includes(member as DefinedType))
      .map((member) => {
        const way: ConstrainedValue[] = []
        if (member.kind !== 'type' || !isSelect(member)) return way
        this.collectOwn(member, value, path, way)
        this.collectNested(member, value, path, way, [...outer, select])
        return way
      })
    found.push(...(ways.find((way) => way.every(({ type }) => this.satisfies(type, value))) ?? ways.at(0) ?? []))
  }

  private hasNestedRules(select: DefinedType): boolean {
    let answer = this.nestedSelects.get(select)
    if (answer !== undefined) return answer
    const innerSelects = (type: DefinedType): DefinedType[] =>
      selectMembers(type).filter((member): member is DefinedType => member.kind === 'type' && isSelect(member))
    const nested = new Set(innerSelects(select))
    for (const member of nested) for (const inner of innerSelects(member)) nested.add(inner)
    answer = [...nested].flatMap(typeChain).some(({ syntax }) => syntax.where.length > 0)
    this.nestedSelects.set(select, answer)
    return answer
  }
}

/** The defined type by which a value of a SELECT is named. */
function memberTypeOf(value: Value): DefinedType | null {
  const type = value instanceof Typed || value instanceof EnumItem ? value.type : null
  return type && !isSelect(type) ? type : null
}

/** A SELECT of defined types also admits their specialisations, which can have rules of their own. */
function isOpen(types: Iterable<DefinedType>): boolean {
  return [...types].some((type) => selectMembers(type).some((member) => member.kind === 'type' && !isSelect(member)))
}

function typesWithin(type: DefinedType): DefinedType[] {
  let inner = type.syntax.underlying
  while (inner.kind === 'aggregate') inner = inner.element
  const named = inner.kind === 'named' && inner.target ? [inner.target] : selectMembers(type)
  return named.filter((member) => member.kind === 'type')
}

const leavesBySelect = new WeakMap<DefinedType, Set<Entity | DefinedType>>()

function admits(member: Entity | DefinedType, value: Value): boolean {
  const named = value instanceof Typed || value instanceof EnumItem ? value.type : null
  const types = value instanceof EntityValue ? [...value.combination.entities] : named ? typeChain(named) : []
  if (member.kind === 'entity' || !isSelect(member)) return (types as (Entity | DefinedType)[]).includes(member)
  const leaves = getOrAdd(leavesBySelect, member, () => new Set(selectLeaves(member)))
  return types.some((type) => leaves.has(type))
}
