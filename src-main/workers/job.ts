import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import type { PlacedFinding } from '@shared/common/finding'
import type { OnProgress } from '@shared/common/progress'
import { UserError } from '@shared/common/user-error'
import { sharedArray } from '@shared/part21/shared-arrays'
import type { SceneEdition } from '@shared/protocol/drawing'
import type { WorkerMessage } from './messages'

const MILLISECONDS_BETWEEN_REPORTS = 100

export const cancellation = (): UserError => new UserError('cancelled', 'It was cancelled.')

/** How a running task reports to the main thread. Reports are batched, so a task may make as many as it likes. */
export class Job {
  private reportedAt = performance.now()
  private unsent: PlacedFinding[] = []
  private hasSentFindings = false

  constructor(
    private readonly cancelled: Int32Array,
    private readonly post: (message: WorkerMessage, transfer?: MessagePort[]) => void,
  ) {}

  readonly onProgress: OnProgress = (fraction) => {
    this.throwIfCancelled()
    if (performance.now() - this.reportedAt < MILLISECONDS_BETWEEN_REPORTS) return
    this.sendFindings()
    this.post({ type: 'progress', fraction })
    this.reportedAt = performance.now()
  }

  step(label: string): OnProgress {
    this.post({ type: 'step', label })
    return this.onProgress
  }

  /** An early look at findings. The first go at once, and the rest with progress reports. The task's result must hold them too. */
  preview(findings: readonly PlacedFinding[]): void {
    for (const finding of findings) this.unsent.push(finding)
    if (!this.hasSentFindings) this.sendFindings()
  }

  sendScene(batch: SceneEdition): void {
    this.post({ type: 'scene', batch })
  }

  /** Only the main thread gets signals, so it must learn of the file before the file exists. */
  announceTemporaryFile(path: string): () => void {
    const noted = sharedArray(Int32Array, 1)
    this.post({ type: 'temporary-file', path, noted })
    Atomics.wait(noted, 0, 0)
    return () => undefined
  }

  /**
   * Has a command's task run on `count` other threads of the pool, which must have room for them. Gives a function
   * that waits for the results of those that succeed.
   */
  delegate(task: string, parameters: unknown, count: number): () => unknown[] {
    const { port1, port2: replyTo } = new MessageChannel()
    const replied = sharedArray(Int32Array, 1)
    this.post({ type: 'delegate', task, parameters, count, replyTo, replied }, [replyTo])
    return () => {
      while (Atomics.wait(replied, 0, 0, MILLISECONDS_BETWEEN_REPORTS) === 'timed-out') this.throwIfCancelled()
      return (receiveMessageOnPort(port1)?.message ?? []) as unknown[]
    }
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.cancelled, 0) !== 0) throw cancellation()
  }

  private sendFindings(): void {
    if (this.unsent.length === 0) return
    this.hasSentFindings = true
    this.post({ type: 'findings', findings: this.unsent.splice(0) })
  }
}
