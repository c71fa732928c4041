import { describeNumber, describeRange, listed, shortened, withArticle } from '../../common/wording'
import { spellingOf } from '../../express/spelling'
import type { Expression, Query, Type, Variable } from '../../express/syntax'
import { actualType } from '../../express/types'
import { argumentsOf, chainOf, isLiteral, isVariable, mentions, someWithin } from '../../express/walk'
import { Aggregate, aggregateOf, FORMS } from '../aggregate'
import { slotFor, splitAccess, type Selector } from '../compile/attributes'
import { showValue } from '../format-value'
import { entityOf, Instance } from '../population/instance'
import { EnumItem, stringOf, Typed, type Value } from '../values'
import { mirrored, neededComparison, neededCount, relationOf, sourceOf, typeChoiceIn, type Count } from './comparisons'
import type { Environment } from './environment'

/** What to call an expression, in terms of the file where that is possible: `radius`, `#12.name`, `items[2]`. */
export function subjectOf(expression: Expression, env: Environment): string {
  if (expression.kind === 'self' && env.selfName) return env.selfName
  if (expression.kind === 'group') return subjectOf(expression.base, env)
  const access = splitAccess(expression)
  if (access) return subjectOfAttribute(...access, env)
  const counted = argumentsOf(expression, 'sizeof') ?? argumentsOf(expression, 'hiindex')
  if (counted) return `the size of ${subjectOf(counted[0], env)}`
  if (expression.kind === 'call') {
    const args = expression.args.map((argument) => subjectOf(argument, env))
    for (const argument of expression.callee.target?.kind === 'function' ? expression.args : []) {
      const instance = env.valueOf(argument)
      if (instance instanceof Instance) env.topic.mentions.push({ instance, attribute: null, isMissing: false })
    }
    return shortened(`${env.textOf(expression.callee)}(${args.join(', ')})`, 90)
  }
  if (isLiteral(expression)) return showValue(env.valueOf(expression))
  if (expression.kind === 'self' || isLocal(expression)) {
    const value = env.valueOf(expression)
    if (value instanceof Instance) return `#${value.id}`
  }
  if (expression.kind !== 'index' || expression.upper) return plainTextOf(expression, env)
  return `${subjectOf(expression.base, env)}[${showValue(env.valueOf(expression.index))}]`
}

/** Whether it is a variable or a member of one. Such a name means nothing to someone who is looking at the file. */
function isLocal(expression: Expression): boolean {
  if (expression.kind === 'index') return isLocal(expression.base)
  return expression.kind === 'name' && (expression.target?.kind === 'variable' || expression.target?.kind === 'entity')
}

function subjectOfAttribute(base: Expression, selector: Selector, env: Environment): string {
  const holder = entityOf(env.valueOf(base))
  const attribute = (holder && slotFor(holder.combination, selector)?.attribute) ?? selector.hint
  const name = attribute ? spellingOf(attribute) : selector.name
  if (base.kind === 'self' && env.selfName) return `${env.selfName}.${name}`
  if (holder instanceof Instance && attribute) {
    const slot = holder.combination.slotOf(attribute)
    const isMissing = slot?.role === 'explicit' && env.machine.read(holder, slot) === null
    env.topic.mentions.push({ instance: holder, attribute: attribute.name, isMissing })
  }
  if (holder && holder === env.topic.subject) return name
  return `${holder instanceof Instance && !splitAccess(base) ? `#${holder.id}` : subjectOf(base, env)}.${name}`
}

/** The source text without the schema names and group qualifiers that make rules hard to read. */
export function plainTextOf(expression: Expression, env: Environment, max = 80): string {
  const text = env
    .textOf(expression, Infinity)
    .replace(/' ?\+ ?'/g, '')
    .replace(/'[A-Z0-9_]+\.[A-Z0-9_.]+'/g, (name) => `'${typeNameOf(name.slice(1, -1), env)}'`)
    .replace(/\\\w+/g, '')
    .replace(/\bSELF\./gi, '')
    .replace(/\b(QUERY|SIZEOF|TYPEOF|USEDIN) \(/gi, '$1(')
  return shortened(text, max)
}

/** `radius is 0`, `name has no value`. */
export function factOf(expression: Expression, env: Environment): string {
  const value = env.valueOf(expression)
  const [subject, shown] = [subjectOf(expression, env), showValue(value)]
  if (value === null) return `${subject} ${splitAccess(expression) ? 'has no value' : 'is indeterminate'}`
  if (aggregateOf(value)?.size === 0) return `${subject} is empty`
  if (subject !== shown || !(value instanceof Instance)) return `${subject} is ${shown}`
  const written = value.combination.slots.filter(({ role }) => role === 'explicit')
  const values = showValue(
    new Aggregate(
      FORMS.list,
      written.map((slot) => env.machine.read(value, slot)),
    ),
    30,
  )
  return `${subject} is ${value.combination.name}${values}`
}

/** `axis (#4) is a line`. */
export function typeFactOf(expression: Expression, env: Environment): string {
  const value = env.valueOf(expression)
  const entity = entityOf(value)
  const named = value instanceof Typed || value instanceof EnumItem ? value.type : null
  const type = entity?.combination.name ?? (named && spellingOf(named))
  if (type === null) return factOf(expression, env)
  const [subject, shown] = [subjectOf(expression, env), showValue(value)]
  if (entity && !(entity instanceof Instance)) return `${subject} is a derived ${type}`
  return `${subject === shown ? subject : `${subject} (${shown})`} is ${withArticle(type)}`
}

/** `SCHEMA.NAME` as `name`, and `SCHEMA.ENTITY.ATTRIBUTE` as `entity.attribute`. */
export function typeNameOf(value: Value, { compiler: { machine } }: Environment): string {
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

/** What the members of a collection are called. */
export function memberNoun(source: Expression, env: Environment): { noun: string; plural: string } {
  if (source.kind === 'query') return memberNoun(source.source, env)
  const usage = usageIn(source)
  const role = usage && typeNameOf(env.valueOf(usage.role), env)
  if (role === '') return { noun: 'user', plural: 'users' }
  const name =
    role?.split('.')[0] ??
    (source.kind === 'name' && source.target?.kind === 'entity' ? spellingOf(source.target) : null)
  const result =
    source.kind === 'call' && source.callee.target?.kind === 'function' ? source.callee.target.syntax.result : null
  const noun = name ?? elementName(result)
  return noun ? { noun, plural: noun } : { noun: 'member', plural: 'members' }
}

function elementName(type: Type | null): string | null {
  const actual = type && actualType(type)
  const element = actual?.kind === 'aggregate' && actual.element.kind === 'named' ? actual.element.target : null
  return element?.kind === 'entity' ? spellingOf(element) : null
}

/** What the nested QUERYs of a collection ask of a member, as in ` whose name is 'a'`. Empty for any other collection. */
export function clausesOf(collection: Expression, env: Environment, inner: readonly Variable[] = []): string {
  if (collection.kind !== 'query') return ''
  const earlier = clausesOf(collection.source, env, inner)
  const own = new Clause(collection, env, [...inner, collection.variable]).of(collection.condition, true)
  return `${earlier}${earlier && ' and'} ${own}`
}

/** `exactly 1 of a, b or c`. */
export function describeTypeChoice(names: Expression, { low, high }: Count, env: Environment): string {
  const choices = env.membersOf(names).map((name) => typeNameOf(name, env))
  if (low === choices.length) return listed(choices.map(withArticle), 'and')
  return `${describeRange(low, high)} of ${listed(choices, high === 0 || low > 1 ? 'and' : 'or', 8)}`
}

/** Puts a QUERY's condition in words, for no particular member. */
class Clause {
  constructor(
    private readonly query: Query,
    private readonly env: Environment,
    /** The variables that have no value in the environment. */
    private readonly unbound: readonly Variable[],
  ) {}

  of(condition: Expression, wanted: boolean): string {
    if (condition.kind === 'unary' && condition.operator === 'NOT') return this.of(condition.operand, !wanted)
    if (condition.kind === 'binary' && (condition.operator === 'AND' || condition.operator === 'OR')) {
      const parts = chainOf(condition, condition.operator).map((part) => this.of(part, wanted))
      if ((condition.operator === 'AND') === wanted) return listed(parts, 'and', 4)
      return condition === this.query.condition ? listed(parts, 'or', 4) : `(${listed(parts, 'or', 4)})`
    }
    const text = (): string => plainTextOf(condition, this.env, 90)
    return this.simple(condition, wanted) ?? `where ${wanted ? text() : `NOT (${text()})`}`
  }

  private simple(condition: Expression, wanted: boolean): string | null {
    const is = wanted ? 'is' : 'is not'
    if (condition.kind === 'binary' && condition.operator === 'IN') {
      const { left, right } = condition
      const typed = argumentsOf(right, 'typeof')?.[0]
      if (typed && isLiteral(left))
        return this.about(typed, `${is} ${withArticle(typeNameOf(this.env.valueOf(left), this.env))}`)
      if (mentions(right, this.query.variable))
        return this.about(right, `${wanted ? 'include' : 'lack'} ${this.outside(left)}`)
      const choices =
        isLiteral(right) &&
        aggregateOf(this.env.valueOf(right))
          ?.toArray()
          .map((one) => showValue(one))
      return this.about(left, `${is} ${choices ? listed(choices, 'or') : `among ${this.outside(right)}`}`)
    }
    const written = neededComparison(condition, wanted)
    if (!written) return null
    const count = neededCount(written)
    if (count?.collections.length === 1) return this.count(count)
    const { subject, operator, limit } = mentions(written.subject, this.query.variable) ? written : mirrored(written)
    return this.about(subject, `is ${relationOf(operator)}${this.outside(limit)}`)
  }

  private count(count: Count): string | null {
    const [collection] = count.collections
    const choice = typeChoiceIn(collection)
    if (choice) return this.about(choice.subject, `is ${describeTypeChoice(choice.names, count, this.env)}`)
    const source = sourceOf(collection)
    const { noun, plural } = memberNoun(source, this.env)
    const number = describeNumber(count.low, count.high, noun, plural) + clausesOf(collection, this.env, this.unbound)
    const usage = usageIn(source)
    return usage ? this.about(usage.target, `is used by ${number}`) : this.about(source, `has ${number}`)
  }

  /** `that …` of the member itself, and `whose x.y …` of its attributes. */
  private about(subject: Expression, predicate: string): string | null {
    const path = this.pathTo(subject)
    return path && `${path.length === 0 ? 'that' : `whose ${path.join('.')}`} ${predicate}`
  }

  private pathTo(expression: Expression): string[] | null {
    if (isVariable(expression, this.query.variable)) return []
    const [base, selector] = splitAccess(expression) ?? []
    const path = base && this.pathTo(base)
    return path && selector ? [...path, selector.hint ? spellingOf(selector.hint) : selector.name] : null
  }

  private outside(expression: Expression): string {
    const isUnbound = someWithin(expression, (part) => this.unbound.some((variable) => isVariable(part, variable)))
    return isUnbound ? plainTextOf(expression, this.env) : subjectOf(expression, this.env)
  }
}
