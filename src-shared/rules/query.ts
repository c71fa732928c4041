import type { Finding, PlacedFinding } from '../common/finding'
import type { OnProgress } from '../common/progress'
import { didYouMean } from '../common/wording'
import { lintQuery } from '../express/lints/lints'
import { IN_WORDS, operandMismatch } from '../express/lints/operand-mismatch'
import type { StaticType } from '../express/lints/static-types'
import { parseExpression } from '../express/parse/parse'
import { reachedTypes } from '../express/reach'
import { resolveExpression } from '../express/resolve/expressions'
import { Scope } from '../express/resolve/scope'
import type { Declared, Schema } from '../express/schema'
import { placedFindings } from '../express/schema-set'
import { Source } from '../express/source'
import type { AttributeAccess, BinaryExpression, BinaryOperator, Expression, Type } from '../express/syntax'
import { someWithin } from '../express/walk'
import { NO_ROW } from '../part21/links'
import { Unevaluable } from './budget'
import { Compiler } from './compile/compiler'
import { valueKindOf } from './format-value'
import type { Machine } from './machine'
import { entityOf } from './population/instance'
import type { Engine } from './validator'
import type { Value } from './values'

interface QueryOptions {
  /** Functions, constants and types of the project's own, which the query may use too. */
  declarations?: readonly Declared[]
  /** Called now and then, so that the caller can cancel by throwing. */
  onProgress?: OnProgress
}

export interface QueryResult {
  /** Null too when there is an error. */
  value: Value
  /** The type of the attribute or function that the value, or the aggregate around it, came from. */
  declaredType?: Type
  /** What is wrong with the text, placed in it. With an error among them, there is no value. */
  findings: PlacedFinding[]
}

export function hasFailed({ findings }: { findings: readonly Pick<PlacedFinding, 'severity'>[] }): boolean {
  return findings.some(({ severity }) => severity === 'error')
}

/** What is wrong with a query, found without evaluating it. */
export function checkQuery(engine: Engine, text: string, options: QueryOptions = {}): PlacedFinding[] {
  return placedFindings(read(engine, text, options).source)
}

/** Evaluates an EXPRESS expression over the file. An entity's name stands for its instances, and `#12` for one. */
export function evaluateQuery(engine: Engine, text: string, options: QueryOptions = {}): QueryResult {
  const { machine, checks } = engine
  const { source, expression, type } = read(engine, text, options)
  if (hasFailed(source)) return { value: null, findings: placedFindings(source) }

  const operands = new OperandWatch()
  const evaluate = (part: Expression): Value => {
    const compiler = new Compiler(machine, source)
    compiler.onOperands = (...seen) => operands.note(...seen)
    return compiler.compile(part)(compiler.newFrame())
  }
  machine.budget.heartbeat = () => options.onProgress?.(0)
  try {
    const result = checks.runner.attempt<Omit<QueryResult, 'findings'>>('', 'global', () => ({
      value: evaluate(expression),
      declaredType: type ?? attributeTypeOf(expression, evaluate),
    }))
    operands.report(source)
    if (!(result instanceof Unevaluable)) return { ...result, findings: placedFindings(source) }
    source.report('error', 'unevaluated', result.code, expression, `This could not be evaluated: ${result.message}.`)
    return { value: null, findings: placedFindings(source) }
  } finally {
    machine.budget.heartbeat = undefined
  }
}

function read(
  { machine }: Engine,
  text: string,
  { declarations = [] }: QueryOptions,
): { source: Source; expression: Expression; type: Type | null } {
  const source = new Source('query', text)
  const expression = parseExpression(source)
  const scope = Scope.of(machine.schema, source).with(declarations, [...reachedTypes(machine.schema).keys()])
  const type = resolveExpression(expression, scope)
  lintQuery(expression, source, machine.schema)
  checkQueryNames(machine, source, expression, declarations)
  return { source, expression, type }
}

/** The text alone does not tell the type of `#12.size`; the instance does. */
function attributeTypeOf(expression: Expression, evaluate: (part: Expression) => Value): Type | undefined {
  if (expression.kind === 'index') return attributeTypeOf(expression.base, evaluate)
  if (expression.kind === 'query') return attributeTypeOf(expression.source, evaluate)
  if (expression.kind !== 'attribute' || expression.enumeration) return undefined
  const slots = entityOf(evaluate(expression.base))?.combination.slots
  return slots?.find(({ name }) => name === expression.attribute.name)?.attribute.syntax.type
}

/**
 * Checks a query more strictly than a schema. The file's instances are known, an entity may stand wherever a value
 * may, and a misspelt attribute is an error, since it would silently match nothing.
 */
function checkQueryNames(machine: Machine, source: Source, query: Expression, declarations: readonly Declared[]): void {
  const { schema, population } = machine
  const findingAt = (start: number, code: string): Finding | undefined =>
    source.findings.find((finding) => finding.start === start && finding.code === code)
  const variables: string[] = []
  someWithin(query, (part) => {
    if (part.kind === 'query') variables.push(part.variable.name)
    if (part.kind === 'instance' && population.file.rowOf(part.id) === NO_ROW) {
      source.report('error', 'schema', 'unknown-instance', part, `The file has no #${part.id}.`)
    } else if (part.kind === 'name') {
      const finding = findingAt(part.start, 'unknown-name')
      if (!finding) return false
      const names = [...variables, ...schema.scope.keys(), ...declarations.map(({ name }) => name)]
      const hint = didYouMean(part.name, names) || (/ Did you mean .*/.exec(finding.message)?.[0] ?? '')
      finding.message = `${source.textOf(part)} is not an entity, variable or constant that is known here.${hint}`
    } else if (part.kind === 'attribute' && !part.attribute.target && !part.enumeration) {
      const finding = findingAt(part.attribute.start, 'unknown-attribute')
      if (finding) finding.severity = 'error'
      else checkAttribute(machine, source, part)
    }
    return false
  })
}

function checkAttribute({ schema, population }: Machine, source: Source, { base, attribute }: AttributeAccess): void {
  if (base.kind === 'query' || (base.kind === 'name' && base.target?.kind === 'entity')) {
    const name = source.textOf(attribute)
    const message = `An aggregate of instances has no attribute ${name}. Take one member, as in [1].${name}, or test each in a QUERY.`
    return source.report('error', 'schema', 'unknown-attribute', attribute, message)
  }
  const instance = base.kind === 'instance' ? population.instanceWithId(base.id) : null
  const names = instance
    ? [...instance.combination.entities].flatMap(({ attributes }) => attributes.map(({ name }) => name))
    : attributeNamesOf(schema)
  if (names.includes(attribute.name)) return
  const subject = instance ? `#${instance.id} has no` : 'No entity has an'
  const message = `${subject} attribute ${source.textOf(attribute)}.${didYouMean(attribute.name, names)}`
  source.report('error', 'schema', 'unknown-attribute', attribute, message)
}

export function attributeNamesOf(schema: Schema): string[] {
  const names = [...reachedTypes(schema).values()].flatMap((named) =>
    named.kind === 'entity' ? named.attributes.map(({ name }) => name) : [],
  )
  return [...new Set(names)]
}

const COMPARISONS: BinaryOperator[] = ['=', '<>', '<', '<=', '>', '>=', ':=:', ':<>:', 'LIKE']

/** Finds the comparisons whose operands were never of the same kind. It covers types that only the data can tell. */
class OperandWatch {
  /** Null once a comparison has had operands of one kind. */
  private readonly unlike = new Map<BinaryExpression, [StaticType['kind'], StaticType['kind']] | null>()

  note(expression: BinaryExpression, left: Value, right: Value): void {
    if (this.unlike.get(expression) === null || !COMPARISONS.includes(expression.operator)) return
    const [first, second] = [kindOf(left), kindOf(right)]
    if (first && second) this.unlike.set(expression, first === second ? null : [first, second])
  }

  report(source: Source): void {
    const { code } = operandMismatch
    const linted = source.findings.filter((finding) => finding.code === code)
    for (const [expression, kinds] of this.unlike) {
      if (!kinds || linted.some(({ start, end }) => start >= expression.start && end <= expression.end)) continue
      const [left, right] = [expression.left, expression.right].map(
        (operand, at) => `${source.excerpt(operand, 40)} is ${IN_WORDS[kinds[at]]}`,
      )
      source.report('warning', 'schema', code, expression, `These cannot match in this file: ${left}, and ${right}.`)
    }
  }
}

function kindOf(value: Value): StaticType['kind'] | null {
  const kind = valueKindOf(value)
  return kind === 'unset' ? null : kind === 'instance' ? 'entity' : kind
}
