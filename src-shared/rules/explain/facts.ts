import { withArticle } from '../../common/wording'
import { spellingOf } from '../../express/spelling'
import { Aggregate, FORMS } from '../aggregate'
import { showWhole } from '../format-value'
import { parameterOf } from '../population/combination'
import { entityOf, Instance, NODE } from '../population/instance'
import { EnumItem, numberOf, Typed } from '../values'
import { nameOf } from './subjects'
import type { Term } from './terms'

// How a term stands in the file.

/** `radius is 0`, `name has no value`. */
export function factOf(term: Term): string {
  const { value } = term
  if (value === null) return absenceOf(term)
  const [subject, shown] = [nameOf(term), showWhole(value)]
  if (term.members?.size === 0) return `${subject} is empty`
  return subject === shown && value instanceof Instance ? typeFactOf(term) : `${subject} is ${shown}`
}

/** As `factOf`, but an instance is shown by its values, for a comparison of those. */
export function contentFactOf(term: Term): string {
  const { value } = term
  if (!(value instanceof Instance)) return factOf(term)
  const written = value.combination.slots.filter(({ role }) => role === 'explicit')
  const values = new Aggregate(
    FORMS.list,
    written.map((slot) => term.scope.env.machine.read(value, slot)),
  )
  return `${withValue(term)} is ${value.combination.name}${showWhole(values)}`
}

/** `axis (#4) is a line`. */
export function typeFactOf(term: Term): string {
  const { value } = term
  const entity = entityOf(value)
  const named = value instanceof Typed || value instanceof EnumItem ? value.type : null
  const type = entity?.combination.name ?? (named && spellingOf(named))
  if (type === null) return factOf(term)
  if (entity && !(entity instanceof Instance)) return `${nameOf(term)} is a derived ${type}`
  return `${withValue(term)} is ${withArticle(type)}`
}

/** `0`, or `depth / 2 (0.5)`. */
export function withValue(term: Term, name = nameOf(term)): string {
  if (!term.isKnown) return name
  // The name of a CONSTANT says what the number is for.
  const { expression } = term
  if (expression.kind === 'name' && expression.target?.kind === 'constant' && numberOf(term.value) !== null)
    return `${spellingOf(expression.target)} (${name})`
  const shown = term.value === null ? 'no value' : showWhole(term.value)
  if (
    term.isConstant ||
    (term.members?.size === 0 && !term.access) ||
    (name.endsWith(shown) && (name === shown || term.members))
  )
    return name
  return `${name} ${term.members && shown.startsWith('(') ? shown : `(${shown})`}`
}

/** Names the first link of a path that is missing, since the rest only follows from it. */
function absenceOf(term: Term): string {
  const { access, expression } = term
  if (expression.kind === 'group') {
    const base = term.part(expression.base)
    return base.value === null ? absenceOf(base) : typeFactOf(base)
  }
  if (expression.kind === 'index') {
    const whole = term.part(expression.base)
    return whole.value === null ? absenceOf(whole) : `${nameOf(term)} does not exist`
  }
  if (!access) return `${nameOf(term)} cannot be worked out`
  const { base, holder, slot } = access
  if (base.value === null) return absenceOf(base)
  if (!slot) return typeFactOf(base)
  if (slot.role === 'derived') return `${nameOf(term)} cannot be worked out`
  if (!(holder instanceof Instance) || slot.role !== 'explicit') return `${nameOf(term)} has no value`
  const { machine } = term.scope.env
  // The message depends on how the record is written, so any edit of it must be noticed.
  for (const node of [NODE.outline, NODE.values]) machine.written(holder, slot, node)
  const written = parameterOf(machine.schema, holder.combination, machine.population.file.record(holder.row), slot)
  return `${nameOf(term)} has no ${written && written.kind !== 'unset' ? 'valid ' : ''}value`
}
