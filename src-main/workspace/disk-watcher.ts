import type { Document } from './document/document'
import { stampNow, stampOf } from '../disk/on-disk'

const POLL_MILLISECONDS = 1000

/**
 * Notices what other programs do to open files, and to the schema and rules files in use. It polls, because the
 * system's notifications miss network disks and lose track of a file that is replaced by renaming.
 */
export class DiskWatcher {
  /** False where another program holds the texts, so that only schemas and rules are watched. */
  followsDocuments = true
  private readonly stamps = new Map<string, string | null>()
  private timer?: NodeJS.Timeout

  constructor(
    private readonly documents: () => Document[],
    private readonly schemasChanged: (paths: string[]) => void,
  ) {
    this.pollLater()
  }

  /** Starts to watch the files that a document has come to depend on. */
  follow({ checking }: Document): void {
    for (const path of checking.filesInUse) if (!this.stamps.has(path)) this.stamps.set(path, stampNow(path))
  }

  async look(): Promise<void> {
    const documents = this.documents()
    if (this.followsDocuments) await Promise.allSettled(documents.map((document) => document.followDisk()))
    const inUse = new Set(documents.flatMap(({ checking }) => checking.filesInUse))
    const changed: string[] = []
    for (const [path, old] of [...this.stamps]) {
      const stamp = await stampOf(path)
      if (stamp === old) continue
      // A schema that has gone is in use no longer, but its return matters.
      this.stamps.set(path, stamp)
      if (inUse.has(path) || old === null) changed.push(path)
    }
    if (changed.length > 0) this.schemasChanged(changed)
  }

  stop(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }

  private pollLater(): void {
    const again = (): unknown => this.timer && this.pollLater()
    this.timer = setTimeout(() => void this.look().finally(again), POLL_MILLISECONDS).unref()
  }
}
