import { parentPort } from 'node:worker_threads'
import { messageOf, UserError } from '@shared/common/user-error'
import { Job } from './job'
import type { JobMessage, WorkerMessage } from './messages'
import { Session } from './session'
import { tasks, type TaskName } from './tasks'

const session = new Session()
const post = (message: WorkerMessage): void => parentPort?.postMessage(message)

parentPort?.on('message', (message: JobMessage) => {
  const { id } = message
  const job = new Job(message, post)
  try {
    session.update(message.changes)
    job.throwIfCancelled()
    post({ id, type: 'result', result: tasks[message.task as TaskName](session, message.parameters as never, job) })
  } catch (error) {
    const code = error instanceof UserError ? error.code : null
    post({ id, type: 'failure', code, message: messageOf(error), stack: error instanceof Error ? error.stack : '' })
  }
})
