import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { listed } from '@shared/common/wording'
import type { DocumentState } from '@shared/protocol/workspace'
import type { Workspace } from './workspace'

/** Which tab is in front, and the keeping of the tabs from one run to the next. */
export class Tabs {
  private frontId: number | null = null
  private stopListening?: () => void

  constructor(private readonly workspace: Workspace) {}

  /** The first, until a window or the host chooses. */
  frontOf(documents: DocumentState[]): DocumentState | undefined {
    return documents.find(({ id }) => id === this.frontId) ?? documents.at(0)
  }

  bringToFront(documentId: number): void {
    if (documentId === this.frontId) return
    this.frontId = documentId
    this.workspace.announce()
  }

  /** Opens the files that were open when the app last ended. Those that have gone are only mentioned. */
  async reopen(): Promise<void> {
    const { tabs, front } = this.workspace.layout.value
    const gone: string[] = []
    for (const path of tabs) {
      const opened = this.workspace.documentAt(path) ?? (await this.openIfThere(path))
      if (!opened) gone.push(basename(path))
      else if (path === front) this.bringToFront(opened.id)
    }
    if (gone.length === 0) return
    const verb = gone.length === 1 ? 'was open last time, but is' : 'were open last time, but are'
    this.workspace.notify({ severity: 'info', message: `${listed(gone, 'and')} ${verb} no longer there.` })
  }

  /** Records every change from now on, so that the tabs outlast a crash too. */
  startKeeping(): void {
    this.stopListening = this.workspace.onEvent(({ type }) => type === 'workspace' && this.record())
    this.record()
  }

  /** For tabs that are closed only because the app is ending. */
  stopKeeping(): void {
    this.stopListening?.()
  }

  /** Looks first, so that a file on a drive that is unplugged stays among the recent ones. */
  private async openIfThere(path: string): Promise<DocumentState | null> {
    const stats = await stat(path).catch(() => null)
    return stats?.isFile() ? this.workspace.openFile(path).catch(() => null) : null
  }

  private record(): void {
    const { documents } = this.workspace.state
    const tabs = documents.map(({ path }) => path).filter((path) => path !== null)
    this.workspace.layout.update({ tabs, front: this.frontOf(documents)?.path ?? null })
  }
}
