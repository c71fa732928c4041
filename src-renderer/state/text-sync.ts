import { messageOf } from '@shared/common/user-error'
import type { Api, Responses } from '@shared/protocol/api'
import type { TextEdit } from '@shared/protocol/requests'
import type { Changed } from '@shared/protocol/workspace'
import { shallowRef } from 'vue'
import { rebased } from './rebase-edits'
import { textDifference } from './text-difference'

/** The editor's copy of the text. */
export interface TextBuffer {
  read(): string
  /** The edits go from the end of the text back. They must not be reported through `push`. False if it needs a reload. */
  apply(edits: TextEdit[]): boolean
  /** Only for a copy of a stretch of the text, which cannot be compared with the engine's. It is to call `replace`. */
  reload?(): Promise<void>
}

/**
 * Keeps the engine's text the same as the editor's. Typing, changes and saves share one queue, so they reach the engine
 * in the order in which the user made them, each exactly once.
 */
export class TextSync {
  private buffer: TextBuffer | null = null
  private version = 0
  /** What has been typed and not yet sent. */
  private waiting: TextEdit[] = []
  /** The last batch of typing in the queue, for as long as more may join it. */
  private openBatch: { size: number } | null = null
  /** Set when a batch failed, after which it is not known what the engine holds. */
  private diverged = false
  /** Set while a copy of a stretch of the text is known to be wrong, until it has been reloaded. */
  private stale = false
  /** The change that the engine is making. */
  private changing: Promise<unknown> | null = null
  private reloading: Promise<void> | null = null
  private queue: Promise<unknown> = Promise.resolve()
  private readonly unfinished = shallowRef(0)
  private readonly behind = shallowRef(false)
  private readonly sentBatches = shallowRef(0)

  constructor(
    private readonly api: Pick<Api, 'getText' | 'editText'>,
    private readonly documentId: number,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** True while the engine lacks an edit, so that its lines and columns may not be the editor's. */
  get pending(): boolean {
    return this.behind.value
  }

  /** True while a change has been asked for and not yet made. */
  get busy(): boolean {
    return this.unfinished.value > 0
  }

  /** How many of the document's versions were made by typing in this window. */
  get typedVersions(): number {
    return this.sentBatches.value
  }

  attach(buffer: TextBuffer, version: number): void {
    this.buffer = buffer
    this.version = version
  }

  push(edits: TextEdit[]): void {
    if (this.stale) return
    this.waiting = this.waiting.concat(edits)
    this.behind.value = true
    if (this.openBatch) this.openBatch.size += edits.length
    else this.queueBatch(edits.length).catch(this.onFailure)
  }

  /** Resolves once the engine has every edit, and rejects if it cannot be given them. */
  async flush(): Promise<void> {
    while (this.pending) await this.queueBatch(0)
  }

  /** Does `work` after all that came before it, and before all that comes after. It is given the version by then. */
  inTurn<Result>(work: (version: number) => Result | Promise<Result>, engineVersion: () => number): Promise<Result> {
    return this.enqueue(async () => {
      if (this.diverged) await this.sendBatch(0)
      // A stretch of the text is reloaded outside the queue, since that waits for the queue.
      const holdsAll = this.buffer !== null && !this.buffer.reload
      if (holdsAll) await this.catchUp(engineVersion())
      return work(holdsAll ? this.version : Math.max(this.version, engineVersion()))
    })
  }

  /** Asks the engine for a change in its turn, and makes the same in the editor. */
  change(request: (version: number) => Promise<Changed>, engineVersion: () => number): Promise<Changed> {
    this.unfinished.value++
    return this.inTurn(async (version) => {
      const changed = request(version).then((answer) => this.follow(version, answer))
      this.changing = changed.catch(() => undefined)
      try {
        return await changed
      } finally {
        this.changing = null
        this.catchUp(engineVersion()).catch(this.onFailure)
      }
    }, engineVersion).finally(() => this.unfinished.value--)
  }

  /** Takes over changes that were made elsewhere, such as in a second browser tab. */
  async catchUp(engineVersion: number): Promise<void> {
    if (!this.buffer || !this.isOlderThan(engineVersion)) return
    if (this.buffer.reload) return (this.reloading ??= this.buffer.reload().finally(() => (this.reloading = null)))
    const { version, text } = await this.api.getText({ documentId: this.documentId })
    if (!this.isOlderThan(version)) return
    const edit = textDifference(this.buffer.read(), text)
    if (edit) this.buffer.apply([edit])
    this.version = version
  }

  /** Gives the editor other text, at a moment when the two agree. `fetch` gives null once that is no longer wanted. */
  async replace<Text extends { version: number }>(
    fetch: () => Promise<Text | null>,
    show: (text: Text) => void,
  ): Promise<void> {
    for (;;) {
      await this.changing
      await this.flush()
      const text = await fetch()
      if (!text) return
      if (this.pending || this.changing || text.version < this.version) continue
      this.version = text.version
      this.stale = false
      show(text)
      return
    }
  }

  private follow(from: number, changed: Changed): Changed {
    // An editor that was attached meanwhile may have the change already.
    if (this.buffer && this.version !== from) return changed
    const typedMeanwhile = this.waiting.length > 0
    const both = rebased(this.waiting, changed.edits)
    if (!both && this.buffer?.reload) {
      this.dropTyping('A change was being made in the same place.')
      return changed
    }
    this.version = changed.version
    if (!both) {
      this.diverged = true
      throw new Error('The change was taken back, because you typed in the same place while it was being made.')
    }
    this.waiting = both.typed
    this.show(both.change)
    return typedMeanwhile ? { ...changed, cursor: undefined } : changed
  }

  private isOlderThan(version: number): boolean {
    return !this.pending && !this.changing && (this.stale || this.version < version)
  }

  /** Discards typing. An editor with only part of the text cannot be compared, so the engine's text wins. */
  private dropTyping(reason: string): void {
    this.waiting = []
    this.stale = true
    this.onFailure(new Error(`What you typed last was taken back. ${reason}`))
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => undefined)
    this.openBatch = null
    return result
  }

  private queueBatch(size: number): Promise<void> {
    const batch = { size }
    const sent = this.enqueue(() => {
      if (this.openBatch === batch) this.openBatch = null
      return this.sendBatch(batch.size)
    })
    this.openBatch = batch
    return sent
  }

  private async sendBatch(size: number): Promise<void> {
    try {
      if (!this.diverged) await this.sendWaiting(size)
    } catch (error) {
      if (this.buffer?.reload) this.dropTyping(messageOf(error))
      else this.diverged = true
    }
    if (this.diverged) await this.sendDifference()
    this.behind.value = this.waiting.length > 0
    if (this.stale) this.catchUp(this.version).catch(this.onFailure)
  }

  private async sendWaiting(size: number): Promise<void> {
    const edits = this.waiting.slice(0, size)
    if (edits.length === 0) return
    const { version, missed } = await this.send(edits, true)
    if (!missed) return void this.waiting.splice(0, edits.length)
    this.takeOver(missed, version)
    return this.sendWaiting(size)
  }

  /** Merges what another window did meanwhile with what was typed here. Throws if they are in the same place. */
  private takeOver(missed: TextEdit[][], version: number): void {
    let typed = this.waiting
    const runs = missed.map((run) => {
      const both = rebased(typed, run)
      if (!both) throw this.overlap()
      typed = both.typed
      return both.change
    })
    this.waiting = typed
    this.version = version
    runs.forEach((run) => this.show(run))
  }

  private overlap(): Error {
    const cause = 'Another window changed the same place while you typed.'
    if (!this.buffer?.reload)
      this.onFailure(new Error(`${cause} Its latest changes were replaced; Undo brings them back.`))
    return new Error(cause)
  }

  private show(edits: TextEdit[]): void {
    if (edits.length > 0 && !this.stale && this.buffer?.apply(edits) === false) this.stale = true
  }

  /** Recovers from a failed batch by comparing the texts. Sending the batch again could apply it twice. */
  private async sendDifference(): Promise<void> {
    const { version, text } = await this.api.getText({ documentId: this.documentId })
    const edit = this.buffer && textDifference(text, this.buffer.read())
    this.version = version
    this.waiting = []
    if (edit) await this.send([edit])
    this.diverged = false
  }

  private async send(edits: TextEdit[], canRebase = false): Promise<Responses['editText']> {
    const answer = await this.api.editText({ documentId: this.documentId, version: this.version, edits, canRebase })
    if (answer.missed) return answer
    this.version = answer.version
    this.sentBatches.value++
    return answer
  }
}
