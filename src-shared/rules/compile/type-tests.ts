import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm } from '../../express/schema'
import type { Source } from '../../express/source'
import type { Expression, Statement, Variable } from '../../express/syntax'
import { argumentsOf, isLiteral, isVariable, operandsOf, partsOf } from '../../express/walk'
import type { Aggregate } from '../aggregate'
import type { Machine } from '../machine'
import { EntityValue } from '../population/instance'
import type { Value } from '../values'
import { placeOf, type Code } from './frame'

// Most of what published rules ask is which entities an instance is of. Such an expression has one value for each
// combination of entities, so it is evaluated once for each.

/** The expression whose type alone decides this one, if there is one. */
export function typeSubjectOf(expression: Expression, source: Source): Expression | null {
  if (argumentsOf(expression, 'typeof')) return null
  const subjects: Expression[] = []
  if (!collectSubjects(expression, subjects) || subjects.length === 0) return null
  const [first, ...others] = subjects
  return others.every((other) => source.textOf(other) === source.textOf(first)) ? first : null
}

/** False where the expression depends on more than literals and the types of the subjects. */
function collectSubjects(expression: Expression, subjects: Expression[]): boolean {
  const within = (part: Expression): boolean => collectSubjects(part, subjects)
  const { kind } = expression
  if (kind === 'binary' || kind === 'unary' || kind === 'interval') return operandsOf(expression).every(within)
  if (kind !== 'call') return isLiteral(expression)
  const { args, callee } = expression
  const { target } = callee
  if (argumentsOf(expression, 'sizeof')) return args.every(within)
  if (argumentsOf(expression, 'typeof')) return args.length === 1 && subjects.push(args[0]) > 0
  if (target?.kind !== 'function' || args.length !== target.syntax.parameters.length) return false
  const others = args.filter((argument) => !isLiteral(argument))
  if (others.length !== 1 || !asksOnlyType(target, target.syntax.parameters[args.indexOf(others[0])])) return false
  return subjects.push(others[0]) > 0
}

const typeParameters = new WeakMap<Variable, boolean>()

/** Whether a function reads nothing of the file but the type of this parameter, and whether it exists. */
function asksOnlyType({ syntax, parent, nested }: Algorithm, parameter: Variable): boolean {
  const isHarmless = (expression: Expression): boolean => {
    const tested = argumentsOf(expression, 'typeof') ?? argumentsOf(expression, 'exists')
    if (tested && isVariable(tested[0], parameter)) return true
    if (expression.kind === 'name') return expression.target?.kind === 'variable' && expression.target !== parameter
    if (expression.kind === 'call' && expression.callee.target?.kind !== 'built-in-function') return false
    return operandsOf(expression).every(isHarmless)
  }
  const areHarmless = (statements: Statement[]): boolean =>
    statements.map(partsOf).every(([expressions, inner]) => expressions.every(isHarmless) && areHarmless(inner))
  return getOrAdd(
    typeParameters,
    parameter,
    () =>
      parameter.type?.kind === 'generic' &&
      !parent &&
      nested.size === 0 &&
      syntax.locals.length === 0 &&
      areHarmless(syntax.body),
  )
}

/** Runs `whole` only for the first subject of each type. */
export function cachedByType(subject: Code, whole: Code, { typeNames }: Machine): Code {
  const byCombination: (Value | undefined)[] = []
  let byNames: Map<Aggregate | null, Value> | undefined
  const place = placeOf(subject)
  return (frame) => {
    const value = place < 0 ? subject(frame) : frame[place]
    if (value instanceof EntityValue) {
      const known = byCombination[value.combination.index]
      return known === undefined ? (byCombination[value.combination.index] = whole(frame)) : known
    }
    const names = value === null ? null : typeNames.typeOf(value)
    let known = (byNames ??= new Map<Aggregate | null, Value>()).get(names)
    if (known === undefined) byNames.set(names, (known = whole(frame)))
    return known
  }
}
