import { once } from 'node:events'
import { createServer } from 'node:http'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'
import { openWindow } from '../support/window'

describeCorpus('a missing standard schema, with a mirror on loopback', () => {
  let window, served
  let requests = 0
  const mirror = createServer((_, response) => {
    requests++
    response.end(served)
  })

  beforeAll(async () => {
    await once(mirror.listen(0, '127.0.0.1'), 'listening')
    const env = { STEPBENCH_SCHEMA_MIRROR: `http://127.0.0.1:${mirror.address().port}`, no_proxy: '*' }
    window = await openWindow([corpusPath('papers', 'pipe.stp')], { env })
    await window.settled()
  })
  afterAll(async () => {
    await window?.close()
    mirror.close()
  })

  const bar = () => window.page.getByRole('status', { name: 'Schema', exact: true })

  test('is fetched only on a click, and a damaged download is refused', async () => {
    served = 'not a schema'
    expect(requests).toBe(0)
    await bar()
      .getByRole('button', { name: /^Download/ })
      .click()
    expect(await window.page.getByRole('alert').filter({ hasText: 'downloaded' }).innerText()).toContain('checksum')
    expect(await window.statusBar.innerText()).toContain('Not validated')
  })

  test('is one click away, and is then in the library', async () => {
    const download = bar().getByRole('button', { name: /^Download/ })
    const [edition] = /\d$/.exec((await download.innerText()).trim())
    served = corpusBytes('schemas', `ap227e${edition}.exp`)
    await download.click()
    await window.statusBar.getByText('Does not conform', { exact: true }).waitFor()
    expect(await bar().count()).toBe(0)

    await window.command('Schema library')
    await window.dialog
      .getByRole('region', { name: 'On this computer' })
      .getByText(`AP227 edition ${edition}`)
      .waitFor()
    await window.screenshot('schema-library')
    expect(window.errors).toEqual([])
  })
})
