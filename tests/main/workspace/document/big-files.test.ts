import { readdirSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { recoveryFolder } from '@main/workspace/recovery/recovery-folder'
import { expect, test, vi } from 'vitest'
import { TANK_SCHEMA, tankFile } from '../../../e2e/tank-files'
import { useWorkspaces } from '../../../support/workspace'

const workspaceFor = useWorkspaces()
const TEXT = tankFile(["#1=SITE('Yard');", "#2=TANK('T1',-1.,#1);"])

async function opened(bigFileBytes) {
  // The threads of a big file keep their low priority, so they are not left to other tests.
  const bench = workspaceFor({ threadsPerLane: 1 })
  vi.stubEnv('STEPBENCH_BIG_FILE_BYTES', String(bigFileBytes))
  bench.put('tank_farm.exp', TANK_SCHEMA)
  const state = await bench.open(bench.put('tanks.stp', TEXT))
  return { ...bench, state, documentId: state.id }
}

test('a very big file finds its schema, but is validated and drawn only when asked', async () => {
  const { api, state, documentId, settled } = await opened(10)
  expect(state).toMatchObject({ validation: 'held', drawingHeld: true, problemCounts: { error: 0 } })
  expect(state.schema.chosen).toBeTruthy()
  const notRun = ({ audit }) => audit.checks.filter(({ ran, applies }) => applies && !ran).map(({ name }) => name)
  expect(notRun(state)).toEqual(expect.arrayContaining(['schema', 'shapes']))
  await api.revalidate({ documentId })
  expect(await settled(documentId)).toMatchObject({ validation: 'complete', problemCounts: { error: 1 } })
  expect(await api.getScene({ documentId })).toBeNull()
  await api.draw({ documentId })
  expect(await settled(documentId)).toMatchObject({ drawingHeld: false })
  expect(notRun(await settled(documentId))).toEqual([])
  expect(await api.getScene({ documentId })).not.toBeNull()
})

test.each([
  [100, true],
  [10_000, false],
])('with big files from %i bytes, a window and a thread for piping: %s', async (bytes, isBig) => {
  const { api, documentId, threads } = await opened(bytes)
  const { text } = await api.getTextWindow({ documentId, place: { fraction: 0 } })
  await api.inspect({ documentId, instance: 2 })
  const post = vi.spyOn(threads('foreground')[0], 'postMessage')
  await api.getPipingSheet({ documentId, instance: 2 })
  expect([text !== TEXT, post.mock.calls.length === 0]).toEqual([isBig, isBig])
})

test('closing a big file ends its background threads and lets go of every version of its bytes', async () => {
  const { api, workspace, documentId, threads, replace, settled } = await opened(100)
  const weakBytes = () => new WeakRef(workspace.document(documentId).engine.content.bytes.buffer)
  const held = [new WeakRef(workspace.document(documentId)), weakBytes()]
  await replace(documentId, 'Yard', 'Dock')
  await settled(documentId)
  held.push(weakBytes())
  await api.closeDocument({ documentId })

  expect(threads(['text', 'validation', 'audit', 'geometry'])).toEqual([])
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  await vi.waitFor(() => {
    collect()
    expect(held.map((reference) => reference.deref() !== undefined)).toEqual([false, false, false])
  }, 20_000)
})

test('a big file keeps its journal when an edit is undone, until it is closed', async () => {
  const { api, workspace, documentId, replace, settled } = await opened(100)
  const journals = () => readdirSync(recoveryFolder()).filter((name) => name.endsWith('.journal'))
  const { version } = await replace(documentId, 'Yard', 'Dock')
  const begun = journals()
  await api.undo({ documentId, version })
  expect(await settled(documentId)).toMatchObject({ unsaved: false })
  expect([begun.length, journals()]).toEqual([1, begun])
  await workspace.close()
  expect(journals()).toEqual([])
})
