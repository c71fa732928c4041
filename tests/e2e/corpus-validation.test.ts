import { spawnSync } from 'node:child_process'
import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

describeCorpus('a folder of real exports', () => {
  test('is validated, each file against its own schema if there is one', () => {
    const names = ['ideas-csg-history.stp', 'io1-cm-214.stp', 'theorem-csg.stp']
    const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, corpusBytes('step', name)])))()
    const env = { ...process.env, STEPBENCH_SCHEMA_PATH: corpusPath('schemas') }
    const { stdout } = spawnSync(process.execPath, [builtCli, 'validate', folder, '--format', 'json'], { env })
    const { files } = JSON.parse(stdout)
    expect(files.map(({ file, schema }) => [basename(file), schema])).toEqual([
      ['ideas-csg-history.stp', null],
      ['io1-cm-214.stp', 'automotive_design'],
      ['theorem-csg.stp', 'config_control_design'],
    ])
    expect(files.flatMap(({ findings }) => findings).filter(({ kind }) => kind === 'unevaluated')).toEqual([])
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
