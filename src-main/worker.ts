// The entry of every worker thread. The pool sends it one job at a time.
import { constants, setPriority } from 'node:os'
import { parentPort, workerData, type MessagePort } from 'node:worker_threads'
import { getOrAdd } from '@shared/common/get-or-add'
import { messageOf, UserError } from '@shared/common/user-error'
import { commandTasks, type CommandTaskName } from './cli/engine/command-tasks'
import { Job } from './workers/job'
import type { JobMessage, PoolMessage, WorkerMessage } from './workers/messages'
import type { Session } from './workers/session'
import type { TaskName } from './workers/tasks/all'
import { guardTemporaryFiles } from './disk/atomic-write'

const sessions = new Map<number, Session>()
const post = (message: WorkerMessage, transfer?: MessagePort[]): void => parentPort?.postMessage(message, transfer)

/** A job may wait for something, and no session may be dropped under it meanwhile. */
let queue = Promise.resolve()

parentPort?.on('message', (message: PoolMessage) => {
  queue = queue.then(() => (message.type === 'job' ? answer(message) : drop(message.session)))
})

// A thread that was started early loads its task meanwhile. A failure shows again when the job comes.
if (workerData) commandTasks[workerData as CommandTaskName]().catch(() => undefined)

async function answer(message: JobMessage): Promise<void> {
  try {
    if (message.lowPriority) lowerPriority()
    post({ type: 'result', result: await run(message, new Job(message.cancelled, post)) })
  } catch (error) {
    const code = error instanceof UserError ? error.code : null
    post({ type: 'failure', code, message: messageOf(error), stack: error instanceof Error ? error.stack : '' })
  }
}

/** The tasks are loaded on demand, so that a command does not start with all the code of the window. */
async function run({ task, parameters, session: named }: JobMessage, job: Job): Promise<unknown> {
  if (!named) {
    const commandTask = await commandTasks[task as CommandTaskName]()
    guardTemporaryFiles((path) => job.announceTemporaryFile(path))
    return commandTask(parameters as never, job)
  }
  const [{ tasks }, { Session }] = await Promise.all([import('./workers/tasks/all'), import('./workers/session')])
  const session = getOrAdd(sessions, named.id, () => new Session())
  session.update(named.changes)
  job.throwIfCancelled()
  return tasks[task as TaskName](session, parameters as never, job)
}

function drop(id: number): void {
  sessions.get(id)?.close()
  sessions.delete(id)
}

/** Only Linux keeps a priority for each thread. */
function lowerPriority(): void {
  try {
    if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // Where the system refuses, the work goes on as it was.
  }
}
