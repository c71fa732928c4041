import { expect } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { evaluateQuery } from '@shared/rules/query'
import { Validator } from '@shared/rules/validator'
import { showValue } from '@shared/rules/format-value'
import { readRecords } from '../../support/exchange'

/** With these, every file takes the paths of a large one. */
export const TINY = { extent: 1, heldBytes: -Infinity, sliceRows: 3 }

/** The schema `test`, around some declarations. */
export function schemaOf(declarations) {
  const { schemas, findings } = loadSchemas([{ file: 'test.exp', text: `SCHEMA test;\n${declarations}\nEND_SCHEMA;` }])
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([])
  return schemas[0]
}

/** The findings of some records, which the plain and the optimised engine must agree on. */
export function validate(declarations, records, options = {}) {
  const schema = typeof declarations === 'string' ? schemaOf(declarations) : declarations
  const file = readRecords(records)
  const [plain, fast, large] = [{ plain: true }, {}, { sizes: TINY }].map((mode) =>
    new Validator(schema, { ...options, ...mode }).validate(file),
  )
  const comparable = (findings) => findings.map((one) => (one.kind === 'unevaluated' ? { ...one, message: '' } : one))
  expect(comparable(fast)).toEqual(comparable(plain))
  expect(comparable(large)).toEqual(comparable(plain))
  return fast
}

/** Each finding as `#id rule-or-code`. */
export const summaries = (findings) => findings.map(({ instance, rule, code }) => `#${instance ?? ''} ${rule ?? code}`)

/** Gives a function that shows the value of an expression, which both engines must agree on. */
export function evaluator(declarations = '', records = '') {
  const schema = schemaOf(declarations)
  const file = readRecords(records)
  const engines = [true, false].map((plain) => new Validator(schema, { plain }).engineFor(file))
  return (text) => {
    const [plain, fast] = engines.map((engine) => {
      const { value, findings } = evaluateQuery(engine, text)
      return findings.find(({ severity }) => severity === 'error')?.message ?? showValue(value, 400)
    })
    expect(fast).toBe(plain)
    return fast
  }
}

/** Lines of `expression => value`, as cases for `test.each`. */
export const examples = (text) =>
  text
    .trim()
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => line.split(' => ').map((side) => side.trim()))
