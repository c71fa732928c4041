import { Worker } from 'node:worker_threads'
import { WorkerClient } from '@main/workers/client'
import { expect, onTestFinished, test, vi } from 'vitest'

/** Stands in for the engine, with tasks that misbehave on demand. */
const SCRIPT = `
  const { parentPort } = require('node:worker_threads')
  parentPort.on('message', ({ id, task, changes, cancelled }) => {
    if (task === 'die') throw new Error('out of luck')
    if (task === 'hang' || task === 'wait') parentPort.postMessage({ id, type: 'progress', fraction: 0.5 })
    if (task === 'hang') for (;;);
    if (task === 'wait') while (Atomics.load(cancelled, 0) === 0);
    parentPort.postMessage({ id, type: 'result', result: changes })
  })`

const context = { content: { encoding: 'utf-8' }, schema: null }

function testClient() {
  const start = vi.fn(() => new Worker(SCRIPT, { eval: true }))
  const client = new WorkerClient(start)
  onTestFinished(() => client.close())
  const cancelledOnceRunning = (task) => {
    const controller = new AbortController()
    return client.run(task, null, context, { signal: controller.signal, onProgress: () => controller.abort() })
  }
  return { client, start, cancelledOnceRunning }
}

test('a worker is told only what has changed', async () => {
  const { client } = testClient()
  const schema = { name: 's', texts: [] }
  expect(await client.run('echo', null, context)).toEqual(context)
  expect(await client.run('echo', null, { ...context, schema })).toEqual({ schema })
})

test('a job that kills two workers fails, and the job behind it runs with the whole context', async () => {
  const { client, start } = testClient()
  const [fatal, next] = [client.run('die', null, context), client.run('echo', null, context)]
  await expect(fatal).rejects.toThrow('out of luck')
  expect(await next).toEqual(context)
  expect(start).toHaveBeenCalledTimes(3)
})

test('cancelling stops a running job and keeps its worker', async () => {
  const { client, start, cancelledOnceRunning } = testClient()
  await expect(cancelledOnceRunning('wait')).rejects.toThrow('cancelled')
  expect(await client.run('echo', null, context)).toEqual({})
  expect(start).toHaveBeenCalledOnce()
})

test('a worker that ignores a cancellation is replaced', async () => {
  const { client, cancelledOnceRunning } = testClient()
  vi.useFakeTimers({ toFake: ['setTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  await expect(cancelledOnceRunning('hang')).rejects.toThrow('cancelled')
  const next = client.run('echo', null, context)
  vi.runAllTimers()
  expect(await next).toEqual(context)
})

test('closing fails the jobs under way and any later one', async () => {
  const { client } = testClient()
  const running = expect(client.run('hang', null, context)).rejects.toThrow('closed')
  await client.close()
  await running
  await expect(client.run('echo', null, context)).rejects.toThrow('closed')
})
