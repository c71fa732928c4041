import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

const BYTES_BETWEEN_COLLECTIONS = 64 << 20

let uncollected = 0
let collect: (() => void) | undefined

/**
 * Says that this thread has let go of some shared memory. V8 does not count such memory when it decides to collect
 * garbage, so without this every version of an edited file, and every closed file, would stay for a long time.
 */
export function releaseSharedMemory(byteLength: number): void {
  uncollected += byteLength
  if (uncollected < BYTES_BETWEEN_COLLECTIONS) return
  uncollected = 0
  if (!collect) {
    setFlagsFromString('--expose-gc')
    collect = runInNewContext('globalThis.gc') as typeof collect
  }
  // Later, when the caller's own references have gone.
  setTimeout(() => collect?.()).unref()
}
