import { existsSync } from 'node:fs'
import { open, rm, type FileHandle } from 'node:fs/promises'
import type { ByteEdit } from '@shared/part21/rescan'
import { fileError } from '../../disk/read-source'
import { entryFrame, openingFrames, type JournalHeader } from './journal-format'
import { newRecoveryPath, recoveryFolder } from './recovery-folder'

const MILLISECONDS_TO_FLUSH = 1000
const MILLISECONDS_TO_RETRY = 15_000

/** The unsaved edits of one document, on disk. One call at a time. */
export class Journal {
  /** False where another program holds the text, and keeps its edits safe itself. */
  isKept = true
  private path: string | null = null
  private handle: FileHandle | null = null
  private failedAt: number | null = null
  private flushTimer?: NodeJS.Timeout

  constructor(private readonly reportError: (message: string) => void) {}

  /** False while an edit is missing from it. */
  get complete(): boolean {
    return this.failedAt === null
  }

  /** Another instance may have been told to take it over. */
  get isGone(): boolean {
    return this.path !== null && !existsSync(this.path)
  }

  /** Never rejects, for editing must go on. `opening` gives what `runs` apply to, in case a journal must be begun. */
  async append(runs: ByteEdit[][], opening: () => [JournalHeader, Uint8Array]): Promise<void> {
    if (!this.isKept) return
    if (this.failedAt !== null && performance.now() - this.failedAt < MILLISECONDS_TO_RETRY) return
    try {
      await this.handle?.appendFile(entryFrame(runs))
      if (this.isGone) await this.close()
      if (!this.handle) await this.begin([...openingFrames(...opening()), entryFrame(runs)])
      this.failedAt = null
      this.flushSoon()
    } catch (error) {
      const { message } = fileError(recoveryFolder(), error)
      if (this.complete) this.reportError(`Unsaved edits would not survive a crash, so save often. ${message}`)
      this.failedAt = performance.now()
      await this.close()
    }
  }

  /** Takes over the journal of an earlier run, which is removed once a new one holds its edits. */
  supersede(path: string): void {
    this.path = path
  }

  async discard(): Promise<void> {
    await this.close()
    if (this.path !== null) await remove(this.path)
    this.path = this.failedAt = null
  }

  /** Leaves the file for the next start. */
  async close(): Promise<void> {
    clearTimeout(this.flushTimer)
    this.flushTimer = undefined
    await this.handle?.close().catch(() => undefined)
    this.handle = null
  }

  private async begin(frames: Uint8Array[]): Promise<void> {
    const path = await newRecoveryPath('journal')
    try {
      this.handle = await open(path, 'ax', 0o600)
      for (const frame of frames) await this.handle.appendFile(frame)
      if (this.path !== null) await this.handle.datasync()
    } catch (error) {
      await this.close()
      await remove(path)
      throw error
    }
    if (this.path !== null) await remove(this.path)
    this.path = path
  }

  /** What is written survives the process at once. This is against a power cut, and typing need not wait for it. */
  private flushSoon(): void {
    this.flushTimer ??= setTimeout(() => {
      this.flushTimer = undefined
      this.handle?.datasync().catch(() => undefined)
    }, MILLISECONDS_TO_FLUSH).unref()
  }
}

function remove(path: string): Promise<void> {
  return rm(path, { force: true }).catch(() => undefined)
}
