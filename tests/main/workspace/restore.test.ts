import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { netEdits } from '@main/workspace/recovery/net-edits'
import { recoveryFolder } from '@main/workspace/recovery/recovery-folder'
import { restoreUnsaved } from '@main/workspace/restore'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()
const TEXT = exchangeText("#1=PIPE('one');")
const journals = () => readdirSync(recoveryFolder()).map((name) => join(recoveryFolder(), name))
/** An earlier process that had this one's id has certainly ended. */
const nameOf = (pid = process.pid, count = 1) => `stepbench-${pid}-000000000000-${count}.journal`

/** Makes two edits, and gives the journal as it then stands. */
async function edited({ dropped = false } = {}) {
  const tools = start()
  const { api, workspace, put, replace } = tools
  const path = put('a.stp', TEXT)
  const { id } = await (dropped ? api.openBytes({ name: 'a.stpZ', bytes: gzipSync(TEXT) }) : api.openFile({ path }))
  await replace(id, 'one', 'two')
  await replace(id, 'PIPE', 'TUBE')
  const journal = readFileSync(journals()[0])
  await api.closeDocument({ documentId: id })
  expect(journals()).toEqual([])

  async function restore(files) {
    for (const [name, bytes] of Object.entries<Buffer>(files)) writeFileSync(join(recoveryFolder(), name), bytes)
    await restoreUnsaved(workspace)
    const restored = async ({ id }) => {
      const { text } = await api.getText({ documentId: id })
      await workspace.watcher.look()
      return { ...workspace.document(id).state, text }
    }
    return Promise.all(workspace.state.documents.map(restored))
  }
  return { ...tools, path, journal, restore }
}
const MINE = exchangeText("#1=TUBE('two');")

test('edits come back as one step, and undoing it leaves no journal', async () => {
  const { api, path, journal, restore } = await edited()
  const [state] = await restore({ [nameOf()]: journal })
  expect(state).toMatchObject({ path, text: MINE, unsaved: true, restored: true, conflict: null })
  expect(journals()).toHaveLength(1)
  await api.undo({ documentId: state.id, version: state.version })
  expect([(await api.getText({ documentId: state.id })).text, journals()]).toEqual([TEXT, []])
})

test('a torn last entry costs that entry alone', async () => {
  const { journal, restore } = await edited()
  expect(await restore({ [nameOf()]: journal.subarray(0, -3) })).toMatchObject([{ text: TEXT.replace('one', 'two') }])
})

test.each([
  ['has changed', exchangeText('#5=OTHER();'), { conflict: 'changed', unsaved: true }],
  ['holds them already', MINE, { conflict: null, unsaved: false, restored: false }],
])('edits are right when the file %s', async (_, onDisk, expected) => {
  const { path, journal, restore } = await edited()
  writeFileSync(path, onDisk)
  expect(await restore({ [nameOf()]: journal })).toMatchObject([{ text: MINE, ...expected }])
  expect(readFileSync(path, 'utf8')).toBe(onDisk)
})

test('a dropped file comes back with its compression, and saving removes the journal', async () => {
  const { api, folder, journal, restore } = await edited({ dropped: true })
  const [{ id, path }] = await restore({ [nameOf()]: journal })
  await api.save({ documentId: id, path: join(folder, 'b.stpZ') })
  expect([path, gunzipSync(readFileSync(join(folder, 'b.stpZ'))).toString(), journals()]).toEqual([null, MINE, []])
})

test('a running instance keeps its journal, and a second one for a file comes back as a copy', async () => {
  const { journal, restore } = await edited()
  const running = nameOf(process.ppid)
  const states = await restore({ [running]: journal, [nameOf()]: journal, [nameOf(process.pid, 2)]: journal })
  expect(states).toMatchObject([
    { name: 'a.stp', text: MINE },
    { name: 'Copy of a.stp', path: null, text: MINE },
  ])
  expect(existsSync(join(recoveryFolder(), running))).toBe(true)
})

test('a journal whose process id is in use is offered, and takes the place of the unedited file', async () => {
  const { api, workspace, path, journal, restore, open } = await edited()
  expect(await restore({ [nameOf(process.ppid)]: journal })).toEqual([])
  const [notice] = workspace.takeNotices()
  expect(notice.message).toContain(`Unsaved edits to a.stp belong to process ${process.ppid}`)
  await open(path)
  const { id: documentId } = await api.restoreJournal({ journal: notice.journal })
  expect((await api.getText({ documentId })).text).toBe(MINE)
  expect(workspace.state.documents).toMatchObject([{ path, restored: true }])
  await expect(api.restoreJournal({ journal: notice.journal })).rejects.toThrow('since been saved')
})

test('an instance whose journal is taken over begins a new one', async () => {
  const { api, workspace, path, replace, restore } = await edited()
  const { id: documentId } = await api.openFile({ path })
  await replace(documentId, 'one', 'two')
  rmSync(journals()[0])
  await replace(documentId, 'PIPE', 'TUBE')
  rmSync(journals()[0])
  await workspace.watcher.look()
  const journal = readFileSync(journals()[0])
  await api.closeDocument({ documentId })
  expect(await restore({ [nameOf()]: journal })).toMatchObject([{ path, text: MINE }])
})

test.each([
  ['is deleted', rmSync, 'deleted', false],
  ['is deleted, and its edit undone', rmSync, 'deleted', true],
  ['is overwritten with junk', (path) => writeFileSync(path, 'junk'), 'changed', false],
])('the text of a file that %s outlasts one crash after another', async (_, spoil, conflict, isEdited) => {
  const { api, workspace, path, replace, restore, open } = await edited()
  let { id: documentId } = await open(path)
  if (isEdited) await replace(documentId, 'one', 'two')
  spoil(path)
  await workspace.watcher.look()
  if (isEdited) await api.undo({ documentId, version: 1 })
  for (let crash = 0; crash < 2; crash++) {
    const journal = readFileSync(journals()[0])
    await api.closeDocument({ documentId })
    const states = await restore({ [nameOf()]: journal })
    expect(states).toMatchObject([{ path, text: TEXT, conflict }])
    documentId = states[0].id
  }
  expect(await api.openFile({ path })).toMatchObject({ id: documentId })
  writeFileSync(path, TEXT)
  await workspace.watcher.look()
  expect([workspace.document(documentId).state.conflict, journals()]).toEqual([null, []])
})

test('a damaged journal is reported and kept', async () => {
  const { workspace, journal, restore } = await edited()
  journal[20] ^= 1
  expect(await restore({ [nameOf()]: journal })).toEqual([])
  expect(workspace.takeNotices()).toEqual([{ severity: 'error', message: expect.stringContaining('It is damaged') }])
  expect(journals()).toHaveLength(1)
})

test('the net edits do what all the runs do in turn', () => {
  const apply = (bytes, edits) =>
    edits.reduceRight(
      (all, each) => Buffer.concat([all.subarray(0, each.start), each.bytes, all.subarray(each.end)]),
      bytes,
    )
  const run = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.string({ maxLength: 3 })), { maxLength: 3 })
  const property = fc.property(fc.string(), fc.array(run), (text, plans) => {
    let bytes = Buffer.from(text)
    const runs = plans.map((plan) => {
      let at = 0
      const next = (step) => Math.min(bytes.length, (at += step))
      const edits = plan.map(([gap, size, added]) => ({ start: next(gap), end: next(size), bytes: Buffer.from(added) }))
      bytes = apply(bytes, edits)
      return edits
    })
    expect(apply(Buffer.from(text), netEdits(Buffer.from(text), runs))).toEqual(bytes)
  })
  fc.assert(property, { seed: 21, numRuns: 300 })
})

test('edits come back in the encoding that was chosen after them', async () => {
  const { api, path, replace, restore } = await edited()
  const { id: documentId } = await api.openFile({ path })
  const { version } = await replace(documentId, 'PIPE', 'TUBE')
  await api.reopenWithEncoding({ documentId, version, encoding: 'koi8-r' })
  await replace(documentId, 'one', 'Я')
  const journal = readFileSync(journals()[0])
  await api.closeDocument({ documentId })
  const text = exchangeText("#1=TUBE('Я');")
  expect(await restore({ [nameOf()]: journal })).toMatchObject([{ text, encoding: 'koi8-r', conflict: null }])
})
