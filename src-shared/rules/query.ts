import type { PlacedFinding } from '../common/finding'
import { parseExpression } from '../express/parse/parse'
import { reachedTypes } from '../express/reach'
import { resolveExpression } from '../express/resolve/expressions'
import { Scope } from '../express/resolve/scope'
import { placedFindings } from '../express/schema-set'
import { Source } from '../express/source'
import { NO_ROW } from '../part21/links'
import { Unevaluable } from './budget'
import { someWithin } from './compile/analysis'
import { compile } from './compile/expressions'
import { Unit } from './compile/unit'
import type { Engine } from './validator'
import type { Value } from './values'

export interface QueryResult {
  /** Null too when there is an error. */
  value: Value
  /** What is wrong with the text, placed in it. With an error among them, nothing was evaluated. */
  findings: PlacedFinding[]
}

/** Evaluates an EXPRESS expression over the file. An entity's name stands for its instances, and `#12` for one. */
export function evaluateQuery({ machine, checks }: Engine, text: string): QueryResult {
  const { schema, population } = machine
  const source = new Source('query', text)
  const expression = parseExpression(source)
  resolveExpression(expression, Scope.of(schema, source).with([], [...reachedTypes(schema).keys()]))
  someWithin(expression, (part) => {
    if (part.kind === 'instance' && population.file.rowOf(part.id) === NO_ROW) {
      source.report('error', 'schema', 'unknown-instance', part, `The file has no #${part.id}.`)
    }
    return false
  })
  if (source.findings.some(({ severity }) => severity === 'error'))
    return { value: null, findings: placedFindings(source) }

  const unit = new Unit(machine, source)
  const value = checks.allowance.attempt('', 'global', () => compile(expression, unit)(unit.newFrame()))
  if (!(value instanceof Unevaluable)) return { value, findings: placedFindings(source) }
  source.report('error', 'unevaluated', value.code, expression, `This could not be evaluated: ${value.message}.`)
  return { value: null, findings: placedFindings(source) }
}
