import type { Task } from '@shared/protocol/workspace'
import type { RunOptions } from '../../workers/pool'

/** Labels the next step, and returns the run options that report its progress and cancel it. */
export type Step = (kind: Task['kind'], label: string) => RunOptions

export interface BackgroundWork {
  run(step: Step): Promise<void>
  /** Not called for a run that was stopped. */
  failed(error: unknown): void
  changed(): void
}

/** Work of which only the latest run matters: starting it again stops the run before. */
export class BackgroundJob {
  task: Task | null = null
  private controller: AbortController | null = null
  private timer?: NodeJS.Timeout

  constructor(private readonly work: BackgroundWork) {}

  /** Waiting to run, or running. */
  get active(): boolean {
    return this.controller !== null
  }

  start(delayMilliseconds = 0): void {
    this.stop()
    const controller = (this.controller = new AbortController())
    if (delayMilliseconds === 0) void this.run(controller.signal)
    else this.timer = setTimeout(() => void this.run(controller.signal), delayMilliseconds)
  }

  stop(): void {
    clearTimeout(this.timer)
    this.controller?.abort()
    this.controller = null
    this.task = null
  }

  private async run(signal: AbortSignal): Promise<void> {
    const show = (task: Task): void => {
      signal.throwIfAborted()
      this.task = task
      this.work.changed()
    }
    try {
      await this.work.run((kind, label) => {
        show({ kind, label, fraction: null })
        return { signal, onProgress: (fraction) => show({ kind, label, fraction }) }
      })
    } catch (error) {
      if (!signal.aborted) this.work.failed(error)
    }
    if (signal.aborted) return
    this.stop()
    this.work.changed()
  }
}
