import type { Algorithm, Binding } from '../../express/schema'
import type { Expression, Statement, Type, Variable } from '../../express/syntax'
import { constantString, operandsOf, partsOf } from '../../express/walk'

/**
 * A hash of what a function does. It ignores what long forms vary: layout, remarks, letter case, brackets, the names
 * and order of variables, `BY 1`, and the schema's name inside strings. It covers the functions that it calls.
 */
export function fingerprintOf(algorithm: Algorithm): string {
  return hash(new CanonicalText(algorithm, []).text)
}

/** FNV-1a, 64 bits. */
function hash(text: string): string {
  let value = 0xcbf29ce484222325n
  for (let at = 0; at < text.length; at++)
    value = BigInt.asUintN(64, (value ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n)
  return value.toString(16).padStart(16, '0')
}

class CanonicalText {
  readonly text: string
  private readonly variables: Variable[] = []
  private readonly callers: Algorithm[]

  constructor(algorithm: Algorithm, outer: Algorithm[]) {
    const { parameters, result, locals, body } = algorithm.syntax
    this.callers = [...outer, algorithm]
    const head = parameters.map((parameter) => this.variable(parameter)).join()
    const statements = this.statements(body)
    const initials = locals.flatMap((local) =>
      local.initial ? this.variable(local) + this.expression(local.initial) : [],
    )
    this.text = `${head}:${typeText(result)}${statements}${initials.sort().join()}`
  }

  private variable(variable: Variable): string {
    if (this.variables.includes(variable)) return `v${this.variables.indexOf(variable)}`
    return `v${this.variables.push(variable) - 1}:${typeText(variable.type)}`
  }

  private statements(statements: readonly Statement[]): string {
    return `{${statements.map((statement) => this.statement(statement)).join(';')}}`
  }

  private statement(statement: Statement): string {
    const [expressions, nested] = partsOf(statement)
    let detail = ''
    let operands = expressions
    if (statement.kind === 'if') detail = String(statement.then.length)
    else if (statement.kind === 'alias') detail = this.variable(statement.variable)
    else if (statement.kind === 'case') detail = statement.branches.map(({ labels }) => labels.length).join()
    else if (statement.kind === 'repeat') {
      const { counter } = statement
      const by = counter?.by?.kind === 'integer' && counter.by.value === 1 ? counter.by : null
      operands = expressions.filter((operand) => operand !== by)
      detail = [counter && this.variable(counter.variable), !statement.while, !statement.until].join()
    }
    return `${statement.kind} ${detail}${this.operands(operands)}${this.statements(nested)}`
  }

  private operands(operands: readonly Expression[]): string {
    return `(${operands.map((operand) => this.expression(operand)).join()})`
  }

  private expression(expression: Expression): string {
    const text = constantString(expression)
    if (text !== undefined) return JSON.stringify(this.withoutSchemaName(text))
    return `${expression.kind} ${this.detail(expression)}${this.operands(operandsOf(expression))}`
  }

  /** A prefix other than the schema's own name stays: it names nothing, so the function behaves differently. */
  private withoutSchemaName(text: string): string {
    const prefix = `${this.callers[0].schema.name.toUpperCase()}.`
    return text.startsWith(prefix) ? `*.${text.slice(prefix.length)}` : text
  }

  private detail(expression: Expression): string {
    switch (expression.kind) {
      case 'name':
        return this.binding(expression.target)
      case 'call':
        return this.binding(expression.callee.target)
      case 'attribute':
        return expression.attribute.name
      case 'group':
        return expression.entity.name
      case 'query':
        return this.variable(expression.variable)
      case 'interval':
        return expression.lowOperator + expression.highOperator
      case 'initializer':
        return expression.elements.map(({ repetitions }) => (repetitions ? ':' : '')).join()
      default:
        return 'operator' in expression ? expression.operator : 'value' in expression ? String(expression.value) : ''
    }
  }

  private binding(target: Binding | null): string {
    if (target?.kind === 'variable') return this.variable(target)
    if (target?.kind !== 'function' && target?.kind !== 'procedure')
      return `${target?.kind ?? '?'} ${target?.name ?? ''}`
    const depth = this.callers.indexOf(target)
    return depth < 0 ? `<${new CanonicalText(target, this.callers).text}>` : `^${this.callers.length - depth}`
  }
}

/** Only the kind of aggregate changes what a variable holds. */
function typeText(type: Type | null): string {
  return type?.kind === 'aggregate' ? `${type.aggregate} of ${typeText(type.element)}` : ''
}
