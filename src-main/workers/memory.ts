import { availableParallelism, totalmem } from 'node:os'
import { getHeapStatistics, setFlagsFromString, type HeapInfo } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { Worker, type ResourceLimits, type WorkerOptions } from 'node:worker_threads'

/**
 * Electron compresses pointers, which caps the heap at 4 GB whatever the flags say (its blog, "Electron and the V8
 * Memory Cage"). The cap is on all threads of a process together, and passing it aborts the process.
 */
export const SHARED_HEAP_BYTES = 4 * 2 ** 30
/** Leaves room for what the threads allocate between two polls. */
const FULL_SHARED_HEAP_BYTES = 0.8 * SHARED_HEAP_BYTES
const POLL_MILLISECONDS = 200
const OUT_OF_MEMORY = 'ERR_WORKER_OUT_OF_MEMORY'

/** A generous guess at what a thread needs for its code and schemas. */
const BYTES_PER_THREAD = 400e6
/** Those that every file uses. The other two are for big files, and load no schema. */
const LANE_COUNT = 4
const MAX_THREADS_PER_LANE = 4
const BYTES_BETWEEN_COLLECTIONS = 64 << 20
const MAX_UNCOLLECTED_BYTES = 512 << 20
const MILLISECONDS_OF_PAUSE = 2500
const MILLISECONDS_TO_CHECK_AN_EDIT = 250

/** The method is in Electron's Node, though not in Node 20. */
type WatchedWorker = Worker & { getHeapStatistics?: () => Promise<HeapInfo> }

const heapSizes = new Map<Worker, number>()

export function isHeapShared(): boolean {
  return 'electron' in process.versions
}

/** In bytes. A container or Electron may allow less than the machine has. */
export function usableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity, isHeapShared() ? SHARED_HEAP_BYTES : Infinity)
}

/** Checking and drawing get half of the cores each. At least two, if they fit, so that one long job blocks nobody. */
export function threadsPerLane(): number {
  const wanted = Math.max(2, Math.floor(availableParallelism() / 2))
  const fitting = Math.floor(usableMemory() / (LANE_COUNT * BYTES_PER_THREAD))
  return Math.max(1, Math.min(wanted, fitting, MAX_THREADS_PER_LANE))
}

export function startWorker(script: string, options?: WorkerOptions): Worker {
  const worker = new Worker(script, { ...options, resourceLimits: { ...workerLimits(), ...options?.resourceLimits } })
  if (isHeapShared()) watchSharedHeap(worker)
  return worker
}

function workerLimits(): ResourceLimits {
  return {
    // A call of an EXPRESS function takes 1 to 2 KB, and calls may nest 20,000 deep. Other systems only reserve a
    // stack, but Windows commits all that a thread asks for (Win32, "Thread Stack Size").
    stackSizeMb: process.platform === 'win32' ? 24 : 64,
    // Meshing makes many short-lived values. With V8's default, a third of its time goes on collecting them.
    maxYoungGenerationSizeMb: isHeapShared() ? 96 : 192,
    // V8 would let each thread count on the whole of a shared heap, and put off collecting.
    ...(isHeapShared() && { maxOldGenerationSizeMb: 2560 }),
  }
}

/**
 * For a process that is about to validate a large file. V8 then refuses the bytecode that the build saved, which costs
 * less than this gains.
 */
export function tuneForLargeValidation(): void {
  // The first rules hold their instances for long, and V8 would then put all later ones where only a full collection
  // frees them. That takes a third more memory.
  setFlagsFromString('--no-allocation-site-pretenuring')
  // Each thread compiles the engine for itself, on cores that are all busy.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300')
}

/** Ends the thread, as out of memory, if the shared heap is nearly full and this thread holds the most of it. */
function watchSharedHeap(worker: WatchedWorker): void {
  const look = async (): Promise<void> => {
    const heap = await worker.getHeapStatistics?.().catch(() => undefined)
    if (!heap || !heapSizes.has(worker)) return
    const sizes = [...heapSizes.set(worker, heap.total_heap_size).values()]
    const total = sizes.reduce((sum, size) => sum + size, getHeapStatistics().total_heap_size)
    if (total < FULL_SHARED_HEAP_BYTES || heap.total_heap_size < Math.max(...sizes)) return
    clearInterval(timer)
    worker.emit('error', Object.assign(new Error('the heap is full'), { code: OUT_OF_MEMORY }))
    await worker.terminate()
  }
  const timer = setInterval(() => void look(), POLL_MILLISECONDS).unref()
  heapSizes.set(worker, 0)
  worker.once('exit', () => {
    clearInterval(timer)
    heapSizes.delete(worker)
  })
}

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === OUT_OF_MEMORY
}

/** How to give `command` more heap. A packaged app ignores NODE_OPTIONS (Electron, "Environment Variables"). */
export function memoryAdvice(command: string): string {
  const megabytes = Math.max(8192, Math.ceil((2 * getHeapStatistics().heap_size_limit) / 2 ** 30) * 1024)
  const setting = `with the environment variable NODE_OPTIONS set to --max-old-space-size=${megabytes}`
  if (!isHeapShared()) return `To allow more, run ${command} ${setting}.`
  return (
    'This build has 4 GB for all its files together, so work on fewer at once. ' +
    `For more, install Node and the npm package of Stepbench, and run ${command} from there ${setting}.`
  )
}

let uncollected = 0
let collect: (() => void) | undefined
let collectTimer: NodeJS.Timeout | undefined

/**
 * Call when this thread lets go of shared memory. V8 does not count such memory when it decides to collect
 * garbage, so without this every version of an edited file, and every closed file, would stay for a long time.
 * A collection holds up the thread, so it waits for a pause in typing unless much has piled up.
 */
export function releaseSharedMemory(byteLength: number): void {
  const max = Math.min(MAX_UNCOLLECTED_BYTES, usableMemory() / 8)
  const isDue = uncollected >= max
  uncollected += byteLength
  if (isDue || uncollected < BYTES_BETWEEN_COLLECTIONS) return
  clearTimeout(collectTimer)
  const delay = uncollected >= max ? MILLISECONDS_TO_CHECK_AN_EDIT : MILLISECONDS_OF_PAUSE
  collectTimer = setTimeout(collectGarbage, delay).unref()
}

function collectGarbage(): void {
  uncollected = 0
  if (!collect) {
    setFlagsFromString('--expose-gc')
    collect = runInNewContext('globalThis.gc') as typeof collect
  }
  collect?.()
}
