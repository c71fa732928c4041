import { EventEmitter } from 'node:events'
import { defaultJobs } from '@main/cli/engine/validate-files'
import { memoryAdvice, startWorker, threadsPerLane } from '@main/workers/memory'
import { Pool, SessionHandle } from '@main/workers/pool'
import { admitToValidation, bigFileSizes } from '@main/workspace/document/big-files'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { pretendProcess } from '../desktop/fake-electron'

vi.mock('node:os', async (actual) => ({ ...(await actual()), availableParallelism: () => 8, totalmem: () => 64e9 }))
vi.mock('node:worker_threads', () => ({
  Worker: class extends EventEmitter {
    heapBytes = 0
    postMessage = vi.fn()
    ref = vi.fn()
    unref = vi.fn()
    terminate = vi.fn(async () => this.emit('exit'))
    getHeapStatistics = async () => ({ total_heap_size: this.heapBytes })

    constructor(_, { resourceLimits }) {
      super()
      this.resourceLimits = resourceLimits
    }
  },
}))

const inElectron = () => pretendProcess({ versions: { ...process.versions, electron: '45.0.0' } })

// Win32, "Thread Stack Size": the size given for a new thread is committed, and counts against the system's limit.
test('a thread on Windows asks for a small stack', () => {
  pretendProcess({ platform: 'win32' })
  expect(startWorker('').resourceLimits.stackSizeMb).toBe(24)
})

test('a lane has half as many threads as there are cores, or as many as the memory holds', () => {
  const threadsIn = (bytes) => {
    vi.spyOn(process, 'constrainedMemory').mockReturnValue(bytes)
    return threadsPerLane()
  }
  expect([0, 6e9, 1e9].map(threadsIn)).toEqual([4, 3, 1])
  inElectron()
  expect(threadsIn(0)).toBe(2)
})

// Electron's blog, "Electron and the V8 Memory Cage": the heap cannot be larger than 4 GB.
describe('under Electron, whose threads share one heap', () => {
  test('the thread that holds the most is ended before the heap is full', async () => {
    inElectron()
    vi.useFakeTimers()
    const [small, large] = [startWorker(''), startWorker('')]
    onTestFinished(() => small.terminate().then(() => void vi.useRealTimers()))
    const order = { task: 'text', session: new SessionHandle('validation'), context: {} }
    const job = new Pool({ start: () => large }).run(order).catch(String)
    expect(large.resourceLimits.maxOldGenerationSizeMb).toBeLessThan(3000)
    large.heapBytes = 2.2e9
    await vi.advanceTimersByTimeAsync(1000)
    expect(large.terminate).not.toHaveBeenCalled()
    small.heapBytes = 1.5e9
    await vi.advanceTimersByTimeAsync(1000)
    expect(small.terminate).not.toHaveBeenCalled()
    expect(await job).toContain('ran out of memory')
  })

  test('big files are validated unasked only while they fit together', () => {
    inElectron()
    expect(bigFileSizes().maxAutoValidate).toBe(2 ** 28)
    const [first, second, small] = [220e6, 220e6, 30e6].map((byteLength) => ({ byteLength }))
    const admitted = (...files) => files.map((file) => admitToValidation(file, false))
    expect(admitted(first, second, small, { byteLength: 30e6 }, first)).toEqual([true, false, true, true, true])
    first.byteLength = small.byteLength = 0
    expect(admitted(second)).toEqual([true])
  })

  test('the command starts no more threads than fit', () => {
    inElectron()
    vi.spyOn(process, 'constrainedMemory').mockReturnValue(0)
    expect(defaultJobs([])).toBe(7)
  })

  // Electron, "Environment Variables": a packaged app does not take a heap size from NODE_OPTIONS.
  test('the advice is to leave Electron for more memory', () => {
    expect(memoryAdvice('it')).toMatch(/^To allow more, run it with .*NODE_OPTIONS/)
    inElectron()
    expect(memoryAdvice('it')).toMatch(/4 GB .* install Node and the npm package .* run it from there/)
  })
})
