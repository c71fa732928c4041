import { didYouMean } from '../../common/wording'
import { reachedSchemas, reachedTypes } from '../reach'
import type { BinaryExpression, Expression } from '../syntax'
import { constantString } from '../walk'
import type { Scope } from './scope'

/** Warns of `'SCHEMA.NAME' IN TYPEOF(x)` and the like where the schema has no such name, so the test never holds. */
export function checkTypeTest({ left, right }: BinaryExpression, scope: Scope): void {
  const tested = isTypeOf(right) ? left : isTypeOf(left) ? right : null
  if (!tested) return
  for (const operand of tested.kind === 'initializer' ? tested.elements.map(({ value }) => value) : [tested]) {
    const parts = constantString(operand)?.toLowerCase().split('.')
    if (parts?.length !== 2) continue
    const [prefix, name] = parts
    const schema = [...reachedSchemas(scope.schema)].find((other) => other.name === prefix)
    if (!schema || reachedTypes(schema).has(name)) continue
    const hint = didYouMean(name, reachedTypes(schema).keys())
    scope.warning(
      'unknown-type-name',
      operand,
      `TYPEOF never gives ${name.toUpperCase()}: ${prefix} has no such entity or type.${hint}`,
      { kind: 'type-string', name, schema },
    )
  }
}

function isTypeOf(expression: Expression): boolean {
  return expression.kind === 'call' && expression.callee.name === 'typeof'
}
