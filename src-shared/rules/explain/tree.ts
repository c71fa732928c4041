import { spellingOf } from '../../express/spelling'
import type { Expression, Query, Statement } from '../../express/syntax'
import { operandsOf, partsOf } from '../../express/walk'
import { asUnevaluable } from '../budget'
import { chainOf, isLiteral } from '../compile/analysis'
import { slotFor, splitAccess } from '../compile/attributes'
import { Unit } from '../compile/unit'
import { entityOf } from '../model/instance'
import { logicalOf, type Value } from '../values'
import { blamedOperands, blameWithin, type Blame } from './blame'
import { neededComparison, neededCount } from './comparisons'
import { membersOf } from './counts'
import { gap, paged, type Part } from './part'
import { Site } from './site'
import { traceCall, type Trace } from './trace'

const LONGEST_TEXT = 600

/** What the rule needs of a part: a truth value, more or fewer members, or nothing of its own. */
type Need = boolean | 'more' | 'fewer' | 'operand' | null

export function partOf(expression: Expression, site: Site, need: Need): Part {
  const isLeaf = isLiteral(expression) || (shownOperands(expression).length === 0 && !bodyOf(expression, site, null))
  return {
    role: 'expression',
    text: site.textOf(expression, LONGEST_TEXT),
    place: { source: site.unit.source, span: expression },
    value: () => site.valueOf(expression),
    isBlamed: need !== null,
    children: isLeaf ? null : () => childrenOf(expression, site, need),
  }
}

function shownOperands(expression: Expression): Expression[] {
  const operator = expression.kind === 'binary' && expression.operator
  const isChain = operator === 'AND' || operator === 'OR'
  const access = splitAccess(expression)
  const operands = isChain ? chainOf(expression, operator) : access ? [access[0]] : operandsOf(expression)
  return operands.filter((operand) => !isLiteral(operand) && !(access && operand.kind === 'self'))
}

function childrenOf(expression: Expression, site: Site, need: Need): Part[] {
  if (expression.kind === 'query') return [partOf(expression.source, site, null), ...membersIn(expression, site, need)]
  const body = bodyOf(expression, site, need)
  const needOf = needsBelow(expression, site, need)
  return [
    ...shownOperands(expression).map((operand) => partOf(operand, site, needOf(operand))),
    ...(body ? [body] : []),
  ]
}

function needsBelow(expression: Expression, site: Site, need: Need): (operand: Expression) => Need {
  if (need === 'more' || need === 'fewer') return () => need
  if (typeof need !== 'boolean') return () => null
  const blamed = blamedOperands({ expression, site, wanted: need })
  if (blamed.length > 0) return (operand) => blamed.find((blame) => blame.expression === operand)?.wanted ?? null
  const comparison = neededComparison(expression, need)
  const count = comparison && neededCount(comparison)
  if (!count)
    return () => (expression.kind === 'call' && expression.callee.target?.kind === 'function' ? null : 'operand')
  const size = count.collections.reduce((sum, collection) => sum + membersOf(collection, site).length, 0)
  return () => (size < count.low ? 'more' : 'fewer')
}

/** The members that the QUERY selects or, where it selects too few, those that it passes over. */
function membersIn(query: Query, site: Site, need: Need): Part[] {
  const selected = membersOf(query, site).filter((member) => member !== null)
  const chosen = new Set<Value>(selected)
  const showsOthers = need === 'more' || selected.length === 0
  const members = showsOthers
    ? [...selected, ...membersOf(query.source, site).filter((member) => !chosen.has(member))]
    : selected
  return paged(members, (member): Part => {
    const isBlamed = need === (chosen.has(member) ? 'fewer' : 'more')
    const inner = site.with(query.variable, member)
    const blameOf = (): Need =>
      isBlamed && logicalOf(inner.valueOf(query.condition)) === chosen.has(member) ? !chosen.has(member) : null
    const place = { source: site.unit.source, span: query.variable }
    return {
      role: 'member',
      text: site.textOf(query.variable),
      place,
      value: () => member,
      isBlamed,
      children: () => [partOf(query.condition, inner, blameOf())],
    }
  })
}

function bodyOf(expression: Expression, site: Site, need: Need): Part | null {
  const target = expression.kind === 'call' ? expression.callee.target : null
  if (expression.kind === 'call' && target?.kind === 'function' && !target.parent) {
    const children = (): Part[] => {
      const trace = traceCall(expression, site)
      return trace ? stepsOf(trace, typeof need === 'boolean' ? blameWithin(expression, site, need, trace) : null) : []
    }
    const place = { source: target.schema.source, span: target.syntax }
    return {
      role: 'body',
      text: `FUNCTION ${spellingOf(target)}`,
      place,
      value: null,
      isBlamed: typeof need === 'boolean',
      children,
    }
  }

  const [base, selector] = splitAccess(expression) ?? []
  const hint = selector?.hint
  if (!base || !selector || hint?.role === 'inverse') return null
  const holder = attempted(() => entityOf(site.valueOf(base)))
  const attribute = holder && slotFor(holder.shape, selector)?.attribute
  const derivation = attribute?.syntax.derivation
  if (!attribute || !derivation) return null
  const { source } = attribute.owner.schema
  const unit = new Unit(site.unit.machine, source)
  const children = (): Part[] => [partOf(derivation, new Site(unit, unit.newFrame(holder), site.topic), null)]
  const text = `DERIVE ${spellingOf(attribute.owner)}.${spellingOf(attribute)}`
  return { role: 'body', text, place: { source, span: attribute.syntax }, value: null, isBlamed: false, children }
}

/** A part that cannot be evaluated says so in its own line. */
function attempted<Result>(evaluate: () => Result): Result | null {
  try {
    return evaluate()
  } catch (error) {
    asUnevaluable(error)
    return null
  }
}

/** The statements that ran, each with the value of its expression. */
export function stepsOf({ steps }: Trace, decision: Blame | null): Part[] {
  return steps.flatMap(({ statement, site, serial }, at) => {
    const skipped = serial - (at === 0 ? 0 : steps[at - 1].serial + 1)
    const expression = decidingExpression(statement)
    const need = decision && decision.site === site ? decision.wanted : null
    const inner = expression && partOf(expression, site, need)
    const nested = partsOf(statement)[1].at(0)
    const head = { start: statement.start, end: nested?.start ?? statement.end }
    const step: Part = {
      role: 'statement',
      text: site
        .textOf(statement.kind === 'case' ? { ...head, end: statement.selector.end } : head, LONGEST_TEXT)
        .trim(),
      place: { source: site.unit.source, span: head },
      value: inner?.value ?? null,
      isBlamed: need !== null,
      children: inner?.children ?? null,
    }
    return skipped > 0 ? [gap(skipped, 'statement'), step] : step
  })
}

function decidingExpression(statement: Statement): Expression | null {
  if (statement.kind === 'assignment' || statement.kind === 'return') return statement.value
  return statement.kind === 'if' ? statement.condition : statement.kind === 'case' ? statement.selector : null
}
