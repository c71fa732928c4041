import { spawnSync } from 'node:child_process'
import { expect, onTestFinished, test } from 'vitest'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'
import { HANDOVER_IDS } from '../support/ids'
import { builtCli } from '../support/serve'
import { openWindow } from '../support/window'
import { scratchFolder } from '../support/workspace'

describeCorpus('a real piping model', () => {
  test('goes from failing three specifications to passing them, in the window', async () => {
    const { put } = scratchFolder()
    const [path, ids] = [
      put('dhw.ifc', corpusBytes('ifc-piping', 'revit-boiler-dhw-ifc4.ifc')),
      put('owner.ids', HANDOVER_IDS),
    ]
    const env = { STEPBENCH_SCHEMA_PATH: corpusPath('schemas') }
    const window = await openWindow([path], { env, blank3d: true })
    onTestFinished(window.close)
    const { page } = window
    await window.showView('Requirements')
    await page.getByRole('button', { name: 'Attach an IDS file…' }).click()
    await window.choosePath(ids)
    await page.getByText('3 of 3 specifications fail').waitFor()
    await page.getByRole('button', { name: 'Fails' }).waitFor()

    for (const [name, value] of [
      ['Valves have a tag', '16 bar'],
      ['Pipes have a piping class', 'CS150'],
      ['Pipes and fittings', 'P-100'],
    ]) {
      const row = page.getByRole('option', { name })
      await row.click()
      await page.getByRole('region', { name }).getByRole('button', { name: 'Fill in' }).click()
      await page.getByRole('dialog').getByLabel('Value', { exact: true }).fill(value)
      await page.getByRole('dialog').getByRole('button', { name: 'Set for' }).click()
      await row.getByRole('img', { name: 'Passes' }).waitFor()
    }
    await page.getByText('3 of 3 specifications pass').waitFor()
    await page.keyboard.press('Control+s')

    const audit = () => {
      const options = { encoding: 'utf8', env: { ...process.env, ...env }, maxBuffer: 1e8 }
      const [file] = JSON.parse(
        spawnSync('node', [builtCli, 'audit', path, '--ids', ids, '--format', 'json'], options).stdout,
      ).files
      return file.requirements.map(({ result, failed }) => `${result} ${failed}`)
    }
    await expect.poll(audit).toEqual(['pass 0', 'pass 0', 'pass 0'])
    expect(window.errors).toEqual([])

    const python = process.env.STEPBENCH_IFCOPENSHELL_PYTHON
    if (!python) return
    const { stdout, stderr } = spawnSync(python, ['tests/bench/python/ifcopenshell_values.py', path], {
      encoding: 'utf8',
    })
    expect(JSON.parse(stdout || 'null'), stderr).toEqual({
      pressures: Array(4).fill(1.6e6),
      classes: Array(29).fill('CS150'),
      codes: Array(48).fill(['P-100']),
    })
  })
})
