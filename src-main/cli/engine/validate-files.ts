import { availableParallelism } from 'node:os'
import { messageOf, UserError } from '@shared/common/user-error'
import { tuneForLargeValidation, usableMemory } from '../../workers/memory'
import { Pool } from '../../workers/pool'
import { sizeOf } from '../../disk/on-disk'
import { FilesProgress, withProgress, type ProgressSteps } from '../output/progress'
import { runInPool } from './run-task'
import type { ValidateRequest, Validation } from './validate-task'

/** Each thread loads the schemas anew, so more than this gain little. */
const MAX_DEFAULT_JOBS = 8
// A generous guess at what a thread needs: so much for its schemas, and so many times the size of its file.
const BYTES_PER_JOB = 600e6
const BYTES_PER_FILE_BYTE = 8
/** A smaller file is done before a helper has warmed up. */
const MIN_SHARED_BYTES = 4e6
/** A helper takes about twice this much memory, so unasked they never take more than the file's index does. */
const FILE_BYTES_PER_HELPER = 64e6

interface Listeners<Result> {
  /** Is called as soon as a file is done, so that its text need not be held while earlier files are waited for. */
  digest: (path: string, outcome: Validation | UserError) => Result
  /** Is called in the order of the files, and may print. */
  announce: (result: Result) => Promise<void>
}

/** Whatever goes wrong with one file, the others are still checked. */
export async function validateFiles<Result>(
  task: 'validate' | 'audit',
  requests: ValidateRequest[],
  jobs: number | undefined,
  { digest, announce }: Listeners<Result>,
): Promise<Result[]> {
  const sizes = new Map(requests.map(({ path }) => [path, sizeOf(path)]))
  const bar = requests.length > 1 ? new FilesProgress(sizes) : null
  const threads = jobs ?? defaultJobs([...sizes.values()])
  if (task === 'validate' && [...sizes.values()].some((size) => size >= MIN_SHARED_BYTES)) tuneForLargeValidation()
  const pool = new Pool({ threadsPerLane: threads })
  const pending = requests.map(async (asked) => {
    const { path } = asked
    // A file gets helpers only where no other file could use their threads, so none ever waits for a helper to start.
    const spare = Math.floor(threads / requests.length) - 1
    const request = { ...asked, helpers: Math.max(0, Math.min(spare, helpersFor(sizes.get(path) ?? 0, jobs))) }
    const runWith = (progress: ProgressSteps): Promise<Validation> => runInPool(pool, task, request, progress)
    const run = bar ? runWith(bar.stepsOf(path)) : withProgress(runWith)
    const outcome = await run.catch((error: unknown) => failureOf(path, error))
    bar?.finish(path)
    return digest(path, outcome)
  })
  // A failure is thrown in its turn, and until then is not an unhandled one.
  for (const result of pending) result.catch(() => undefined)

  const results: Result[] = []
  try {
    for (const next of pending) {
      const result = await next
      await (bar ? bar.around(() => announce(result)) : announce(result))
      results.push(result)
    }
  } finally {
    void pool.close()
  }
  return results
}

function helpersFor(size: number, jobs: number | undefined): number {
  if (size < MIN_SHARED_BYTES) return 0
  return jobs ?? Math.max(1, Math.floor(size / FILE_BYTES_PER_HELPER))
}

/** One for each core, or fewer where the memory would not hold so many of the largest file. */
export function defaultJobs(sizes: readonly number[]): number {
  const largest = sizes.reduce((max, size) => Math.max(max, size), 0)
  const fitting = Math.floor(usableMemory() / (BYTES_PER_JOB + BYTES_PER_FILE_BYTE * largest))
  return Math.max(1, Math.min(availableParallelism(), MAX_DEFAULT_JOBS, fitting))
}

function failureOf(path: string, error: unknown): UserError {
  if (error instanceof UserError) return error
  console.error(error)
  return new UserError(
    'internal',
    `${path}: This is a fault in Stepbench itself. Please report it. ${messageOf(error)}`,
  )
}
