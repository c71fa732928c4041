import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm } from '../../express/schema'
import type { Expression, Statement } from '../../express/syntax'
import { operandsOf, partsOf } from '../../express/walk'
import { splitAccess } from '../compile/attributes'
import { entityOf } from '../population/instance'
import { numberOf, stringOf, type Value } from '../values'
import type { Place } from './requirement'
import { additionsTo, conditionFor, type Access, type Term } from './terms'

// Which parts of the file a term depends on. Two conditions that share none can be met one after the other.

const TYPE = ':type'
/** In a larger collection, the members that pass are taken not to be upset by a change to those that fail. */
export const MAX_WATCHED_MEMBERS = 20

/** Everything whose change could alter the term's value. */
export function readsOf(term: Term): Place[] {
  const { expression, access, binding } = term
  if (binding?.kind === 'member') return placesOf(term)
  // Rules gather a collection to find repeats in it, and "unique" already speaks of all its members.
  if (binding) return term.members ? [] : additionsTo(term).slice(-MAX_WATCHED_MEMBERS).flatMap(readsOf)
  if (access) {
    const lacksAttribute = access.holder && !access.slot
    return [
      ...readsOf(access.base),
      ...placesOf(term),
      ...anywhere(namesDerivedFrom(access)),
      ...(lacksAttribute ? typeOf(access.base) : []),
    ]
  }
  const sized = term.argumentOf('sizeof') ?? term.argumentOf('hiindex')
  if (sized?.access) return [...readsOf(sized.access.base), ...placesOf(sized, 'size')]
  if (expression.kind === 'index') {
    const whole = term.part(expression.base).access
    if (whole) return [...readsOf(whole.base), ...placesOf(term), ...readsOf(term.part(expression.index))]
    // An instance is named by its id, wherever the rule came by it.
    if (entityOf(term.value)) return []
  }
  if (expression.kind === 'query') return [...readsOf(term.part(expression.source)), ...readsOfMembers(term)]
  return [...operandsOf(expression).flatMap((operand) => readsOf(term.part(operand))), ...ownPlacesOf(term)]
}

/** What the condition of a QUERY reads of each member. */
export function readsOfMembers(query: Term, except: readonly Value[] = []): Place[] {
  if (query.expression.kind !== 'query') return []
  const source = query.part(query.expression.source)
  const { members } = source
  if (!members || members.size > MAX_WATCHED_MEMBERS) return []
  return members
    .toArray()
    .flatMap((member, at) =>
      except.includes(member) ? [] : readsOf(conditionFor(query, source, member, () => at + 1)[0]),
    )
}

/** What someone would change to give the term another value. */
export function changesOf(term: Term): Place[] {
  if (term.access || term.expression.kind === 'index' || term.binding?.kind === 'member') return placesOf(term)
  return term.argumentsOf('usedin') ? ownPlacesOf(term) : readsOf(term)
}

export function typeOf(term: Term): Place[] {
  const holder = entityOf(term.value)
  return holder ? [{ holder, name: TYPE }] : []
}

function placesOf(term: Term, part?: Place['part']): Place[] {
  const { expression, access, binding } = term
  if (binding?.kind === 'member') return entityOf(term.value) ? [] : placesOf(binding.collection, binding.position())
  if (expression.kind === 'index') {
    // A member that does not exist has to be added, which changes the size too.
    const position = expression.upper || term.value === null ? null : numberOf(term.part(expression.index).value)
    return placesOf(term.part(expression.base), position ?? undefined)
  }
  if (!access) return readsOf(term)
  const { holder, selector, base } = access
  if (!holder) return changesOf(base)
  return [{ holder, name: selector.name, part }, ...Array.from(namesDerivedFrom(access), (name) => ({ holder, name }))]
}

function namesDerivedFrom({ slot }: Access): Iterable<string> {
  const derivation = slot?.attribute.syntax.derivation
  return derivation ? namesIn(derivation, [derivation], []) : []
}

function ownPlacesOf(term: Term): Place[] {
  const { expression } = term
  if (expression.kind === 'name' && expression.target?.kind === 'entity')
    return [{ holder: null, name: `:${expression.name}` }]
  if (expression.kind !== 'call') return []
  const { target } = expression.callee
  if (target?.kind === 'function') return anywhere(namesInFunction(target))
  const typed = term.argumentOf('typeof')
  if (typed) return typeOf(typed)
  const used = term.argumentsOf('usedin')
  return used?.length === 2 ? [{ holder: entityOf(used[0].value), name: `:users ${stringOf(used[1].value)}` }] : []
}

const anywhere = (names: Iterable<string>): Place[] => Array.from(names, (name) => ({ holder: null, name }))

const namesByOwner = new WeakMap<Algorithm | Expression, Set<string>>()

function namesInFunction(algorithm: Algorithm): Set<string> {
  const { locals, body } = algorithm.syntax
  return namesIn(
    algorithm,
    locals.flatMap(({ initial }) => initial ?? []),
    body,
  )
}

/** The attributes that a function or a derivation reads, of whichever instance, and those that its callees read. */
function namesIn(owner: Algorithm | Expression, expressions: Expression[], statements: Statement[]): Set<string> {
  return getOrAdd(namesByOwner, owner, () => {
    const names = new Set<string>()
    const pending = new Set<Expression>(expressions)
    const add = (statement: Statement): void => {
      const [own, nested] = partsOf(statement)
      for (const expression of own) pending.add(expression)
      nested.forEach(add)
    }
    statements.forEach(add)
    for (const expression of pending) {
      const selector = splitAccess(expression)?.[1]
      if (selector) names.add(selector.name)
      const callee = expression.kind === 'call' ? expression.callee.target : null
      if (callee?.kind === 'function') {
        for (const { initial } of callee.syntax.locals) if (initial) pending.add(initial)
        callee.syntax.body.forEach(add)
      }
      for (const operand of operandsOf(expression)) pending.add(operand)
    }
    return names
  })
}
