import { spawnSync } from 'node:child_process'
import { basename } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { corpusPath, describeCorpus } from '../support/corpus'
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
