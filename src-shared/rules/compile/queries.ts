import type { Query } from '../../express/syntax'
import { Aggregate, aggregateOf, FORMS } from '../aggregate'
import { logicalOf, type Value } from '../values'
import { compile, NOT_YET } from './expressions'
import { compileJoin } from './joins'
import type { Code, Frame, OpenQuery, Unit } from './unit'

/** Gives, in order, at most `limit` of the members that meet the condition. An ARRAY keeps `?` in place of the rest. */
type Selection = (members: Aggregate, frame: Frame, limit: number) => Value[]

function compileSelection(query: Query, unit: Unit): Selection {
  const { budget, optimises } = unit.machine
  const place = unit.declare(query.variable)
  const candidatesIn = optimises ? compileJoin(query, unit) : null
  const open: OpenQuery = { variable: query.variable, invariants: [] }
  const outer = unit.queries
  unit.queries = [...outer, open]
  const condition = compile(query.condition, unit)
  unit.queries = outer
  const { invariants } = open

  return (members, frame, limit) => {
    const isArray = members.form.kind === 'array'
    const positions = candidatesIn && !isArray ? candidatesIn(members, frame) : null
    const count = positions ? positions.length : members.size
    const selected: Value[] = []
    for (const invariant of invariants) frame[invariant] = NOT_YET
    for (let at = 0; at < count && selected.length < limit; at++) {
      budget.spend(1)
      const member = (frame[place] = members.at(positions ? positions[at] : at))
      if (member !== null && logicalOf(condition(frame)) === true) selected.push(member)
      else if (isArray) selected.push(null)
    }
    return selected
  }
}

/** QUERY (12.6.7). */
export function compileQuery(query: Query, unit: Unit): Code {
  const source = compile(query.source, unit)
  const select = compileSelection(query, unit)
  return (frame) => {
    const members = aggregateOf(source(frame))
    if (!members) return null
    const { form } = members
    const resultForm = form.kind === 'array' ? form : form.holdsAggregates ? { ...form, low: 0 } : FORMS[form.kind]
    return new Aggregate(resultForm, select(members, frame, Infinity))
  }
}

/** `SIZEOF(QUERY(…))`, which stops counting at `limit`. */
export function compileCount(query: Query, limit: number, unit: Unit): Code {
  const source = compile(query.source, unit)
  const select = compileSelection(query, unit)
  return (frame) => {
    const members = aggregateOf(source(frame))
    return members && select(members, frame, limit).length
  }
}
