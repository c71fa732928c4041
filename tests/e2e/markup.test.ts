import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/folders'
import { samplePath } from '../support/samples'
import { builtCli } from '../support/serve'
import { openWindow } from '../support/window'

const MARKUP = '<marquee>x</marquee><img src=x>'
const sample = (name) => readFileSync(samplePath(name), 'utf8')

/** The faulty sample, with markup in every tag, description and remark. */
function markedFiles() {
  return scratchFolder({
    'skid.stp': sample('skid-with-faults.stp').replace(/'([A-Z]+-\d+|Flange DN\d+)'/g, `'$1${MARKUP}'`),
    'piping_skid.exp': sample('piping_skid.exp').replaceAll('(* ', `(* ${MARKUP} `),
  })
}

test('markup in names and remarks stays text in each view that there is', async () => {
  const window = await openWindow([markedFiles()('skid.stp')], { blank3d: true })
  try {
    const { page } = window
    await window.settled()
    await window.goTo('#460')
    await window.pane('Data sheet').getByText(MARKUP).first().waitFor()
    await window.command('Colour piping by line')
    await page.getByRole('group', { name: 'Piping by line' }).getByText(MARKUP).first().waitFor()
    const showing = []
    for (const tab of await page.getByRole('main').getByRole('tab').all()) {
      await tab.click()
      const panel = page.locator(`[id="${await tab.getAttribute('aria-controls')}"]`)
      await expect.poll(() => panel.innerText()).not.toBe('')
      if (await panel.getByText(MARKUP).count()) showing.push(await tab.innerText())
    }
    expect(showing).toContain('Structure')
    await window.showView('Table')
    await window.pane('Panel').getByRole('gridcell').getByText(MARKUP).first().waitFor()
    // Views that have been shown stay in the page.
    expect(await page.locator('marquee, img[src=x]').count()).toBe(0)
    expect(window.errors).toEqual([])
  } finally {
    await window.close()
  }
})

test('rules run where no string can become code', () => {
  const words = [
    '--disallow-code-generation-from-strings',
    builtCli,
    'validate',
    markedFiles()('skid.stp'),
    '--format',
    'json',
  ]
  const [{ findings }] = JSON.parse(spawnSync(process.execPath, words, { encoding: 'utf8' }).stdout).files
  expect(findings.map(({ rule }) => rule)).toContain('swept_disk_solid.has_a_wall')
  expect(findings.filter(({ kind }) => kind === 'unevaluated')).toEqual([])
})
