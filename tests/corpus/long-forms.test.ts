import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readExpressFile } from '@main/disk/read-source'
import { formattingSplices } from '@shared/views/express-editor/formatting'
import { spliced } from '@shared/views/express-editor/splices'
import { longFormOf } from '@shared/express/long-form/long-form'
import { parseExpress } from '@shared/express/parse/parse'
import { formatSource } from '@shared/express/print/format'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { corpusBytes, corpusPath, describeCorpus, expectations, hasCorpus } from '../support/corpus'
import { remarksOf, treeOf } from '../support/express'

const filesIn = (folder) => (hasCorpus ? readdirSync(corpusPath(folder)).map((name) => `${folder}/${name}`) : [folder])
const load = (...files) => loadSchemas(files.map((file) => ({ file, text: readExpressFile(corpusPath(file)) })))
const namesOf = (declarations) => [...declarations.keys()].sort()

function longForm(files, isRoot) {
  const { schemas } = load(...files)
  const root = schemas.find(({ name }) => isRoot.test(name))
  const long = loadSchemas([{ file: 'long.exp', text: longFormOf(root, schemas).text }])
  expect(long.findings.filter(({ severity }) => severity === 'error')).toEqual([])
  return { root, count: schemas.length, schema: long.schemas[0] }
}

describeCorpus('the formatter', () => {
  test.each([...filesIn('schemas'), ...filesIn('short-form/ap203e1'), 'short-form/ap203e2-modules.exp'])(
    'keeps the tree and the remarks of %s',
    (file) => {
      const before = parseExpress(file, readExpressFile(corpusPath(file)))
      const after = parseExpress(file, formatSource(before))
      expect([treeOf(after) === treeOf(before), remarksOf(after) === remarksOf(before)]).toEqual([true, true])
    },
  )

  test.each(['schemas/ap214e3.exp', 'short-form/ap203e2-modules.exp'])(
    'makes the same of %s by small edits',
    (file) => {
      const source = parseExpress(file, readExpressFile(corpusPath(file)))
      const [edited, formatted] = [spliced(source.text, formattingSplices(source)), formatSource(source)]
      expect(edited.replaceAll('\r', '') === formatted.replaceAll('\r', '')).toBe(true)
    },
  )
})

describeCorpus('long forms', () => {
  test('that of AP203 has the published entities and rules, and finds the same', () => {
    const { root, schema } = longForm(filesIn('short-form/ap203e1'), /^config_control_design$/)
    const [published] = load('schemas/ap203e1.exp').schemas
    expect([namesOf(schema.entities), namesOf(schema.rules)]).toEqual([
      namesOf(published.entities),
      namesOf(published.rules),
    ])

    // The published long form has an earlier dimension_of than these short forms, so it is given theirs.
    const textOf = ({ source, functions }) => source.textOf(functions.get('dimension_of').syntax)
    const [amended] = loadSchemas([
      { file: '', text: published.source.text.replace(textOf(published), textOf(schema)) },
    ]).schemas
    const files = expectations('step')
      .filter(({ file }) => !file.endsWith('Z'))
      .map(({ file }) => readExchangeFile(corpusBytes('step', file)))
    const ap203 = files.filter(({ schemas }) => schemas[0]?.name === 'config_control_design')
    expect(ap203.length).toBeGreaterThan(4)
    for (const file of ap203) {
      const [ours, ofShortForms, ofPublished] = [schema, root, amended].map((each) =>
        new Validator(each)
          .validate(file)
          .map(({ instance, rule, code }) => `#${instance} ${rule ?? code}`)
          .sort(),
      )
      expect(ours).toEqual(ofPublished)
      expect(ours).toEqual(ofShortForms)
    }
  })

  test('the 257 modules of AP203 edition 2 give one that checks', () => {
    const { count, schema } = longForm(['short-form/ap203e2-modules.exp'], /^ap203_.*_mim$/)
    expect([count, schema.entities.size]).toEqual([257, 1006])
  })
})
