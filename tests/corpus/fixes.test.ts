import { expect, test } from 'vitest'
import { Instances } from '@shared/model/instances'
import { instanceJson } from '@shared/views/browse/instance-json'
import { withEdits } from '@shared/part21/edit/change'
import { loadSchemas } from '@shared/express/schema-set'
import { Fixer } from '@shared/audit/fixes/fixer'
import { fixSafely } from '@shared/audit/fixes/safe-fixes'
import { findingsOf } from '@shared/audit/fixes/trial'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { corpusBytes, describeCorpus, expectations, hasCorpus } from '../support/corpus'

const schemaIn = (file) => loadSchemas([{ file, text: corpusBytes(file).toString('latin1') }]).schemas[0]
const fileAt = (path) => readExchangeFile(corpusBytes(path))

describeCorpus('fixes', () => {
  test.each(expectations('reader').filter(({ severity }) => !hasCorpus || severity === 'warning'))(
    'the safe ones leave no finding and the same values in $file',
    ({ file: name }) => {
      const schema = schemaIn('reader/cases.exp')
      const valuesOf = (file) =>
        Array.from({ length: file.rowCount }, (_, row) => instanceJson(new Instances(file, schema), row)).map(
          ({ id, types, attributes }) => ({ id, types, attributes }),
        )
      const original = fileAt(`reader/${name}`)
      const { file, remaining } = fixSafely(original, new Validator(schema))
      expect([remaining, valuesOf(file)]).toEqual([[], valuesOf(original)])
    },
  )

  test('the safe ones lower the findings of the plant, and keep every instance', () => {
    const validator = new Validator(schemaIn('schemas/ap227e2.exp'))
    const original = fileAt('step/ap227-plant-piping.stp')
    const before = findingsOf(original, validator).length
    const { file, remaining } = fixSafely(original, validator)
    expect(file.instanceCount).toBe(18_814)
    expect(remaining.length).toBeLessThan(before - 1000)
  })

  test.each([
    ['step/ap224-features.stp', 'ap224e3'],
    ['step/catia-ap242-signed.stp', 'ap242e1'],
    ['papers/pipe.stp', 'ap227e1'],
  ])('each that needs no answer changes %s and breaks no syntax', (path, key) => {
    const [file, validator] = [fileAt(path), new Validator(schemaIn(`schemas/${key}.exp`))]
    const firsts = new Map(findingsOf(file, validator).map((finding) => [finding.rule ?? finding.code, finding]))
    const fixer = new Fixer(file, validator.engineFor(file))
    const results = [...firsts.values()].flatMap((finding) =>
      fixer
        .fixesFor(finding)
        .filter(({ input }) => !input)
        .map(({ key, title }) => {
          const edits = fixer.applyOne(finding, key).draft.edits()
          return { title, isSound: edits.length > 0 && withEdits(file, edits).findings.length <= file.findings.length }
        }),
    )
    expect(results.length).toBeGreaterThan(5)
    expect(results.filter(({ isSound }) => !isSound)).toEqual([])
  })
})
