import { Worker } from 'node:worker_threads'
import { Pool, SessionHandle } from '@main/workers/pool'
import { expect, onTestFinished, test, vi } from 'vitest'

/** Stands in for the engine, with tasks that misbehave on demand. `hold` lasts until its parameter is set. */
const SCRIPT = `
  const { parentPort, threadId } = require('node:worker_threads')
  const dropped = []
  parentPort.on('message', ({ type, task, parameters, session, cancelled }) => {
    if (type === 'drop') return dropped.push(session)
    if (task === 'die') throw new Error('out of luck')
    if (task === 'hoard') for (const all = []; ; ) all.push({ at: all.length })
    if (['hang', 'wait', 'hold'].includes(task)) parentPort.postMessage({ type: 'progress', fraction: 0.5 })
    if (task === 'hang') for (;;);
    if (task === 'wait') while (Atomics.load(cancelled, 0) === 0);
    if (task === 'hold') Atomics.wait(parameters, 0, 0)
    const result = task === 'echo' ? session.changes : task === 'dropped' ? dropped : threadId
    parentPort.postMessage({ type: 'result', result })
  })`

const context = { content: { encoding: 'utf-8' }, schema: null }

function testPool(threadsPerLane = 2) {
  const start = vi.fn(() => new Worker(SCRIPT, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 16 } }))
  const pool = new Pool({ start, threadsPerLane })
  // Time passes only when a test says so.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
  onTestFinished(() => pool.close().then(() => void vi.useRealTimers()))

  /** Null stands for a command. */
  const open = (lane = 'validation') => {
    const session = lane ? new SessionHandle(lane) : undefined
    const run = (task, order = {}, options = {}) => pool.run({ task, session, context, ...order }, options)
    const cancelledOnceRunning = (task) => {
      const controller = new AbortController()
      return run(task, {}, { signal: controller.signal, onProgress: () => controller.abort() })
    }
    const hold = () => {
      const parameters = new Int32Array(new SharedArrayBuffer(4))
      const done = run('hold', { parameters })
      return () => {
        Atomics.store(parameters, 0, 1)
        Atomics.notify(parameters, 0)
        return done
      }
    }
    return { session, run, cancelledOnceRunning, hold }
  }
  return { pool, start, open }
}

test('a worker is told only what has changed', async () => {
  const { run } = testPool().open()
  const schema = { name: 's', texts: [] }
  expect(await run('echo')).toEqual(context)
  expect(await run('echo', { context: { ...context, schema } })).toEqual({ schema })
})

test('a job that kills two workers fails, and the job behind it runs with the whole context', async () => {
  const { open, start } = testPool()
  const { run } = open()
  const [fatal, next] = [run('die'), run('echo')]
  await expect(fatal).rejects.toThrow('out of luck')
  expect(await next).toEqual(context)
  expect(start).toHaveBeenCalledTimes(3)
})

test('a job that uses up the heap is not tried again, and says why', async () => {
  const { open, start } = testPool()
  await expect(open().run('hoard')).rejects.toThrow('ran out of memory')
  expect(start).toHaveBeenCalledOnce()
})

test('a job that uses up a heap which it shared is tried alone, and the other document goes on', async () => {
  const { open, start } = testPool()
  const other = open()
  await other.run('echo')
  await expect(open().run('hoard')).rejects.toThrow('ran out of memory')
  expect(start).toHaveBeenCalledTimes(2)
  expect(await other.run('echo')).toEqual(context)
})

test('cancelling stops a running job and keeps its worker', async () => {
  const { open, start } = testPool()
  const { run, cancelledOnceRunning } = open()
  await expect(cancelledOnceRunning('wait')).rejects.toThrow('cancelled')
  expect(await run('echo')).toEqual({})
  vi.advanceTimersByTime(60_000)
  expect(await run('echo')).toEqual({})
  expect(start).toHaveBeenCalledOnce()
})

test('a worker that ignores a cancellation is replaced', async () => {
  const { run, cancelledOnceRunning } = testPool().open()
  await expect(cancelledOnceRunning('hang')).rejects.toThrow('cancelled')
  const next = run('echo')
  vi.advanceTimersByTime(5000)
  expect(await next).toEqual(context)
})

test('closing fails the jobs under way and any later one, and tells the thread', async () => {
  const { pool, open } = testPool()
  const { session, run } = open()
  const jobs = ['wait', 'echo'].map((task) => expect(run(task)).rejects.toThrow('closed'))
  pool.closeSession(session)
  await Promise.all(jobs)
  await expect(run('echo')).rejects.toThrow('closed')
  expect(await open().run('dropped')).toEqual([session.id])
})

test('a thread that serves no document ends after a while, or at once if its priority was lowered', async () => {
  const { pool, open } = testPool()
  const [kept, lowered] = [open('foreground'), open('geometry')]
  await Promise.all([kept.run('id'), lowered.run('id', {}, { lowPriority: true })])
  const counts = () => ['foreground', 'geometry'].map((lane) => pool.workersOf(lane).length)
  for (const { session } of [kept, lowered]) pool.closeSession(session)
  expect(counts()).toEqual([1, 0])
  vi.advanceTimersByTime(30_000)
  expect(counts()).toEqual([0, 0])
})

test('documents with short jobs share one thread, and a lane does not wait for another', async () => {
  const { open } = testPool()
  const release = open('geometry').hold()
  const threads = await Promise.all(Array.from({ length: 10 }, () => open().run('id')))
  expect(new Set([...threads, await release()]).size).toBe(2)
})

test("a document leaves the thread that another's long job holds, but waits for its own", async () => {
  const { open } = testPool()
  const [busy, other] = [open(), open()]
  const home = await other.run('id')
  const release = busy.hold()
  const [own, moved] = [busy.run('id'), other.run('echo')]
  vi.advanceTimersByTime(600)
  expect(await moved).toEqual(context)
  expect([await release(), await own]).toEqual([home, home])
  expect(await other.run('id')).not.toBe(home)
})

test('a document that took long to check waits as long for its thread, and so keeps its caches', async () => {
  const { open, start } = testPool()
  const [costly, other] = [open(), open()]
  const endCheck = costly.hold()
  vi.advanceTimersByTime(10_000)
  await endCheck()
  const release = other.hold()
  const next = costly.run('echo')
  vi.advanceTimersByTime(9000)
  await release()
  expect(await next).toEqual({})
  expect(start).toHaveBeenCalledOnce()
})

test('browsing waits two seconds at most, however long its own jobs have taken', async () => {
  const { open } = testPool()
  const [costly, other] = [open('foreground'), open('foreground')]
  const endSearch = costly.hold()
  vi.advanceTimersByTime(10_000)
  await endSearch()
  const release = other.hold()
  const next = costly.run('echo')
  vi.advanceTimersByTime(2100)
  expect(await next).toEqual(context)
  await release()
})

test('a lane never has more threads than its limit, however long the jobs take', async () => {
  const { open, start } = testPool(3)
  const releases = Array.from({ length: 10 }, () => open().hold())
  vi.advanceTimersByTime(60_000)
  expect(new Set(await Promise.all(releases.map((release) => release()))).size).toBe(3)
  expect(start).toHaveBeenCalledTimes(3)
})

test("a free thread takes a command's next job", async () => {
  const { run, hold } = testPool().open(null)
  const release = hold()
  const [second, third] = await Promise.all([run('id'), run('id')])
  expect(third).toBe(second)
  expect(await release()).not.toBe(second)
})
