import { shortened } from '../../common/wording'
import { spellingOf } from '../../express/spelling'
import type { Expression } from '../../express/syntax'
import { aggregateOf } from '../aggregate'
import { argumentsOf, isLiteral } from '../compile/analysis'
import { slotFor, splitAccess, type Selector } from '../compile/attributes'
import { entityOf, Instance } from '../model/instance'
import { EnumItem, stringOf, Typed, type Value } from '../values'
import { showMembers, showValue, withArticle } from './phrases'
import type { Site } from './site'

/** What to call an expression, in terms of the file where that is possible: `radius`, `#12.name`, `items[2]`. */
export function subjectOf(expression: Expression, site: Site): string {
  if (expression.kind === 'self' && site.selfName) return site.selfName
  if (expression.kind === 'group') return subjectOf(expression.base, site)
  const access = splitAccess(expression)
  if (access) return subjectOfAttribute(...access, site)
  const counted = argumentsOf(expression, 'sizeof') ?? argumentsOf(expression, 'hiindex')
  if (counted) return `the size of ${subjectOf(counted[0], site)}`
  if (expression.kind === 'call') {
    const args = expression.args.map((argument) => subjectOf(argument, site))
    for (const argument of expression.callee.target?.kind === 'function' ? expression.args : []) {
      const instance = site.valueOf(argument)
      if (instance instanceof Instance) site.topic.mentions.push({ instance, attribute: null, isMissing: false })
    }
    return shortened(`${site.textOf(expression.callee)}(${args.join(', ')})`, 90)
  }
  if (isLiteral(expression)) return showValue(site.valueOf(expression))
  if (expression.kind === 'self' || isLocal(expression)) {
    const value = site.valueOf(expression)
    if (value instanceof Instance) return `#${value.id}`
  }
  if (expression.kind !== 'index' || expression.upper) return plainTextOf(expression, site)
  return `${subjectOf(expression.base, site)}[${showValue(site.valueOf(expression.index))}]`
}

/** A variable or a member of one, whose name means nothing to someone who is looking at the file. */
function isLocal(expression: Expression): boolean {
  if (expression.kind === 'index') return isLocal(expression.base)
  return expression.kind === 'name' && (expression.target?.kind === 'variable' || expression.target?.kind === 'entity')
}

function subjectOfAttribute(base: Expression, selector: Selector, site: Site): string {
  const holder = entityOf(site.valueOf(base))
  const attribute = (holder && slotFor(holder.shape, selector)?.attribute) ?? selector.hint
  const name = attribute ? spellingOf(attribute) : selector.name
  if (base.kind === 'self' && site.selfName) return `${site.selfName}.${name}`
  if (holder instanceof Instance && attribute) {
    const slot = holder.shape.slotOf(attribute)
    const isMissing = slot?.role === 'explicit' && site.unit.machine.read(holder, slot) === null
    site.topic.mentions.push({ instance: holder, attribute: attribute.name, isMissing })
  }
  if (holder && holder === site.topic.subject) return name
  return `${holder instanceof Instance && !splitAccess(base) ? `#${holder.id}` : subjectOf(base, site)}.${name}`
}

/** The source text without the schema names and group qualifiers that make rules hard to read. */
export function plainTextOf(expression: Expression, site: Site, most = 80): string {
  const text = site
    .textOf(expression, Infinity)
    .replace(/' ?\+ ?'/g, '')
    .replace(/'[A-Z0-9_]+\.[A-Z0-9_.]+'/g, (name) => `'${typeNameOf(name.slice(1, -1), site)}'`)
    .replace(/\\\w+/g, '')
    .replace(/\bSELF\./gi, '')
    .replace(/\b(QUERY|SIZEOF|TYPEOF|USEDIN) \(/gi, '$1(')
  return shortened(text, most)
}

/** `radius is 0`, `name has no value`. */
export function factOf(expression: Expression, site: Site): string {
  const value = site.valueOf(expression)
  const [subject, shown] = [subjectOf(expression, site), showValue(value)]
  if (value === null) return `${subject} ${splitAccess(expression) ? 'has no value' : 'is indeterminate'}`
  if (aggregateOf(value)?.size === 0) return `${subject} is empty`
  if (subject !== shown || !(value instanceof Instance)) return `${subject} is ${shown}`
  const written = value.shape.slots.filter(({ role }) => role === 'explicit')
  const values = showMembers(written.length, (at) => site.unit.machine.read(value, written[at]), 30)
  return `${subject} is ${value.shape.name}${values}`
}

/** `axis (#4) is a line`. */
export function typeFactOf(expression: Expression, site: Site): string {
  const value = site.valueOf(expression)
  const entity = entityOf(value)
  const named = value instanceof Typed || value instanceof EnumItem ? value.type : null
  const type = entity?.shape.name ?? (named && spellingOf(named))
  if (type === null) return factOf(expression, site)
  const [subject, shown] = [subjectOf(expression, site), showValue(value)]
  if (entity && !(entity instanceof Instance)) return `${subject} is a derived ${type}`
  return `${subject === shown ? subject : `${subject} (${shown})`} is ${withArticle(type)}`
}

/** `SCHEMA.NAME` as `name`, and `SCHEMA.ENTITY.ATTRIBUTE` as `entity.attribute`. */
export function typeNameOf(value: Value, { unit: { machine } }: Site): string {
  const name = stringOf(value) ?? '?'
  const declared = machine.typeNames.find(name)
  if (declared) return spellingOf(declared)
  const role = machine.roleNamed(name)
  return role ? `${spellingOf(role.entity)}.${spellingOf(role.attribute)}` : name.replace(/^[^.]*\./, '').toLowerCase()
}

/** For `USEDIN(x, 'ROLE')`, possibly inside `bag_to_set`: x, and the role, which may be empty. */
export function usageIn(expression: Expression): { target: Expression; role: Expression } | null {
  const args = argumentsOf(expression, 'usedin')
  if (args?.length === 2) return isLiteral(args[1]) ? { target: args[0], role: args[1] } : null
  const isConversion = expression.kind === 'call' && expression.callee.name === 'bag_to_set'
  return isConversion && expression.args.length === 1 ? usageIn(expression.args[0]) : null
}
