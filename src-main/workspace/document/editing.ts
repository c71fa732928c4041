import { UserError } from '@shared/common/user-error'
import type { Change } from '@shared/part21/edit/change'
import type { TextEdit } from '@shared/protocol/requests'
import type { Changed } from '@shared/protocol/workspace'
import type { Content } from '../../workers/content'
import { closedError } from '../../workers/pool'
import { editBetween, editsOf, inverseOf, sameBytes, splicesOf, type Splice } from '../../workers/text/splices'
import type { DocumentFile } from './document-file'
import type { Engine } from './engine'
import { History } from './history'
import type { Journal } from '../recovery/journal'

const MAX_RECENT_VERSIONS = 100

/** Takes a document from version to version, keeping its undo stack and its journal in step. One call at a time. */
export class Editing {
  readonly history = new History()
  version = 0
  unsaved = false
  /** True while there are unsaved edits from an earlier run. */
  restored = false
  private reloadedAt = 0
  /** The edits in the journal have cancelled out. */
  private isJournalNeedless = false
  /** The edits of the latest versions, so that a window that is behind can rebase its typing. */
  private readonly recent = new Map<number, TextEdit[][]>()

  constructor(
    private readonly engine: Engine,
    private readonly file: DocumentFile,
    private readonly journal: Journal,
    private readonly onEdit: () => void,
  ) {}

  get content(): Content {
    if (!this.engine.content) throw closedError()
    return this.engine.content
  }

  refuseStale(version: number): void {
    if (version !== this.version) throw new UserError('stale-edit', 'The text has changed since this edit was made.')
  }

  /** Runs of edits, to apply in turn. Null when `version` is the latest, or what came after it is not known. */
  editsSince(version: number): TextEdit[][] | null {
    const later = [...this.recent].filter(([made]) => made > version)
    return later.length > 0 && later.length === this.version - version ? later.flatMap(([, runs]) => runs) : null
  }

  async type(version: number, edits: TextEdit[]): Promise<void> {
    // The user typed before the editor showed a reload. The editor will resend its text, which lacks the change on disk.
    if (version < this.reloadedAt) this.file.conflict = 'changed'
    this.refuseStale(version)
    const { content, runs } = await this.engine.run('text', 'edit', edits)
    await this.commit(content, runs, () => runs.forEach((splices) => this.history.recordTyping(splices)))
    this.noteRecent(edits.map((edit) => [edit]))
  }

  async change({ label, edits, select }: Change): Promise<Changed> {
    const splices = splicesOf(this.content.bytes, edits).filter((each) => !sameBytes(each.removed, each.inserted))
    if (splices.length === 0) return { version: this.version, edits: [], select }
    const changed = await this.apply(splices, () => this.history.record({ label, splices, select }))
    return { version: changed.version, edits: changed.edits, select }
  }

  async undoOrRedo(direction: 'undo' | 'redo'): Promise<Changed> {
    const step = direction === 'undo' ? this.history.toUndo : this.history.toRedo
    if (!step) return { version: this.version, edits: [] }
    const note = (): void => this.history.move(direction)
    if (direction === 'undo') return this.apply(inverseOf(step.splices), note)
    return { ...(await this.apply(step.splices, note)), select: step.select }
  }

  /** Takes the text that is on disk. That can be undone, unless the old bytes would now be read in another way. */
  async reload(content: Content): Promise<void> {
    const old = this.content
    this.reloadedAt = this.version + 1
    await this.commit(content, [], () => {
      if (old.encoding !== content.encoding || !old.data !== !content.data) return this.history.clear()
      if (sameBytes(old.bytes, content.bytes)) return
      this.history.record({ label: 'Reload', splices: splicesOf(old.bytes, [editBetween(old.bytes, content.bytes)]) })
    })
  }

  /** Reads the same bytes in another encoding. The undo stack holds bytes, so it stays good. */
  async reinterpret(encoding: string): Promise<Changed> {
    const { file, journal } = this
    if (file.container.utf16) throw new UserError('one-reading', 'A file in UTF-16 can be read in one way only.')
    const { content, edits } = await this.engine.run('model', 'reinterpret', encoding)
    if (this.isJournalNeedless) await this.compareWithFile()
    if (this.unsaved || file.conflict) {
      // A journal names its encoding at its head, so it is begun again.
      const saved = file.savedBytes ?? content.bytes
      await journal.close()
      const runs = saved === content.bytes ? [] : [[editBetween(saved, content.bytes)]]
      await journal.append(runs, () => [file.journalHeader({ ...content, bytes: saved }), saved])
    }
    file.encoding = content.encoding
    this.engine.content = content
    this.version++
    this.history.endTyping()
    this.onEdit()
    return { version: this.version, edits }
  }

  /** Updates `unsaved` and the journal after the file has changed and the text has not. */
  async compareWithFile(): Promise<void> {
    this.history.endTyping()
    this.unsaved = await this.journalIfUnsaved(this.content, [])
  }

  /** Makes sure that the journal holds the text, edited or not, as when this is its only copy. */
  async journalText(): Promise<void> {
    this.isJournalNeedless = false
    await this.appendToJournal([])
  }

  /** Edits that are kept come back at the next start. */
  closeJournal(edits: 'keep' | 'discard'): Promise<void> {
    return edits === 'keep' && !this.isJournalNeedless ? this.journal.close() : this.journal.discard()
  }

  private async apply(splices: Splice[], note: () => void): Promise<Changed> {
    const { content, edits, cursor } = await this.engine.run('text', 'applyEdits', editsOf(splices))
    await this.commit(content, [splices], note)
    this.noteRecent([edits])
    return { version: this.version, edits, cursor }
  }

  private noteRecent(runs: TextEdit[][]): void {
    this.recent.set(this.version, runs)
    for (const made of this.recent.keys()) if (made <= this.version - MAX_RECENT_VERSIONS) this.recent.delete(made)
  }

  /** A version is journalled before it is announced. */
  private async commit(content: Content, runs: Splice[][], note: () => void): Promise<void> {
    this.unsaved = await this.journalIfUnsaved(content, runs)
    this.engine.content = content
    this.version++
    note()
    this.onEdit()
  }

  /** `runs` turn the present content into `content`. Returns whether that is unsaved. */
  private async journalIfUnsaved(content: Content, runs: Splice[][]): Promise<boolean> {
    const unsaved = !this.file.holds(content.bytes)
    this.restored &&= unsaved
    const isNeeded = unsaved || this.file.conflict !== null
    // A journal starts with the whole text, which the next keystroke would have to write again.
    this.isJournalNeedless = !isNeeded && runs.length > 0 && this.engine.holdsBigData
    await (isNeeded || this.isJournalNeedless ? this.appendToJournal(runs) : this.journal.discard())
    return unsaved
  }

  private appendToJournal(runs: Splice[][]): Promise<void> {
    const base = this.content
    return this.journal.append(runs.map(editsOf), () => [this.file.journalHeader(base), base.bytes])
  }
}
