import type { Expression, Statement, Variable } from '../../express/syntax'
import { partsOf, someWithin } from '../../express/walk'
import { UNKNOWN } from '../values'
import { meets, type Goal } from './requirement'

type Verdict = 'right' | 'wrong'

const within = (statements: readonly Statement[]): Statement[] =>
  statements.flatMap((statement) => [statement, ...within(partsOf(statement)[1])])

const variableIn = (expression: Expression): Variable | null =>
  expression.kind === 'name' && expression.target?.kind === 'variable' ? expression.target : null

const cache = new WeakMap<readonly Statement[], Branches[]>()

/** Which branches of a function settle its answer, by returning a literal or by setting a flag that it returns. */
export class Branches {
  readonly isRecursive: boolean
  /** The flags, each with the value that gives the right answer. */
  private readonly flags = new Map<Variable, boolean>()
  private readonly verdicts = new Map<readonly Statement[], Verdict | null>()
  /** Before this offset, a flag that is set right could still be overruled. */
  private readonly settledFrom: number

  static of(body: readonly Statement[], goal: Goal): Branches {
    const known = cache.get(body) ?? []
    cache.set(body, known)
    return (known[Number(goal.wanted) + 2 * Number(goal.isStrict)] ??= new Branches(body, goal))
  }

  private constructor(
    body: readonly Statement[],
    private readonly goal: Goal,
  ) {
    const callsItself = (part: Expression): boolean =>
      part.kind === 'call' && part.callee.target?.kind === 'function' && part.callee.target.syntax.body === body
    this.isRecursive = within(body).some((statement) =>
      partsOf(statement)[0].some((expression) => someWithin(expression, callsItself)),
    )
    for (const statement of within(body))
      if (statement.kind === 'return' && statement.value) this.findFlags(statement.value, goal.wanted)
    const overrules = (statement: Statement): boolean => {
      if (statement.kind === 'assignment') return this.isFlag(statement.place) && this.verdictOf(statement) !== 'right'
      if (statement.kind !== 'return' || !statement.value) return false
      const { value } = statement
      return !this.isFlag(value.kind === 'unary' ? value.operand : value) && this.verdictOf(statement) !== 'right'
    }
    this.settledFrom =
      this.flags.size > 1 ? Infinity : (body.findLast((statement) => within([statement]).some(overrules))?.end ?? 0)
  }

  goodValueOf(variable: Variable): boolean | undefined {
    return this.flags.get(variable)
  }

  /** The answer that running these statements is sure to give, if any. */
  verdictOfBranch(statements: readonly Statement[]): Verdict | null {
    let verdict = this.verdicts.get(statements)
    if (verdict !== undefined) return verdict
    const first = statements.find(
      (statement) => this.hasSay([statement]) || statement.kind === 'skip' || statement.kind === 'escape',
    )
    verdict = !first ? null : first.kind === 'block' ? this.verdictOfBranch(first.body) : this.verdictOf(first)
    if (verdict === 'right' && first?.kind === 'assignment' && first.start < this.settledFrom) verdict = null
    this.verdicts.set(statements, verdict)
    return verdict
  }

  /** Whether they return, or set a flag. */
  hasSay(statements: readonly Statement[]): boolean {
    return statements.some(
      (statement) =>
        statement.kind === 'return' ||
        (statement.kind === 'assignment' && this.isFlag(statement.place)) ||
        this.hasSay(partsOf(statement)[1]),
    )
  }

  private findFlags(value: Expression, wanted: boolean): void {
    const variable = variableIn(value)
    if (variable) this.flags.set(variable, wanted)
    if (value.kind === 'unary') this.findFlags(value.operand, !wanted)
    if (value.kind !== 'binary') return
    const { operator, left, right } = value
    if (operator === (wanted ? 'AND' : 'OR')) for (const side of [left, right]) this.findFlags(side, wanted)
    if (operator === '=' && right.kind === 'logical' && right.value !== 'unknown')
      this.findFlags(left, right.value === wanted)
  }

  private isFlag(place: Expression): boolean {
    const variable = variableIn(place)
    return variable !== null && this.flags.has(variable)
  }

  private verdictOf(statement: Statement): Verdict | null {
    if (statement.kind !== 'return' && statement.kind !== 'assignment') return null
    const { value } = statement
    if (value?.kind !== 'logical' && value?.kind !== 'indeterminate') return null
    const variable = statement.kind === 'assignment' ? variableIn(statement.place) : null
    const wanted = (variable && this.flags.get(variable)) ?? this.goal.wanted
    const truth = value.kind === 'logical' && value.value !== 'unknown' ? value.value : UNKNOWN
    return meets(truth, { ...this.goal, wanted }) ? 'right' : 'wrong'
  }
}
