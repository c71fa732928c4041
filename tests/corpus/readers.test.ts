import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { readExpressFile } from '@main/disk/read-source'
import { withLints } from '@shared/express/lints/lints'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { corpusBytes, corpusPath, describeCorpus, expectations, hasCorpus } from '../support/corpus'

const filesIn = (folder) => (hasCorpus ? readdirSync(corpusPath(folder)).map((name) => `${folder}/${name}`) : [folder])
const load = (...files) => loadSchemas(files.map((file) => ({ file, text: readExpressFile(corpusPath(file)) })))
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error')

describeCorpus('published schemas', () => {
  it.each(filesIn('schemas'))('%s has no error', (file) => {
    const set = load(file)
    expect(errorsOf(set)).toEqual([])
    expect(set.schemas[0].entities.size).toBeGreaterThan(100)
  })

  it('counts the declarations of AP203', () => {
    const [{ entities, rules }] = load('schemas/ap203e1.exp').schemas
    expect([entities.size, rules.size]).toEqual([254, 80])
  })

  it.each([
    [filesIn('short-form/ap203e1'), 34],
    [['short-form/ap203e2-modules.exp'], 257],
  ])('short form %# resolves as a set', (files, count) => {
    const set = load(...files)
    expect([errorsOf(set), set.schemas.length]).toEqual([[], count])
  })
})

describeCorpus('flawed schemas', () => {
  // The file also has stray semicolons, and breaks off in the middle of its functions, so many names are unknown.
  it('finds the missing semicolon of AP242 edition 2, and keeps the entity that lacks it', () => {
    const set = load('flawed-schemas/ap242e2.exp')
    expect(errorsOf(set).find(({ kind }) => kind === 'syntax')).toMatchObject({ line: 6408, code: 'missing-semicolon' })
    expect(set.schemas[0].entities.get('action_method_assignment').attributes).toHaveLength(2)
    expect(set.schemas[0].entities.size).toBe(set.sources[0].text.match(/END_ENTITY/g).length)
  })

  it('finds the attribute that IFC4.3 RC3 lacks, and no other error', () => {
    const errors = errorsOf(load('flawed-schemas/ifc4x3_rc3.exp'))
    expect(errors).toMatchObject([
      { line: 10321, code: 'unknown-attribute', message: expect.stringContaining('OffsetLongitudinal') },
    ])
  })

  it('finds the 13 undeclared names that the AP227 draft tests TYPEOF against', () => {
    const set = withLints(load('flawed-schemas/ap227-draft.exp'))
    const messages = set.findings.filter(({ code }) => code === 'unknown-type-name').map(({ message }) => message)
    const names = messages.filter((message) => message.includes('has no such entity or type'))
    expect([errorsOf(set), new Set(names).size]).toEqual([[], 13])
  })

  it("finds the three misprints of the paper's schema", () => {
    const codes = errorsOf(load('papers/demo.exp')).map(({ code }) => code)
    expect(codes).toEqual(['missing-semicolon', 'unknown-name', 'misspelt-keyword'])
  })
})

describeCorpus('the EXPRESS suites of other tools', () => {
  it.each(expectations('suites/express'))('$file', ({ file, parses, resolves }) => {
    const errors = errorsOf(load(`suites/express/${file}`))
    if (parses) expect(errors.filter(({ kind }) => resolves || kind === 'syntax')).toEqual([])
    else expect(errors.map(({ kind }) => kind)).toContain('syntax')
  })
})

describeCorpus('the Part 21 suites of other tools', () => {
  it.each(expectations('suites').filter(({ file }) => !hasCorpus || file.startsWith('syntax/')))(
    '$file',
    ({ file, valid }) => {
      const faults = readExchangeFile(corpusBytes('suites', file)).findings.filter(({ kind }) => kind === 'syntax')
      if (valid) expect(errorsOf({ findings: faults })).toEqual([])
      else expect(faults.filter(({ severity }) => severity !== 'info')).not.toEqual([])
    },
  )
})
