import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { auditTask } from '@main/cli/engine/audit-task'
import { missingSchemaOf } from '@main/schemas/lookup'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { expect, onTestFinished, test, vi } from 'vitest'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { scratchFolder } from '../support/folders'
import { withoutProxies } from '../support/proxy'

describeCorpus('audit --download, with a mirror on loopback', () => {
  test('wants the edition that a file names where another is installed, and then no more', () => {
    const pathOf = scratchFolder({ 'search/e1.exp': corpusBytes('schemas', 'ap242e1.exp') })
    const file = readExchangeFile(corpusBytes('step', 'nist-stc06-ap242e3.stp'))
    expect(missingSchemaOf(file, {})).toMatchObject({ key: 'ap242e3' })
    writeFileSync(pathOf('search/e3.exp'), corpusBytes('schemas', 'ap242e3.exp'))
    expect(missingSchemaOf(file, {})).toBeUndefined()
  })

  test('fetches the missing schema into the library, and checks against it', async () => {
    const mirror = createServer((_, response) => response.end(corpusBytes('schemas', 'ap214e3.exp')))
    await once(mirror.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void mirror.close().closeAllConnections())
    const path = scratchFolder({ 'a.stp': corpusBytes('planted', 'sound-part.stp') })('a.stp')
    withoutProxies()
    vi.stubEnv('STEPBENCH_SCHEMA_MIRROR', `http://127.0.0.1:${mirror.address().port}`)
    const request = { path, options: { format: 'text' }, muted: [], settings: {}, allowedFolders: [], download: true }
    const { status, outcome } = await auditTask(request)
    expect(status.chosen).toMatchObject({ origin: 'library', edition: 'AP214 edition 3' })
    expect(outcome).toMatchObject({ shortfalls: [], audit: { conforms: expect.any(Boolean) } })
  })
})
