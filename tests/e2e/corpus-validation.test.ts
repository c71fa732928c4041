import { spawnSync } from 'node:child_process'
import { basename } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { corpusPath, describeCorpus } from '../support/corpus'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

describeCorpus('validating every real export', () => {
  let files
  beforeAll(() => {
    const words = ['validate', corpusPath('step'), corpusPath('ifc-piping'), '--format', 'json']
    const env = { ...process.env, STEPBENCH_SCHEMA_PATH: corpusPath('schemas') }
    files = JSON.parse(spawnSync(process.execPath, [builtCli, ...words], { env, maxBuffer: Infinity }).stdout).files
  })

  test('finds a schema for all but the one whose schema the corpus lacks', () => {
    expect(files.length).toBeGreaterThan(70)
    const without = files.filter(({ schema }) => schema === null).map(({ file }) => basename(file))
    expect(without).toEqual(['ideas-csg-history.stp'])
  })

  test('leaves no rule unevaluated', () => {
    const left = files.flatMap(({ file, findings }) =>
      findings.filter(({ kind }) => kind === 'unevaluated').map(({ rule }) => `${basename(file)} ${rule}`),
    )
    expect(left).toEqual([])
  })
})

describeCorpus('a report against AP214 edition 3', () => {
  test.each([
    [1, true],
    [3, false],
  ])('of a file that names edition %i says that it names another: %s', (edition, isOther) => {
    const named = `FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 ${edition} 1 1 }'));`
    const pathOf = scratchFolder({ 'a.stp': exchangeText('').replace(/FILE_SCHEMA[^;]*;/, named) })
    const env = { ...process.env, STEPBENCH_SCHEMA_PATH: corpusPath('schemas') }
    const words = ['validate', pathOf('a.stp'), '--format', 'junit']
    const { stdout } = spawnSync(process.execPath, [builtCli, ...words], { env, encoding: 'utf8' })
    expect(stdout).toContain('Checked against AP214 edition 3')
    expect(stdout.includes('names another edition')).toBe(isOther)
  })
})
