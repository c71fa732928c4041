import type { PlacedFinding } from '@shared/common/finding'
import type { OnProgress } from '@shared/common/progress'
import { UserError } from '@shared/common/user-error'
import type { SceneEdition } from '@shared/protocol/drawing'
import type { JobMessage, WorkerMessage } from './messages'

const MILLISECONDS_BETWEEN_REPORTS = 100

export const cancellation = (): UserError => new UserError('cancelled', 'It was cancelled.')

/** A running task's line to the main thread. Reports are gathered, so that a task may make as many as it likes. */
export class Job {
  private reportedAt = performance.now()
  private unsent: PlacedFinding[] = []

  constructor(
    private readonly message: JobMessage,
    private readonly post: (message: WorkerMessage) => void,
  ) {}

  readonly onProgress: OnProgress = (fraction) => {
    this.throwIfCancelled()
    if (performance.now() - this.reportedAt < MILLISECONDS_BETWEEN_REPORTS) return
    const { id } = this.message
    if (this.unsent.length > 0) this.post({ id, type: 'findings', findings: this.unsent.splice(0) })
    this.post({ id, type: 'progress', fraction })
    this.reportedAt = performance.now()
  }

  /** An early look at findings, sent with the next progress report. The task's result must hold them too. */
  preview(findings: readonly PlacedFinding[]): void {
    for (const finding of findings) this.unsent.push(finding)
  }

  sendScene(batch: SceneEdition): void {
    this.post({ id: this.message.id, type: 'scene', batch })
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.message.cancelled, 0) !== 0) throw cancellation()
  }
}
