import { listed } from '../../common/wording'
import { spellingOf } from '../../express/spelling'
import type { Expression, Query, Type, Variable } from '../../express/syntax'
import { seenThrough } from '../../express/types'
import { aggregateOf } from '../aggregate'
import { argumentsOf, chainOf, isLiteral, isVariable, mentions, someWithin } from '../compile/analysis'
import { splitAccess } from '../compile/attributes'
import { mirrored, neededComparison, neededCount, relationOf, typeChoiceIn, type Count } from './comparisons'
import { describeNumber, describeRange, showValue, withArticle } from './phrases'
import type { Site } from './site'
import { plainTextOf, subjectOf, typeNameOf, usageIn } from './subjects'

/** What the members of a collection are called. */
export function memberNoun(source: Expression, site: Site): { noun: string; plural: string } {
  if (source.kind === 'query') return memberNoun(source.source, site)
  const usage = usageIn(source)
  const role = usage && typeNameOf(site.valueOf(usage.role), site)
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
  const actual = type && seenThrough(type)
  const element = actual?.kind === 'aggregate' && actual.element.kind === 'named' ? actual.element.target : null
  return element?.kind === 'entity' ? spellingOf(element) : null
}

/** What the nested QUERYs of a collection ask of a member, as in ` whose name is 'a'`. Empty for any other collection. */
export function clausesOf(collection: Expression, site: Site, inner: readonly Variable[] = []): string {
  if (collection.kind !== 'query') return ''
  const earlier = clausesOf(collection.source, site, inner)
  const own = new Clause(collection, site, [...inner, collection.variable]).of(collection.condition, true)
  return `${earlier}${earlier && ' and'} ${own}`
}

/** `exactly 1 of a, b or c`. */
export function describeTypeChoice(names: Expression, { low, high }: Count, site: Site): string {
  const choices = (aggregateOf(site.valueOf(names))?.toArray() ?? []).map((name) => typeNameOf(name, site))
  if (low === choices.length) return listed(choices.map(withArticle), 'and')
  return `${describeRange(low, high)} of ${listed(choices, high === 0 || low > 1 ? 'and' : 'or', 8)}`
}

/** Puts a QUERY's condition in words, with no member at hand. */
class Clause {
  constructor(
    private readonly query: Query,
    private readonly site: Site,
    /** The variables that have no value at the site. */
    private readonly unbound: readonly Variable[],
  ) {}

  of(condition: Expression, wanted: boolean): string {
    if (condition.kind === 'unary' && condition.operator === 'NOT') return this.of(condition.operand, !wanted)
    if (condition.kind === 'binary' && (condition.operator === 'AND' || condition.operator === 'OR')) {
      const parts = chainOf(condition, condition.operator).map((part) => this.of(part, wanted))
      if ((condition.operator === 'AND') === wanted) return listed(parts, 'and', 4)
      return condition === this.query.condition ? listed(parts, 'or', 4) : `(${listed(parts, 'or', 4)})`
    }
    const text = (): string => plainTextOf(condition, this.site, 90)
    return this.simple(condition, wanted) ?? `where ${wanted ? text() : `NOT (${text()})`}`
  }

  private simple(condition: Expression, wanted: boolean): string | null {
    const is = wanted ? 'is' : 'is not'
    if (condition.kind === 'binary' && condition.operator === 'IN') {
      const { left, right } = condition
      const typed = argumentsOf(right, 'typeof')?.[0]
      if (typed && isLiteral(left))
        return this.about(typed, `${is} ${withArticle(typeNameOf(this.site.valueOf(left), this.site))}`)
      if (mentions(right, this.query.variable))
        return this.about(right, `${wanted ? 'include' : 'lack'} ${this.outside(left)}`)
      const choices = isLiteral(right) && aggregateOf(this.site.valueOf(right))?.toArray()
      return this.about(
        left,
        `${is} ${
          choices
            ? listed(
                choices.map((one) => showValue(one)),
                'or',
              )
            : `among ${this.outside(right)}`
        }`,
      )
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
    if (choice) return this.about(choice.subject, `is ${describeTypeChoice(choice.names, count, this.site)}`)
    let source = collection
    while (source.kind === 'query') source = source.source
    const { noun, plural } = memberNoun(source, this.site)
    const number = describeNumber(count.low, count.high, noun, plural) + clausesOf(collection, this.site, this.unbound)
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
    return isUnbound ? plainTextOf(expression, this.site) : subjectOf(expression, this.site)
  }
}
