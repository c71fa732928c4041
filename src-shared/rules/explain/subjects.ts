import { shortened } from '../../common/wording'
import type { Expression } from '../../express/syntax'
import { constantString } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import { argumentsOf, isLiteral } from '../compile/analysis'
import { splitAccess } from '../compile/attributes'
import { entityOf, Instance } from '../model/instance'
import { stringOf, Typed, EnumItem, type Value } from '../values'
import { showValue, withArticle } from './phrases'
import type { Site } from './site'

/** What to call an expression, in terms of the file where that is possible: `radius`, `#12.name`, `items[2]`. */
export function subjectOf(expression: Expression, site: Site): string {
  if (expression.kind === 'self' && site.selfName) return site.selfName
  if (expression.kind === 'group') return subjectOf(expression.base, site)
  const access = splitAccess(expression)
  if (access) {
    const [base, { name }] = access
    const holder = site.valueOf(base)
    if (base.kind === 'self' && site.selfName) return `${site.selfName}.${name}`
    if (holder === site.subject && holder) return name
    const isVariable = base.kind === 'name' && base.target?.kind === 'variable'
    return `${isVariable || !splitAccess(base) ? nameOrId(base, holder, site) : subjectOf(base, site)}.${name}`
  }
  if (expression.kind === 'index' && !expression.upper) {
    return `${subjectOf(expression.base, site)}[${showValue(site.valueOf(expression.index))}]`
  }
  const counted = argumentsOf(expression, 'sizeof') ?? argumentsOf(expression, 'hiindex')
  if (counted) return `the size of ${subjectOf(counted[0], site)}`
  if (expression.kind === 'call') {
    const args = expression.args.map((argument) => subjectOf(argument, site))
    return shortened(`${site.textOf(expression.callee)}(${args.join(', ')})`, 90)
  }
  if (expression.kind === 'self' || (expression.kind === 'name' && expression.target?.kind === 'variable')) {
    const value = site.valueOf(expression)
    if (value instanceof Instance) return `#${value.id}`
  }
  return isLiteral(expression) ? showValue(site.valueOf(expression)) : plainTextOf(expression, site)
}

function nameOrId(expression: Expression, value: Value, site: Site): string {
  return value instanceof Instance ? `#${value.id}` : subjectOf(expression, site)
}

/** The source text without the schema names and group qualifiers that make rules hard to read. */
export function plainTextOf(expression: Expression, site: Site, most = 80): string {
  const text = site
    .textOf(expression, Infinity)
    .replace(/' \+ '/g, '')
    .replace(/'[A-Z0-9_]+\.([A-Z0-9_.]+)'/g, (_, name: string) => `'${name.toLowerCase()}'`)
    .replace(/\\\w+/g, '')
    .replace(/\bSELF\./gi, '')
    .replace(/\b(QUERY|SIZEOF|TYPEOF|USEDIN) \(/gi, '$1(')
  return shortened(text, most)
}

/** `radius is 0`, `name is unset`. */
export function factOf(expression: Expression, site: Site): string {
  const value = site.valueOf(expression)
  const [subject, shown] = [subjectOf(expression, site), showValue(value)]
  if (value === null) return `${subject} ${splitAccess(expression) ? 'has no value' : 'is indeterminate'}`
  if (aggregateOf(value)?.size === 0) return `${subject} is empty`
  return subject === shown ? `${subject} is given` : `${subject} is ${shown}`
}

/** `axis (#4) is a line`. */
export function typeFactOf(expression: Expression, site: Site): string {
  const value = site.valueOf(expression)
  const entity = entityOf(value)
  const type =
    entity?.shape.name ?? (value instanceof Typed || value instanceof EnumItem ? value.type?.name : undefined)
  if (type === undefined) return factOf(expression, site)
  const [subject, shown] = [subjectOf(expression, site), showValue(value)]
  const isPlain = subject === shown || (entity && !(entity instanceof Instance))
  return `${isPlain ? subject : `${subject} (${shown})`} is ${withArticle(type)}`
}

/** `SCHEMA.NAME` as `name`. */
export function typeNameOf(value: Value): string {
  return (stringOf(value) ?? '?').replace(/^[^.]*\./, '').toLowerCase()
}

/** For `USEDIN(x, role)`, possibly inside `bag_to_set`: x, and the role as `entity.attribute` or empty. */
export function usageIn(expression: Expression, site: Site): { target: Expression; role: string } | null {
  const args = argumentsOf(expression, 'usedin')
  if (args?.length === 2) return { target: args[0], role: typeNameOf(constantString(args[1]) ?? site.valueOf(args[1])) }
  const isConversion =
    expression.kind === 'call' && expression.callee.name === 'bag_to_set' && expression.args.length === 1
  return isConversion ? usageIn(expression.args[0], site) : null
}
