import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()
const TEXT = exchangeText("#1=PIPE('é',50.);\r\n#2=LINE((#1)); /* kept */")

describe('opening', () => {
  test('a file is read, browsed and remembered, and has one tab however it is named', async () => {
    const { api, put, open, folder, events } = start()
    const path = put('a b.stp', TEXT)
    const { id, ...state } = await open(path)
    expect(state).toMatchObject({ name: 'a b.stp', status: 'ready', language: 'part21', instances: 2 })
    expect(await api.inspect({ documentId: id, instance: 1 })).toMatchObject({ type: 'pipe', usedByCount: 1 })
    expect((await open(`${folder}/./a b.stp`)).id).toBe(id)
    expect((await api.getWorkspace({})).recentFiles).toEqual([path])
    expect(events.findLast(({ type }) => type === 'document').state).toEqual({ id, ...state })
  })

  test('a question asked during reading waits for its answer', async () => {
    const { api, put } = start()
    const { id, status } = await api.openFile({ path: put('a.stp', TEXT) })
    expect(status).toBe('reading')
    expect(await api.getFileSummary({ documentId: id })).toMatchObject({ instances: 2 })
  })

  test.each([
    ['', 'The file is empty.'],
    [Buffer.of(0, 1, 2, 3, 200), 'binary data'],
    [gzipSync(TEXT).subarray(0, 5), 'damaged or cut off'],
  ])('a file that cannot be read says why, and can be tried again (%#)', async (content, message) => {
    const { api, put, open } = start()
    const { id, status, failure } = await open(put('a.stp', content))
    expect([status, failure]).toEqual(['failed', expect.stringContaining(message)])
    await expect(api.getText({ documentId: id })).rejects.toThrow(message)
    expect((await api.getWorkspace({})).recentFiles).toEqual([])
    expect(await open(put('a.stp', TEXT))).toMatchObject({ id, status: 'ready', failure: null })
  })

  test('a truncated file gives what it holds, and an error at its end', async () => {
    const { api, put, open } = start()
    const { id, status } = await open(put('a.stp', TEXT.slice(0, TEXT.indexOf('#1))'))))
    expect(status).toBe('ready')
    expect(await api.inspect({ documentId: id, instance: 1 })).toMatchObject({ type: 'pipe' })
    expect(await api.getMarkers({ documentId: id, fromLine: 9, toLine: 9 })).toContainEqual(
      expect.objectContaining({ severity: 'error', kind: 'syntax' }),
    )
  })

  test('a missing file named at the start is told once, to the first window', async () => {
    const { workspace, api, put, folder } = start()
    const missing = join(folder, 'no.stp')
    await workspace.show([missing, put('a.stp', TEXT)])
    const notices = [{ severity: 'error', message: `${missing}: There is no such file.` }]
    expect(await api.getWorkspace({})).toMatchObject({ notices, documents: [{ name: 'a.stp' }] })
    expect((await api.getWorkspace({})).notices).toEqual([])
  })

  test('reading can be cancelled and taken up again', async () => {
    const { api, put, settled } = start()
    const { id } = await api.openFile({ path: put('a.stp', TEXT) })
    await api.cancel({ documentId: id })
    expect(await settled(id)).toMatchObject({ status: 'failed', failure: 'Reading was cancelled.' })
    await api.revalidate({ documentId: id })
    expect((await settled(id)).status).toBe('ready')
  })

  test('closing makes every thread drop the document', async () => {
    const { api, put, open, threads } = start()
    const { id } = await open(put('a.stp', TEXT))
    const posts = threads(['foreground', 'validation', 'geometry']).map((worker) => vi.spyOn(worker, 'postMessage'))
    await api.closeDocument({ documentId: id })
    expect(posts.map(({ mock }) => mock.lastCall[0].type)).toEqual(['drop', 'drop', 'drop'])
    for (const post of posts) post.mockRestore()
    await expect(api.getText({ documentId: id })).rejects.toThrow('closed')
  })
})

describe('editing and saving', () => {
  test.each([
    ['UTF-8 with a byte order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('only the edited bytes change in %s', async (_, encode) => {
    const { api, put, open, replace } = start()
    const path = put('a.stp', encode(TEXT))
    const { id } = await open(path)
    expect(await api.getText({ documentId: id })).toEqual({ version: 0, text: TEXT })
    await replace(id, 'é', '')
    await replace(id, "'',50.", "'é ü',65.")
    expect(await api.save({ documentId: id })).toMatchObject({ unsaved: false, version: 2 })
    expect(readFileSync(path)).toEqual(encode(TEXT.replace("'é',50.", "'é ü',65.")))
  })

  test('a compressed file stays compressed, unless it is saved under a plain name', async () => {
    const { api, put, open, replace, folder } = start()
    const path = put('a.stpZ', gzipSync(TEXT))
    const { id } = await open(path)
    await replace(id, '50.', '65.')
    await api.save({ documentId: id })
    expect(gunzipSync(readFileSync(path)).toString()).toBe(TEXT.replace('50.', '65.'))
    await api.save({ documentId: id, path: join(folder, 'b.stp') })
    expect(readFileSync(join(folder, 'b.stp'), 'utf8')).toBe(TEXT.replace('50.', '65.'))
  })

  test('the model follows an edit, a stale edit is refused, and undoing leaves nothing to save', async () => {
    const { api, put, open, replace, settled } = start()
    const { id, revisions } = await open(put('a.stp', TEXT))
    await replace(id, 'PIPE', 'VALVE')
    expect(await api.inspect({ documentId: id, instance: 1 })).toMatchObject({ type: 'valve' })
    await expect(api.editText({ documentId: id, version: 0, edits: [] })).rejects.toThrow('has changed')
    expect(await settled(id)).toMatchObject({
      unsaved: true,
      revisions: { model: revisions.model + 1, schema: revisions.schema },
    })
    await replace(id, 'VALVE', 'PIPE')
    expect((await settled(id)).unsaved).toBe(false)
  })

  test('no edit is lost when the workers die before, during and after it', async () => {
    const { api, put, open, replace, killThreads: killAll } = start()
    const path = put('a.stp', TEXT)
    const { id } = await open(path)
    await replace(id, '50.', '65.')
    await killAll()
    await api.getFileSummary({ documentId: id })
    const edits = [{ line: 8, column: 1, endLine: 8, endColumn: 1, text: '#3=TAG();' }]
    await Promise.all([api.editText({ documentId: id, version: 1, edits }), killAll()])
    await Promise.all([api.save({ documentId: id }), killAll()])
    expect(readFileSync(path, 'utf8')).toBe(TEXT.replace('50.', '65.').replace('#1=', '#3=TAG();#1='))
  })

  test('a save that was asked for is finished before the file closes', async () => {
    const { api, put, open, replace } = start()
    const path = put('a.stp', TEXT)
    const { id } = await open(path)
    await replace(id, '50.', '65.')
    await Promise.all([api.save({ documentId: id }), api.closeDocument({ documentId: id })])
    expect(readFileSync(path, 'utf8')).toContain('65.')
  })

  test("another program's change is replaced only when the path is given", async () => {
    const { api, put, open, replace, settled } = start()
    const path = put('a.stp', TEXT)
    const { id } = await open(path)
    await replace(id, '50.', '65.')
    writeFileSync(path, 'theirs')
    await expect(api.save({ documentId: id })).rejects.toThrow('Another program has changed it')
    expect([readFileSync(path, 'utf8'), (await settled(id)).unsaved]).toEqual(['theirs', true])
    await api.save({ documentId: id, path })
    expect(readFileSync(path, 'utf8')).toContain('65.')
  })

  test('dropped bytes need a place, which may not be that of another tab', async () => {
    const { api, put, open, folder } = start()
    const taken = (await open(put('a.stp', TEXT))).path
    const { id, needsSaveAs } = await api.openBytes({ name: 'drop.stp', bytes: Buffer.from(TEXT) })
    expect(needsSaveAs).toBe(true)
    await expect(api.save({ documentId: id })).rejects.toThrow('Use Save As')
    await expect(api.save({ documentId: id, path: taken })).rejects.toThrow('open in another tab')
    const saved = await api.save({ documentId: id, path: join(folder, 'b.stp') })
    expect(saved).toMatchObject({ name: 'b.stp', needsSaveAs: false })
  })
})
