import type { Worker } from 'node:worker_threads'
import { WorkerClient, type RunOptions } from '../workers/client'
import type { Content } from '../workers/content'
import { releaseSharedMemory } from '../workers/shared-memory'
import type { TaskName, TaskParameters, TaskResult } from '../workers/tasks'
import type { WorkerRole } from './routes'
import type { SchemaSource } from './schemas/source'

const BYTES_PER_MILLISECOND_OF_PAUSE = 80_000

/** One document's worker threads, and the content and schema that they all work from. */
export class Engine {
  schema: SchemaSource | null = null
  private current: Content | null = null
  private readonly workers: Record<WorkerRole, WorkerClient>

  constructor(start: (role: WorkerRole) => Worker) {
    const client = (role: WorkerRole): WorkerClient => new WorkerClient(() => start(role))
    this.workers = {
      model: client('model'),
      validation: client('validation'),
      geometry: client('geometry'),
      query: client('query'),
      explanation: client('explanation'),
      diagram: client('diagram'),
    }
  }

  get content(): Content | null {
    return this.current
  }

  set content(content: Content | null) {
    releaseSharedMemory(this.current?.bytes.length ?? 0)
    this.current = content
  }

  /** Added to each pause after an edit. An edit of a big file takes a while, and work begun on it slows the next. */
  get extraPauseMilliseconds(): number {
    return Math.floor((this.current?.bytes.length ?? 0) / BYTES_PER_MILLISECOND_OF_PAUSE)
  }

  /** The task sees the content and schema as they are now, however long it has to wait. */
  run<Name extends TaskName>(
    role: WorkerRole,
    task: Name,
    parameters: TaskParameters<Name>,
    options?: RunOptions,
  ): Promise<TaskResult<Name>> {
    return this.workers[role].run(task, parameters, { content: this.current, schema: this.schema }, options)
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.workers).map((worker) => worker.close()))
    this.content = null
  }
}
