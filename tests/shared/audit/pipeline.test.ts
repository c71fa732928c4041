import { CHECKS } from '@shared/audit/checks/all'
import { Pipeline } from '@shared/audit/pipeline'
import { loadSchemas } from '@shared/express/schema-set'
import { buildScene } from '@shared/geometry/build-scene'
import { Validator } from '@shared/rules/validator'
import { expect, test } from 'vitest'
import { exchangeText, readText } from '../../support/exchange'
import { plantInFalseFeet } from '../piping/support'

const SCHEMA = 'SCHEMA test; ENTITY pipe; bore : REAL; WHERE wide : bore > 10; END_ENTITY; END_SCHEMA;'
const validator = () => new Validator(loadSchemas([{ file: 'test.exp', text: SCHEMA }]).schemas[0])
const pipes = (...bores) => readText(exchangeText(bores.map((bore, at) => `#${at + 1}=PIPE(${bore});`).join('\n')))

test('each check has a name of its own', () => {
  expect(new Set(CHECKS.map(({ name }) => name)).size).toBe(CHECKS.length)
})

test('a check is skipped, with the reason, where what it needs is missing', () => {
  const results = new Pipeline('window').run(pipes('5.'))
  expect(Object.fromEntries(results.map(({ name, skipped }) => [name, skipped ?? 'ran']))).toMatchObject({
    syntax: 'ran',
    units: 'ran',
    schema: 'There is no schema.',
    piping: 'The file has no piping.',
    geometry: 'The shapes were not built.',
  })
})

test('piping and units are left out of validate, and piping out of mesh', () => {
  const file = readText(plantInFalseFeet())
  const shown = (consumer) => {
    const codes = new Pipeline(consumer).findings(file, { shapes: buildScene(file) }).map(({ code }) => code)
    return ['unit-contradicted', 'open-end'].filter((code) => codes.includes(code))
  }
  expect(['window', 'piping', 'mesh', 'validate'].map(shown)).toEqual([
    ['unit-contradicted', 'open-end'],
    ['unit-contradicted', 'open-end'],
    ['unit-contradicted'],
    [],
  ])
})

test('the same pipeline follows an edit, and streams each finding once', () => {
  const pipeline = new Pipeline('validate', validator())
  expect(pipeline.findings(pipes('5.', '50.'))).toMatchObject([{ rule: 'pipe.wide', instance: 1 }])
  const streamed = []
  const findings = pipeline.findings(pipes('50.', '5.', '#9'), { onFindings: (batch) => streamed.push(...batch) })
  expect(findings).toMatchObject([{ rule: 'pipe.wide', instance: 2 }, { code: 'dangling-reference' }])
  expect(streamed.toReversed()).toEqual(findings)
})
