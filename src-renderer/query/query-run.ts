import { messageOf } from '@shared/common/user-error'
import type { Api } from '@shared/protocol/api'
import type { QueryOutcome } from '@shared/protocol/queries'
import { shallowRef } from 'vue'

type RunState =
  | { status: 'idle' }
  | { status: 'cancelled'; text: string }
  | { status: 'failed'; text: string; reason: string }
  | ({ status: 'answered'; text: string } & QueryOutcome)

/** The latest query of one console. Its last answer stays while the next is on its way. */
export class QueryRun {
  readonly state = shallowRef<RunState>({ status: 'idle' })
  /** The text that is being evaluated. */
  readonly running = shallowRef<string | null>(null)
  private latest = 0

  constructor(
    private readonly api: Api,
    private readonly documentId: number,
  ) {}

  async start(text: string): Promise<void> {
    const run = ++this.latest
    this.running.value = text
    const state = await this.api.runQuery({ documentId: this.documentId, text }).then(
      (outcome): RunState => ({ status: 'answered', text, ...outcome }),
      (error: unknown): RunState => ({ status: 'failed', text, reason: messageOf(error) }),
    )
    if (run === this.latest) this.end(state)
  }

  /** For a file or schema that has changed. What the user cancelled stays cancelled. */
  async repeat(): Promise<void> {
    const { value: state } = this.state
    const text = this.running.value ?? (state.status === 'answered' || state.status === 'failed' ? state.text : null)
    if (text !== null) await this.start(text)
  }

  async cancel(): Promise<void> {
    const text = this.running.value
    if (text === null) return
    this.end({ status: 'cancelled', text })
    await this.api.cancelQuery({ documentId: this.documentId })
  }

  async clear(): Promise<void> {
    const cancelling = this.cancel()
    this.end({ status: 'idle' })
    await cancelling
  }

  private end(state: RunState): void {
    this.latest++
    this.running.value = null
    this.state.value = state
  }
}
