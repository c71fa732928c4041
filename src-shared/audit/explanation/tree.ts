import type { Span } from '../../common/finding'
import { counted } from '../../common/wording'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import type { Expression, Query, Statement } from '../../express/syntax'
import { chainOf, isLiteral, operandsOf, partsOf } from '../../express/walk'
import type { Aggregate } from '../../rules/aggregate'
import { asUnevaluable } from '../../rules/budget'
import { slotFor, splitAccess } from '../../rules/compile/attributes'
import { blamedOperands, blameWithin, traceCall, type Blame, type Trace } from '../../rules/explain/blame'
import { neededComparison, neededCount } from '../../rules/explain/comparisons'
import { Environment } from '../../rules/explain/environment'
import { entityOf } from '../../rules/population/instance'
import { logicalOf, type Value } from '../../rules/values'

/** One line of an explanation. Nothing is evaluated until it is asked for, so the tree may be infinite. */
export interface RuleNode {
  /** A `body` is a function or derivation to step into. A `gap` stands for omitted lines, its children. */
  role: 'expression' | 'member' | 'body' | 'statement' | 'contents' | 'gap'
  text: string
  place: { source: Source; span: Span } | null
  value: (() => Value) | null
  /** Whether it is on the path from the rule to the condition that made it FALSE. */
  isBlamed: boolean
  /** For a condition on that path: the value that the rule needs of it. */
  condition?: { expression: Expression; wanted: boolean }
  children: (() => RuleNode[]) | null
}

const MEMBERS_PER_PAGE = 20

export function plainNode(role: RuleNode['role'], text: string, rest: Partial<RuleNode> = {}): RuleNode {
  return { role, text, place: null, value: null, isBlamed: false, children: null, ...rest }
}

function gap(count: number, what: string, children: RuleNode['children'] = null): RuleNode {
  return plainNode('gap', counted(count, what), { children })
}

/** The first few, and a gap that opens into the next few. */
function paged(members: readonly Value[], nodeOf: (member: Value, at: number) => RuleNode, from = 0): RuleNode[] {
  const end = from + MEMBERS_PER_PAGE
  const nodes = members.slice(from, end).map((member, at) => nodeOf(member, from + at))
  if (end >= members.length) return nodes
  return [...nodes, gap(members.length - end, 'more member', () => paged(members, nodeOf, end))]
}

export function contentsOf(members: Aggregate): RuleNode {
  const children = (): RuleNode[] =>
    paged(members.toArray(), (member, at) => plainNode('contents', `member ${at + 1}`, { value: () => member }))
  return plainNode('contents', 'its members', { children })
}

const MAX_TEXT_LENGTH = 600

/** What the rule needs of an expression: a truth value, more or fewer members, or nothing in particular. */
type Need = boolean | 'more' | 'fewer' | 'operand' | null

export function nodeOf(expression: Expression, env: Environment, need: Need): RuleNode {
  const isLeaf = isLiteral(expression) || (shownOperands(expression).length === 0 && !bodyOf(expression, env, null))
  return {
    role: 'expression',
    text: env.textOf(expression, MAX_TEXT_LENGTH),
    place: { source: env.compiler.source, span: expression },
    value: () => env.valueOf(expression),
    isBlamed: need !== null,
    condition: typeof need === 'boolean' ? { expression, wanted: need } : undefined,
    children: isLeaf ? null : () => childrenOf(expression, env, need),
  }
}

function shownOperands(expression: Expression): Expression[] {
  const operator = expression.kind === 'binary' && expression.operator
  const isChain = operator === 'AND' || operator === 'OR'
  const access = splitAccess(expression)
  const operands = isChain ? chainOf(expression, operator) : access ? [access[0]] : operandsOf(expression)
  return operands.filter((operand) => !isLiteral(operand) && !(access && operand.kind === 'self'))
}

function childrenOf(expression: Expression, env: Environment, need: Need): RuleNode[] {
  if (expression.kind === 'query') return [nodeOf(expression.source, env, null), ...membersIn(expression, env, need)]
  const body = bodyOf(expression, env, need)
  const needOf = needsBelow(expression, env, need)
  return [...shownOperands(expression).map((operand) => nodeOf(operand, env, needOf(operand))), ...(body ? [body] : [])]
}

function needsBelow(expression: Expression, env: Environment, need: Need): (operand: Expression) => Need {
  if (need === 'more' || need === 'fewer') return () => need
  if (typeof need !== 'boolean') return () => null
  const blamed = blamedOperands({ expression, env, wanted: need })
  if (blamed.length > 0) return (operand) => blamed.find((blame) => blame.expression === operand)?.wanted ?? null
  const comparison = neededComparison(expression, need)
  const count = comparison && neededCount(comparison)
  if (!count)
    return () => (expression.kind === 'call' && expression.callee.target?.kind === 'function' ? null : 'operand')
  const size = count.collections.reduce((sum, collection) => sum + env.membersOf(collection).length, 0)
  return () => (size < count.low ? 'more' : 'fewer')
}

/** The members that the QUERY selects or, where it selects too few, those that it passes over. */
function membersIn(query: Query, env: Environment, need: Need): RuleNode[] {
  const selected = env.membersOf(query).filter((member) => member !== null)
  const chosen = new Set<Value>(selected)
  const showsOthers = need === 'more' || selected.length === 0
  const members = showsOthers
    ? [...selected, ...env.membersOf(query.source).filter((member) => !chosen.has(member))]
    : selected
  return paged(members, (member): RuleNode => {
    const isBlamed = need === (chosen.has(member) ? 'fewer' : 'more')
    const inner = env.with(query.variable, member)
    const blameOf = (): Need =>
      isBlamed && logicalOf(inner.valueOf(query.condition)) === chosen.has(member) ? !chosen.has(member) : null
    const place = { source: env.compiler.source, span: query.variable }
    return {
      role: 'member',
      text: env.textOf(query.variable),
      place,
      value: () => member,
      isBlamed,
      children: () => [nodeOf(query.condition, inner, blameOf())],
    }
  })
}

function bodyOf(expression: Expression, env: Environment, need: Need): RuleNode | null {
  const target = expression.kind === 'call' ? expression.callee.target : null
  if (expression.kind === 'call' && target?.kind === 'function' && !target.parent) {
    const children = (): RuleNode[] => {
      const trace = traceCall(expression, env)
      return trace ? stepsOf(trace, typeof need === 'boolean' ? blameWithin(expression, env, need, trace) : null) : []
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
  const holder = attempted(() => entityOf(env.valueOf(base)))
  const attribute = holder && slotFor(holder.combination, selector)?.attribute
  const derivation = attribute?.syntax.derivation
  if (!attribute || !derivation) return null
  const { source } = attribute.owner.schema
  const children = (): RuleNode[] => [nodeOf(derivation, Environment.of(env.machine, source, holder, env.topic), null)]
  const text = `DERIVE ${spellingOf(attribute.owner)}.${spellingOf(attribute)}`
  return { role: 'body', text, place: { source, span: attribute.syntax }, value: null, isBlamed: false, children }
}

/** Null on failure. The node that cannot be evaluated reports that in its own line. */
function attempted<Result>(evaluate: () => Result): Result | null {
  try {
    return evaluate()
  } catch (error) {
    asUnevaluable(error)
    return null
  }
}

/** The statements that ran, each with the value of its expression. */
export function stepsOf({ steps }: Trace, decision: Blame | null): RuleNode[] {
  return steps.flatMap(({ statement, env, serial }, at) => {
    const skipped = serial - (at === 0 ? 0 : steps[at - 1].serial + 1)
    const expression = decidingExpression(statement)
    const need = decision && decision.env === env ? decision.wanted : null
    const inner = expression && nodeOf(expression, env, need)
    const nested = partsOf(statement)[1].at(0)
    const head = { start: statement.start, end: nested?.start ?? statement.end }
    const step: RuleNode = {
      role: 'statement',
      text: env
        .textOf(statement.kind === 'case' ? { ...head, end: statement.selector.end } : head, MAX_TEXT_LENGTH)
        .trim(),
      place: { source: env.compiler.source, span: head },
      value: inner?.value ?? null,
      isBlamed: need !== null,
      condition: inner?.condition,
      children: inner?.children ?? null,
    }
    return skipped > 0 ? [gap(skipped, 'statement'), step] : step
  })
}

function decidingExpression(statement: Statement): Expression | null {
  if (statement.kind === 'assignment' || statement.kind === 'return') return statement.value
  return statement.kind === 'if' ? statement.condition : statement.kind === 'case' ? statement.selector : null
}
