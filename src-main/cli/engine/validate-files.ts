import { availableParallelism } from 'node:os'
import { messageOf, UserError } from '@shared/common/user-error'
import { usableMemory } from '../../workers/memory'
import { Pool } from '../../workers/pool'
import { sizeOf } from '../../disk/on-disk'
import { FilesProgress } from '../output/progress'
import { runInPool, runTask } from './run-task'
import type { ValidateRequest, Validation } from './validate-task'

/** Each thread loads the schemas anew, so more than this gain little. */
const MAX_DEFAULT_JOBS = 8
// A generous guess at what a thread needs: so much for its schemas, and so many times the size of its file.
const BYTES_PER_JOB = 600e6
const BYTES_PER_FILE_BYTE = 15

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
  const pool = new Pool({ threadsPerLane: jobs ?? defaultJobs([...sizes.values()]) })
  const pending = requests.map(async (request) => {
    const { path } = request
    const run = bar ? runInPool(pool, task, request, bar.stepsOf(path)) : runTask(task, request)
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
