import type { queryTasks } from '../../workers/tasks/query-tasks'
import type { TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { Engine } from './engine'

export type QueryTask = keyof typeof queryTasks

/** A document's queries. They have a worker to themselves, so they neither wait for validation nor hold up browsing. */
export class Queries {
  private evaluating = new AbortController()

  constructor(private readonly engine: Engine) {}

  /** For a task that may evaluate, and so take long. */
  evaluate<Name extends QueryTask>(task: Name, parameters: TaskParameters<Name>): Promise<TaskResult<Name>> {
    return this.engine.run('query', task, parameters, { signal: this.evaluating.signal })
  }

  cancel(): void {
    this.evaluating.abort()
    this.evaluating = new AbortController()
  }
}
