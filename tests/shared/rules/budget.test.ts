import { expect, test } from 'vitest'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../support/exchange'
import { evaluator, schemaOf } from './support'

const forEver = (type, first, statement) => `
  ENTITY pipe; WHERE wr1 : EXISTS(grow(1)); END_ENTITY;
  FUNCTION grow(n : INTEGER) : ${type};
    LOCAL v : ${type} := ${first}; END_LOCAL;
    REPEAT WHILE n > 0; ${statement}; END_REPEAT;
    RETURN (v);
  END_FUNCTION;`

const TOO_LARGE = { reason: 'too large a value' }
// These never get large, but each turn costs more than the last. The full budget would take seconds to spend.
const TOO_SLOW = { reason: 'too many steps', minSteps: 200_000 }

test.each([
  ['STRING', "'ab'", 'v := v + v', TOO_LARGE],
  ['STRING', "'ab'", 'v[1:1] := v', TOO_LARGE],
  ['STRING', "'ab'", "v := v + 'x'; n := LENGTH(v)", TOO_SLOW],
  ['BINARY', '%01', 'v := v + v', TOO_LARGE],
  ['LIST OF INTEGER', '[1]', 'v := v + v', TOO_LARGE],
  ['LIST OF INTEGER', '[1]', 'v := 1 + v', TOO_SLOW],
  ['LIST OF INTEGER', '[1]', 'INSERT(v, 1, 0)', TOO_SLOW],
  ['LIST OF GENERIC', '[1]', 'v := [v, v]', TOO_LARGE],
  ['LIST OF GENERIC', '[1]', 'INSERT(v, v, SIZEOF(v))', TOO_LARGE],
])('a %s that grows for ever from %s by %s is over the budget', (type, first, statement, { reason, ...options }) => {
  const findings = new Validator(schemaOf(forEver(type, first, statement)), options).validate(readRecords('#1=PIPE();'))
  expect(findings).toMatchObject([{ kind: 'unevaluated', code: 'over-budget', instance: 1 }])
  expect(findings[0].message).toContain(reason)
})

test.each([
  ['STRING', "'ab'", "v := v + 'x'; n := 9000 - LENGTH(v)"],
  ['LIST OF INTEGER', '[1]', 'v := 1 + v; n := 9000 - SIZEOF(v)'],
  ['LIST OF INTEGER', '[1]', 'INSERT(v, 1, 0); n := 9000 - SIZEOF(v)'],
])('9,000 turns on a %s from %s by %s are charged for its size too', (type, first, statement) => {
  const validator = new Validator(schemaOf(forEver(type, first, statement)), { minSteps: 20_000 })
  expect(validator.validate(readRecords('#1=PIPE();'))).toMatchObject([{ code: 'over-budget' }])
})

test('a query that builds too large a value says so, and one that builds a large one is answered', () => {
  const evaluate = evaluator(forEver('STRING', "'ab'", 'v := v + v; n := n - 1'))
  for (const text of ['grow(99)', '[[[1:1000]:1000]:1000]']) expect(evaluate(text)).toContain('too large a value')
  expect(evaluate('LENGTH(grow(19))')).toBe('1048576')
})
