import { parentPort } from 'node:worker_threads'
import { messageOf, UserError } from '@shared/common/user-error'
import { Job } from './job'
import type { JobMessage, WorkerMessage } from './messages'
import { Session } from './session'
import { tasks, type TaskName } from './tasks/all'

const session = new Session()
const post = (message: WorkerMessage): void => parentPort?.postMessage(message)

/** A task that waits for something still ends before the next begins. */
let queue = Promise.resolve()
parentPort?.on('message', (message: JobMessage) => {
  queue = queue.then(() => run(message))
})

async function run(message: JobMessage): Promise<void> {
  const { id } = message
  const job = new Job(message, post)
  try {
    session.update(message.changes)
    job.throwIfCancelled()
    const result = await tasks[message.task as TaskName](session, message.parameters as never, job)
    post({ id, type: 'result', result })
  } catch (error) {
    const code = error instanceof UserError ? error.code : null
    post({ id, type: 'failure', code, message: messageOf(error), stack: error instanceof Error ? error.stack : '' })
  }
}
