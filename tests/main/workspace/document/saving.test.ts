import { chmodSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { open as openHandle } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { exchangeText } from '../../../support/exchange'
import { useWorkspaces } from '../../../support/workspace'

const start = useWorkspaces()
const TEXT = exchangeText("#1=PIPE('one');")

async function opened({ edited }) {
  const tools = start()
  const path = tools.put('a.stp', TEXT)
  const documentId = (await tools.open(path)).id
  if (edited) await tools.replace(documentId, 'one', 'mine')
  const look = async () => (await tools.workspace.watcher.look(), tools.workspace.document(documentId).state)
  const text = async () => (await tools.api.getText({ documentId })).text
  return { ...tools, path, documentId, look, text, onDisk: () => readFileSync(path, 'utf8') }
}

test('an unedited document follows its file', async () => {
  const { path, documentId, until, text } = await opened({ edited: false })
  writeFileSync(path, TEXT.replace('one', 'theirs'))
  expect(await until(documentId, ({ version }) => version > 0)).toMatchObject({ unsaved: false, conflict: null })
  expect(await text()).toContain('theirs')
})

test('typing that crosses a reload does not lead to a silent overwrite', async () => {
  const { api, path, documentId, look } = await opened({ edited: false })
  writeFileSync(path, TEXT.replace('one', 'theirs'))
  await look()
  const edits = [{ line: 8, column: 1, endLine: 8, endColumn: 1, text: ' ' }]
  await expect(api.editText({ documentId, version: 0, edits })).rejects.toThrow('The text has changed')
  await expect(api.save({ documentId })).rejects.toThrow('Another program')
})

test('an edited one keeps its text until it is reloaded, and even that can be undone', async () => {
  const { api, path, documentId, look, text } = await opened({ edited: true })
  utimesSync(path, 1, 1)
  expect((await look()).conflict).toBe(null)
  writeFileSync(path, TEXT.replace('one', 'theirs'))
  expect([(await look()).conflict, await text()]).toEqual(['changed', TEXT.replace('one', 'mine')])
  await api.reload({ documentId })
  expect(await look()).toMatchObject({ conflict: null, unsaved: false, undo: 'Reload' })
  expect(await text()).toContain('theirs')
  await api.undo({ documentId, version: 2 })
  expect(await text()).toContain('mine')
})

test('"keep mine" allows replacing the change that was seen, and no later one', async () => {
  const { api, path, documentId, look, onDisk } = await opened({ edited: true })
  for (const theirs of ['first', 'the second']) {
    writeFileSync(path, TEXT.replace('one', theirs))
    await expect(api.save({ documentId })).rejects.toThrow('Another program')
    await api.keepMine({ documentId })
  }
  await api.save({ documentId })
  expect([onDisk(), (await look()).unsaved]).toEqual([TEXT.replace('one', 'mine'), false])
})

test('a deleted file can be written again', async () => {
  const { api, path, documentId, look, onDisk } = await opened({ edited: false })
  rmSync(path)
  expect((await look()).conflict).toBe('deleted')
  await api.keepMine({ documentId })
  expect(await look()).toMatchObject({ conflict: null, unsaved: true })
  await api.save({ documentId })
  expect(onDisk()).toBe(TEXT)
})

test('a schema or rules file that changes on disk is used at once', async () => {
  const { api, put, open, problems, workspace } = start()
  const schema = (test) => `SCHEMA test; ENTITY pipe; name : STRING; WHERE named : ${test}; END_ENTITY; END_SCHEMA;`
  const rules = (count) => `RULE few FOR (pipe); WHERE wr1 : SIZEOF(pipe) = ${count}; END_RULE;`
  put('test.exp', schema('TRUE'))
  const documentId = (await open(put('a.stp', TEXT))).id
  await api.addRuleFile({ documentId, path: put('few.exp', rules(1)) })
  expect(await problems(documentId)).toEqual({})
  put('test.exp', schema("name = 'two'"))
  await workspace.watcher.look()
  expect(await problems(documentId)).toEqual({ 'pipe.named': 1 })
  put('few.exp', rules(20))
  await workspace.watcher.look()
  expect(await problems(documentId)).toEqual({ 'pipe.named': 1, 'few.wr1': 1 })
})

async function fillDisk(path, method) {
  const handle = await openHandle(path)
  await handle.close()
  const full = Object.assign(new Error('no space'), { code: 'ENOSPC' })
  const write = vi.spyOn(Object.getPrototypeOf(handle), method).mockRejectedValueOnce(full)
  onTestFinished(() => write.mockRestore())
}

test.each([
  ['The disk is full', (path) => fillDisk(path, 'writeFile')],
  ['The file is read-only', (path) => chmodSync(path, 0o444)],
])('%s: the original is whole, and the edits can be saved elsewhere', async (message, spoil) => {
  const { api, path, folder, documentId, look, onDisk } = await opened({ edited: true })
  await spoil(path)
  await expect(api.save({ documentId })).rejects.toThrow(message)
  expect([onDisk(), (await look()).unsaved]).toEqual([TEXT, true])
  await api.save({ documentId, path: join(folder, 'b.stp') })
  expect(readFileSync(join(folder, 'b.stp'), 'utf8')).toContain('mine')
})

test('editing goes on, with a warning, when the journal cannot be written', async () => {
  const { path, documentId, replace, text, workspace } = await opened({ edited: false })
  await fillDisk(path, 'appendFile')
  await replace(documentId, 'one', 'mine')
  expect(await text()).toContain('mine')
  expect(workspace.takeNotices()).toEqual([
    { severity: 'error', message: expect.stringMatching(/would not survive a crash.*disk is full/) },
  ])
})

test('a worker that dies during a save costs nothing', async () => {
  const { api, documentId, threads, onDisk } = await opened({ edited: true })
  const [model] = threads('foreground')
  const post = vi.spyOn(model, 'postMessage').mockImplementation(() => void model.terminate())
  await api.save({ documentId })
  expect(post.mock.calls[0][0]).toMatchObject({ task: 'pack' })
  expect(onDisk()).toContain('mine')
})
