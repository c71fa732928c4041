import type { OnProgress } from '@shared/common/progress'
import { UserError } from '@shared/common/user-error'
import { isOutOfMemory, memoryAdvice } from '../../workers/memory'
import { Pool, type RunOptions } from '../../workers/pool'
import { removeOnInterrupt } from '../interrupts'
import { withProgress, type ProgressSteps } from '../output/progress'
import type { CommandTask, CommandTaskName } from './command-tasks'

type TaskRequest<Name extends CommandTaskName> = Parameters<CommandTask<Name>>[0]
type TaskResult<Name extends CommandTaskName> = Promise<Awaited<ReturnType<CommandTask<Name>>>>

/** Runs a command's work in a worker, since rules and meshing need more stack and young heap than a main thread has. */
export function runTask<Name extends CommandTaskName>(task: Name, request: TaskRequest<Name>): TaskResult<Name> {
  return withProgress((line) => runInPool(new Pool(), task, request, line))
}

export async function runInPool<Name extends CommandTaskName>(
  pool: Pool,
  task: Name,
  request: TaskRequest<Name>,
  progress: ProgressSteps,
): TaskResult<Name> {
  let onProgress: OnProgress | undefined
  const releases: (() => void)[] = []
  const options: RunOptions = {
    onStep: (label) => (onProgress = progress.step(label)),
    onProgress: (fraction) => onProgress?.(fraction),
    onTemporaryFile: (path) => releases.push(removeOnInterrupt(path)),
  }
  try {
    return await (pool.run({ task, parameters: request }, options) as TaskResult<Name>)
  } catch (error) {
    if (!isOutOfMemory(error)) throw error
    const advice = memoryAdvice('the command')
    throw new UserError('out-of-memory', `${request.path}: There was not enough memory for this file. ${advice}`)
  } finally {
    for (const release of releases) release()
  }
}
