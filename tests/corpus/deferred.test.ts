import { expect, it } from 'vitest'
import { readExpressFile } from '@main/disk/read-source'
import { CATALOGUE } from '@main/schemas/catalogue'
import { loadSchemas } from '@shared/express/schema-set'
import { corpusPath, describeCorpus } from '../support/corpus'
import { resolvedOf } from '../support/express'

describeCorpus('a published schema', () => {
  // Being in the catalogue is what lets a schema be loaded piece by piece.
  it.each(CATALOGUE)('$key has no errors, and is the same when it is parsed on demand', ({ key }) => {
    const text = readExpressFile(corpusPath('schemas', `${key}.exp`))
    const [whole, deferred] = [false, true].map((isSound) => loadSchemas([{ file: key, text, isSound }]))
    expect(whole.findings.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(whole.schemas).toMatchObject([{ syntax: { interfaces: [] } }])
    // First, while the entities are only skimmed.
    const graphOf = ({ schemas }) =>
      [...schemas[0].entities.values()].map(({ subtypes }) => subtypes.map(({ name }) => name).join())
    expect(graphOf(deferred)).toEqual(graphOf(whole))
    expect(resolvedOf(deferred) === resolvedOf(whole)).toBe(true)
  })
})
