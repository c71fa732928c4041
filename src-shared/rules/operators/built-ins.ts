import type { BuiltInFunction } from '../../express/built-ins'
import { Aggregate, aggregateOf, FORMS, keyOf } from '../aggregate'
import { lengthOf } from '../budget'
import type { Machine } from '../machine'
import { entityOf, Instance } from '../population/instance'
import { countUsers, Role, usersInAnyRole, usersInRole, usersOf } from '../population/uses'
import { Bits, isInteger, numberOf, plain, real, stringOf, UNKNOWN, type Logical, type Value } from '../values'
import { negate } from './arithmetic'
import { valueEqual } from './comparison'
import { not, or } from './logic'
import { formatNumber } from './strings'

type BuiltIn = (first: Value, second: Value, machine: Machine) => Value

function ofReal(operate: (value: number) => number): BuiltIn {
  return (argument) => {
    const value = numberOf(argument)
    return value === null ? null : real(operate(value))
  }
}

function ofAggregate(operate: (members: Aggregate) => Value): BuiltIn {
  return (argument) => {
    const members = aggregateOf(argument)
    return members && operate(members)
  }
}

const NUMBER = /^\s*[+-]?\d+(\.\d*(e[+-]?\d+)?)?\s*$/i

/** The functions of clause 15. */
export const BUILT_INS: Record<BuiltInFunction, BuiltIn> = {
  abs: (value) => ((numberOf(value) ?? -1) < 0 ? negate(value) : value),
  acos: ofReal(Math.acos),
  asin: ofReal(Math.asin),
  atan: (first, second) => {
    const [rise, run] = [numberOf(first), numberOf(second)]
    return rise === null || run === null ? null : real(Math.atan(rise / (run + 0)))
  },
  blength: (value) => {
    const bits = plain(value)
    return bits instanceof Bits ? bits.digits.length : null
  },
  cos: ofReal(Math.cos),
  exists: (value) => value !== null,
  exp: ofReal(Math.exp),
  format: (value, format, { budget }) => {
    budget.spendOn(lengthOf(format))
    const [number, text] = [numberOf(value), stringOf(format)]
    return number === null || text === null ? null : formatNumber(number, isInteger(value), text)
  },
  hibound: ofAggregate(
    ({ form, firstIndex, size }) => form.high ?? (form.kind === 'array' ? firstIndex + size - 1 : null),
  ),
  hiindex: ofAggregate(({ firstIndex, size }) => firstIndex + size - 1),
  length: (value, _, { budget }) => {
    budget.spendOn(lengthOf(value))
    const text = stringOf(value)
    return text === null ? null : Array.from(text).length
  },
  lobound: ofAggregate(({ form }) => form.low),
  log: ofReal(Math.log),
  log2: ofReal(Math.log2),
  log10: ofReal(Math.log10),
  loindex: ofAggregate(({ firstIndex }) => firstIndex),
  nvl: (value, substitute) => value ?? substitute,
  odd: (value) => {
    const number = numberOf(value)
    return number === null ? UNKNOWN : Math.abs(number % 2) === 1
  },
  rolesof: rolesOf,
  sin: ofReal(Math.sin),
  sizeof: ofAggregate(({ size }) => size),
  sqrt: ofReal(Math.sqrt),
  tan: ofReal(Math.tan),
  typeof: (value, _, machine) => machine.typeNames.typeOf(value),
  usedin: (value, role, machine) => {
    const name = stringOf(role)
    return name === null ? null : usedIn(value, usageNamed(name, machine), machine)
  },
  value: (value, _, { budget }) => {
    budget.spendOn(lengthOf(value))
    const match = NUMBER.exec(stringOf(value) ?? '')
    return match && (match[0].includes('.') ? real(Number(match[0])) : Number(match[0]))
  },
  value_in: (collection, value, machine) => {
    const members = aggregateOf(collection)
    return members && value !== null ? holdsEqual(machine, members.toArray(), value) : UNKNOWN
  },
  value_unique: isValueUnique,
}

const NOTHING = new Aggregate(FORMS.bag, [])
const ANY_ROLE = { isAny: true }
/** Past this the answer is kept, since each of the users may well ask the same. */
const MAX_UNCACHED_USERS = 12

/** The role that USEDIN is asked for. Null where the schema has none of that name. */
export function usageNamed(name: string, machine: Machine): Role | typeof ANY_ROLE | null {
  return name === '' ? ANY_ROLE : machine.roleNamed(name)
}

export function usedIn(value: Value, role: ReturnType<typeof usageNamed>, machine: Machine): Value {
  const target = entityOf(value)
  if (!(target instanceof Instance) || !role) return value === null ? null : NOTHING
  if (!machine.optimises || countUsers(machine.population, target) <= MAX_UNCACHED_USERS)
    return usersOfUsage(target, role, machine)
  return machine.recall(machine.memoOf(target, role), () => usersOfUsage(target, role, machine), null, 'USEDIN')
}

function usersOfUsage(target: Instance, role: Role | typeof ANY_ROLE, machine: Machine): Aggregate {
  const { population } = machine
  const users = role instanceof Role ? usersInRole(population, target, role) : usersInAnyRole(population, target)
  return users.length === 0 ? NOTHING : machine.charged(new Aggregate(FORMS.bag, users))
}

function rolesOf(value: Value, _: Value, { population, typeNames }: Machine): Value {
  const target = entityOf(value)
  if (!(target instanceof Instance)) return value === null ? null : new Aggregate(FORMS.set, [])
  const slots = new Set(
    usersOf(population, target).flatMap((user) => population.records.slotsNaming(user.row, target.row)),
  )
  const names = [...slots].flatMap((slot) =>
    slot ? typeNames.namesOf(slot.original.owner).map((entity) => `${entity}.${slot.original.name.toUpperCase()}`) : [],
  )
  return new Aggregate(FORMS.set, [...new Set(names)])
}

function holdsEqual(machine: Machine, members: Value[], value: Value): Logical {
  machine.budget.spend(members.length)
  let found: Logical = false
  for (let at = 0; at < members.length && found !== true; at++)
    found = or(found, valueEqual(machine, members[at], value))
  return found
}

function isValueUnique(collection: Value, _: Value, machine: Machine): Logical {
  const members = aggregateOf(collection)?.toArray()
  if (!members) return UNKNOWN
  if (!members.some((member) => member === null || entityOf(member) || aggregateOf(member))) {
    return new Set(members.map(keyOf)).size === members.length
  }
  let repeats: Logical = false
  for (let last = members.pop(); last !== undefined && repeats !== true; last = members.pop()) {
    repeats = or(repeats, holdsEqual(machine, members, last))
  }
  return not(repeats)
}
