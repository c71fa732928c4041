import type { Entity } from '../../express/schema'
import type { Query } from '../../express/syntax'
import { isVariable } from '../../express/walk'
import { Aggregate, aggregateOf, FORMS } from '../aggregate'
import { byId, Instance } from '../population/instance'
import { logicalOf, type Value } from '../values'
import type { Compiler, OpenQuery } from './compiler'
import { NOT_EVALUATED, type Code, type Frame } from './frame'
import { candidatesBy, joinIn, MIN_INDEXED_SIZE, type Join } from './joins'

const NOTHING = new Aggregate(FORMS.set, [])

/** The entity whose instances a QUERY goes through, if it names one. */
export function extentNamedBy({ source }: Query): Entity | null {
  return source.kind === 'name' && source.target?.kind === 'entity' ? source.target : null
}

/** QUERY (12.6.7). */
export function compileQuery(query: Query, compiler: Compiler): Code {
  const [source, select] = compileParts(query, compiler)
  return (frame) => {
    const members = aggregateOf(source(frame))
    if (!members) return null
    const { form } = members
    const resultForm = form.kind === 'array' ? form : form.holdsAggregates ? { ...form, low: 0 } : FORMS[form.kind]
    const selected: Value[] = []
    select(members, frame, Infinity, selected)
    return new Aggregate(resultForm, selected)
  }
}

/** `SIZEOF(QUERY(…))`, which stops counting at `limit`. */
export function compileCount(query: Query, limit: number, compiler: Compiler): Code {
  const [source, select] = compileParts(query, compiler)
  return (frame) => {
    const members = aggregateOf(source(frame))
    return members && select(members, frame, limit, null)
  }
}

function compileParts(query: Query, compiler: Compiler): [source: Code, Selection] {
  const join = compiler.machine.optimises ? joinIn(query, compiler) : null
  const source = compileSource(query, join, compiler)
  const isOutermostOfRule = compiler.algorithm?.kind === 'rule' && compiler.queries.length === 0
  if (!isOutermostOfRule || !compiler.machine.optimises) return [source, compileSelection(query, join, compiler)]
  // Most global rules go through nothing in any one file.
  let select: Selection | undefined
  return [
    source,
    (members, ...rest) =>
      members.size === 0 ? 0 : (select ??= compileSelection(query, join, compiler))(members, ...rest),
  ]
}

/** Of an extent, only the instances that can meet the condition are made. */
function compileSource(query: Query, join: Join | null, compiler: Compiler): Code {
  const { machine } = compiler
  const entity = machine.optimises && extentNamedBy(query)
  if (!entity) return compiler.compile(query.source)
  const named = join && !join.spreadsKey && isVariable(join.key, query.variable) ? join.wanted : null
  const isMember = (value: Value): value is Instance =>
    value instanceof Instance && value.combination.entities.has(entity)
  return (frame) => {
    const { population } = machine
    const wanted = named && population.countOf(entity) >= MIN_INDEXED_SIZE && named(frame)
    if (wanted && wanted.size === 1) return isMember(wanted.at(0)) ? wanted.withForm(FORMS.set) : NOTHING
    const members = wanted
      ? [...new Set(wanted.toArray().filter(isMember))].sort(byId)
      : population.candidatesFor(query)
    return members ? new Aggregate(FORMS.set, members) : population.extentOf(entity)
  }
}

/**
 * Counts, up to `limit`, the members that meet the condition, and adds them in order to `selected`. An ARRAY keeps `?`
 * in place of the rest.
 */
type Selection = (members: Aggregate, frame: Frame, limit: number, selected: Value[] | null) => number

function compileSelection(query: Query, join: Join | null, compiler: Compiler): Selection {
  const { budget } = compiler.machine
  const place = compiler.declare(query.variable)
  const candidatesIn = join && candidatesBy(join, query.variable, compiler)
  const open: OpenQuery = { variable: query.variable, invariants: [] }
  const outer = compiler.queries
  compiler.queries = [...outer, open]
  const condition = compiler.compile(query.condition)
  compiler.queries = outer
  const { invariants } = open

  return (members, frame, limit, selected) => {
    const isArray = members.form.kind === 'array'
    const isIndexed = candidatesIn && !isArray && members.size >= MIN_INDEXED_SIZE
    const positions = isIndexed ? candidatesIn(members, frame) : null
    const size = positions ? positions.length : members.size
    let count = 0
    for (let at = 0; at < invariants.length; at++) frame[invariants[at]] = NOT_EVALUATED
    for (let at = 0; at < size && count < limit; at++) {
      budget.spend(1)
      const member = (frame[place] = members.at(positions ? positions[at] : at))
      const isSelected = member !== null && logicalOf(condition(frame)) === true
      if (!isSelected && !isArray) continue
      count++
      selected?.push(isSelected ? member : null)
    }
    return count
  }
}
