import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { Worker } from 'node:worker_threads'
import { WorkerClient } from '@main/workers/client'
import { expect, test, vi } from 'vitest'
import { TANK_SCHEMA, tankFile } from '../../../e2e/tank-files'
import { useWorkspaces } from '../../../support/workspace'

const workspaceFor = useWorkspaces()
const TEXT = tankFile(["#1=SITE('Yard');", "#2=TANK('T1',-1.,#1);"])

async function opened(bigFileBytes) {
  const bench = workspaceFor()
  vi.stubEnv('STEPBENCH_BIG_FILE_BYTES', String(bigFileBytes))
  bench.put('tank_farm.exp', TANK_SCHEMA)
  const state = await bench.open(bench.put('tanks.stp', TEXT))
  return { ...bench, state, documentId: state.id }
}

test('a very big file finds its schema, but is validated and drawn only when asked', async () => {
  const { api, state, documentId, settled } = await opened(10)
  expect(state).toMatchObject({ validation: 'held', drawingHeld: true, problemCounts: { error: 0 } })
  expect(state.schema.chosen).toBeTruthy()
  await api.revalidate({ documentId })
  expect(await settled(documentId)).toMatchObject({ validation: 'complete', problemCounts: { error: 1 } })
  expect(await api.getScene({ documentId })).toBeNull()
  await api.draw({ documentId })
  expect(await settled(documentId)).toMatchObject({ drawingHeld: false })
  expect(await api.getScene({ documentId })).not.toBeNull()
})

test.each([
  [100, true],
  [10_000, false],
])('with big files from %i bytes, a window and a thread for piping: %s', async (bytes, isBig) => {
  const { api, documentId, workers } = await opened(bytes)
  await api.getPipingSheet({ documentId, instance: 2 })
  const { text } = await api.getTextWindow({ documentId, place: { fraction: 0 } })
  expect([text !== TEXT, 'piping' in workers]).toEqual([isBig, isBig])
})

test('closing a file ends its threads and lets go of every version of its bytes', async () => {
  const { api, workspace, documentId, workers, replace, settled } = await opened(100)
  const weakBytes = () => new WeakRef(workspace.document(documentId).engine.content.bytes.buffer)
  const held = [new WeakRef(workspace.document(documentId)), weakBytes()]
  await replace(documentId, 'Yard', 'Dock')
  await settled(documentId)
  held.push(weakBytes())
  await api.closeDocument({ documentId })

  expect(new Set(Object.values(workers).map(({ threadId }) => threadId))).toEqual(new Set([-1]))
  for (const role of Object.keys(workers)) workers[role] = null
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  await vi.waitFor(() => {
    collect()
    expect(held.map((reference) => reference.deref() !== undefined)).toEqual([false, false, false])
  }, 20_000)
})

test('a job that uses up the heap is not tried again, and says why', async () => {
  const hoard = 'for (const all = []; ; ) all.push({ at: all.length })'
  const start = vi.fn(() => new Worker(hoard, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 16 } }))
  const job = new WorkerClient(start).run('text', undefined, { content: null, schema: null })
  await expect(job).rejects.toThrow('ran out of memory')
  expect(start).toHaveBeenCalledOnce()
})
