import { messageOf, UserError } from '@shared/common/user-error'
import { FilesProgress } from '../output/progress-bar'
import { EngineThread } from './engine-thread'
import { defaultJobs, inParallel, sizeOf } from './in-parallel'
import type { ValidateRequest, Validation } from './validate-task'

interface Listeners<Result> {
  /** Is called as soon as a file is done, so that its text need not be held while earlier files are waited for. */
  digest: (path: string, outcome: Validation | UserError) => Result
  /** Is called in the order of the files, and may print. */
  announce: (result: Result) => Promise<void>
}

/** Whatever goes wrong with one file, the others are still checked. */
export async function validateFiles<Result>(
  requests: ValidateRequest[],
  jobs: number | undefined,
  { digest, announce }: Listeners<Result>,
): Promise<Result[]> {
  const paths = requests.map(({ path }) => path)
  const bar = paths.length > 1 ? new FilesProgress(new Map(paths.map((path) => [path, sizeOf(path)]))) : null
  const threads = Array.from({ length: Math.min(paths.length, jobs ?? defaultJobs(paths)) }, () => new EngineThread())
  const check = async (request: ValidateRequest, thread: EngineThread): Promise<Result> => {
    const { path } = request
    const outcome = await thread
      .run('validate', request, bar?.start(path))
      .catch((error: unknown) => failureOf(path, error))
    bar?.finish(path)
    return digest(path, outcome)
  }
  const results: Result[] = []
  for await (const result of inParallel(requests, threads, check)) {
    await (bar ? bar.around(() => announce(result)) : announce(result))
    results.push(result)
  }
  return results
}

function failureOf(path: string, error: unknown): UserError {
  if (error instanceof UserError) return error
  console.error(error)
  return new UserError(
    'internal',
    `${path}: This is a fault in Stepbench itself. Please report it. ${messageOf(error)}`,
  )
}
