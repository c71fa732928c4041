import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { auditTask } from '@main/cli/engine/audit-task'
import { expect, onTestFinished, test, vi } from 'vitest'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'
import { scratchFolder } from '../support/folders'
import { withoutProxies } from '../support/proxy'

describeCorpus('audit --download, with a mirror on loopback', () => {
  test('fetches the missing schema into the library, and checks against it', async () => {
    const mirror = createServer((_, response) => response.end(corpusBytes('schemas', 'ap214e3.exp')))
    await once(mirror.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void mirror.close().closeAllConnections())
    const path = scratchFolder({ 'a.stp': readFileSync(corpusPath('planted', 'sound-part.stp')) })('a.stp')
    withoutProxies()
    vi.stubEnv('STEPBENCH_SCHEMA_MIRROR', `http://127.0.0.1:${mirror.address().port}`)
    const request = { path, options: { format: 'text' }, muted: [], settings: {}, allowedFolders: [], download: true }
    const { status, outcome } = await auditTask(request)
    expect(status.chosen).toMatchObject({ origin: 'library', edition: 'AP214 edition 3' })
    expect(outcome).toMatchObject({ shortfalls: [], audit: { conforms: expect.any(Boolean) } })
  })
})
