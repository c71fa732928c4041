import { summaryWithoutMarks } from '@shared/audit/summary'
import { UserError } from '@shared/common/user-error'
import type { SchemaText } from '@shared/express/schema-set'
import type { Change } from '@shared/part21/edit/change'
import { UTF_8 } from '@shared/part21/encodings/encoding'
import type { Responses } from '@shared/protocol/api'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { Request } from '@shared/protocol/requests'
import type { TextWindow, WindowPlace } from '@shared/protocol/text-window'
import type { Changed, DocumentState, DocumentText } from '@shared/protocol/workspace'
import type { SchemaLocation } from '../../workers/messages'
import type { Pool } from '../../workers/pool'
import { Journal } from '../recovery/journal'
import type { SchemaSource } from '../../schemas/source'
import { Auditing } from './auditing'
import { bigFileSizes } from './big-files'
import { Checking } from './checking'
import { Clashes } from './clashes'
import type { DocumentContext } from './document-context'
import type { DocumentFile } from './document-file'
import { Drawing } from './drawing'
import { Editing } from './editing'
import { Engine } from './engine'
import { Findings } from './findings'
import { joinedEdits } from './joined-edits'
import { fileOf, Reading, type DocumentOrigin } from './reading'
import { Requirements } from './requirements'
import { Saving } from './saving'

/** What a document needs from the workspace around it. */
export interface DocumentOwner {
  changed(): void
  openSchemas(): SchemaText[]
  schemaExtendedBy(path: string): SchemaSource | null
  reportError(message: string): void
}

/** An open file. Its bytes are held here, in the main thread, so that no edit depends on a worker staying alive. */
export class Document implements DocumentContext {
  readonly findings = new Findings(() => this.changed('problems'))
  readonly requirements = new Requirements(this)
  readonly checking = new Checking(this, this.requirements)
  readonly clashes = new Clashes(this)
  readonly drawing = new Drawing(this, this.clashes)
  readonly auditing = new Auditing(this, this.checking, this.drawing)
  readonly journal = new Journal((message) => this.reportError(message))
  readonly revisions = { model: 0, schema: 0, problems: 0, scene: 0 }
  readonly engine: Engine
  readonly file: DocumentFile
  readonly editing: Editing
  readonly reading: Reading
  readonly saving: Saving
  measuring: DocumentState['measuring']
  /** Reading, edits and saves happen one after another. */
  private queue: Promise<unknown> = Promise.resolve()
  private lastSave: Promise<unknown> = Promise.resolve()
  /** Views ask again when the model's revision rises, so that waits for a pause in typing. */
  private modelTimer?: NodeJS.Timeout

  constructor(
    readonly id: number,
    origin: DocumentOrigin,
    pool: Pool,
    private readonly surroundings: DocumentOwner,
  ) {
    const engine = (this.engine = new Engine(pool, () => this.location))
    this.file = fileOf(origin)
    this.editing = new Editing(engine, this.file, this.journal, () => this.edited())
    this.editing.restored = 'header' in origin
    this.saving = new Saving(engine, this.file, this.editing, () => this.changed())
    this.reading = new Reading(origin, this)
  }

  get path(): string | null {
    return this.file.path
  }

  get name(): string {
    return this.file.name
  }

  get location(): SchemaLocation {
    const file = this.path ?? this.name
    return { file, editors: this.openSchemas().filter((editor) => editor.file !== file) }
  }

  get state(): DocumentState {
    const { id, file, reading, editing, checking, drawing, findings } = this
    const { content } = this.engine
    const { data } = content ?? {}
    const audit = this.auditing.summary
    const ofRequirements = checking.outcomes.find(({ name }) => name === 'requirements')
    return {
      id,
      name: file.name,
      path: file.path,
      needsSaveAs: file.needsSaveAs,
      conflict: file.conflict,
      status: reading.status,
      failure: reading.failure,
      restored: editing.restored,
      version: editing.version,
      unsaved: editing.unsaved,
      recoverable: this.journal.complete,
      undo: editing.history.toUndo?.label ?? null,
      redo: editing.history.toRedo?.label ?? null,
      schema: checking.schema,
      ruleFiles: checking.ruleFiles,
      idsFiles: this.requirements.files,
      requirements: ofRequirements ? (ofRequirements.requirements ?? []) : null,
      validation: checking.validation,
      drawingHeld: drawing.held,
      lengthUnit: drawing.lengthUnit,
      unit: drawing.unit,
      measuring: this.measuring,
      tasks: [reading.task, checking.job.task, drawing.job.task].filter((task) => task !== null),
      language: (content ? !data : /\.exp$/i.test(file.name)) ? 'express' : 'part21',
      byteLength: content?.bytes.length ?? 0,
      encoding: file.container.utf16 ?? content?.encoding ?? UTF_8,
      instances: data ? data.records.ids.length - data.links.duplicateRows.length : 0,
      problemCounts: findings.shown.counts,
      impactCounts: findings.shown.impactCounts,
      // Marks can be thousands of points, and the state is sent at every change.
      audit: audit && summaryWithoutMarks(audit),
      muted: findings.muted,
      baseline: this.clashes.baseline,
      revisions: { ...this.revisions },
    }
  }

  /** Resolves to whether the file could be read. */
  async read(): Promise<boolean> {
    await this.enqueue(this.reading.prepare())
    return this.reading.status === 'ready'
  }

  /** Resolves when all that was asked before has been done, and rejects if the file could not be read. */
  ready(): Promise<void> {
    return this.whenReady(() => Promise.resolve())
  }

  text(): Promise<DocumentText> {
    return this.whenReady(async () => ({
      version: this.editing.version,
      text: await this.engine.run('model', 'text', undefined),
    }))
  }

  textAround(place: WindowPlace): Promise<TextWindow> {
    return this.whenReady(async () => {
      const size = this.engine.holdsBigData ? bigFileSizes().window : this.engine.byteLength
      return { version: this.editing.version, ...(await this.engine.run('text', 'textWindow', { place, size })) }
    })
  }

  edit({ version, edits, canRebase }: Request<'editText'>): Promise<Responses['editText']> {
    return this.whenReady(async () => {
      const missed = canRebase ? this.editing.editsSince(version) : null
      if (missed) return { version: this.editing.version, missed }
      // Each edit costs a copy of the file, in which time more keys can be pressed.
      await this.editing.type(version, this.engine.holdsBigData ? joinedEdits(edits) : edits)
      return { version: this.editing.version }
    })
  }

  /** Makes the planned change as one step. No other edit can come between planning and applying. */
  change(version: number, plan: () => Change | Promise<Change>): Promise<Changed> {
    return this.atVersion(version, async () => this.editing.change(await plan()))
  }

  undoOrRedo(version: number, direction: 'undo' | 'redo'): Promise<Changed> {
    return this.atVersion(version, () => this.editing.undoOrRedo(direction))
  }

  reopenWith(version: number, encoding: string): Promise<Changed> {
    return this.atVersion(version, () => this.editing.reinterpret(encoding))
  }

  /** The user has agreed to replace whatever is at `newPath`. */
  save(newPath?: string): Promise<void> {
    const saved = this.whenReady(async () => {
      const oldPath = this.path
      await this.saving.save(newPath)
      // The new folder may hold the schema.
      if (this.path !== oldPath && !this.engine.schema) this.checking.start({ findSchema: true })
    })
    this.lastSave = saved.catch(() => undefined)
    return saved
  }

  followDisk(): Promise<void> {
    return this.whenReady(async () => {
      if (this.journal.isGone) await this.editing.journalText()
      await this.saving.followDisk()
    })
  }

  reload(): Promise<void> {
    return this.whenReady(() => this.saving.reload())
  }

  keepMine(): Promise<void> {
    return this.whenReady(() => this.saving.keepMine())
  }

  analyse(): void {
    this.checking.start({ findSchema: true })
    this.drawing.start()
  }

  revalidate(): void {
    this.checking.ignoresSize = true
    this.analyse()
  }

  /** Null goes back to the unit that the file means. */
  chooseUnit(unit: LengthUnitName | null): void {
    this.engine.unit = unit ?? undefined
    this.checking.start()
    this.drawing.start()
    this.changed('model')
  }

  cancel(): void {
    this.reading.cancel()
    this.checking.cancel()
    this.drawing.cancel()
    this.changed()
  }

  /** A save that is under way is finished first. Edits that are kept come back at the next start. */
  async close(edits: 'keep' | 'discard'): Promise<void> {
    await this.lastSave
    this.cancel()
    clearTimeout(this.modelTimer)
    this.engine.close()
    await this.enqueue(() => this.editing.closeJournal(edits))
    this.file.allowOverwrite()
  }

  openSchemas(): SchemaText[] {
    return this.surroundings.openSchemas()
  }

  schemaToExtend(): SchemaSource | null {
    return this.path === null ? null : this.surroundings.schemaExtendedBy(this.path)
  }

  changed(part?: keyof DocumentState['revisions']): void {
    if (part) this.revisions[part]++
    this.surroundings.changed()
  }

  reportError(message: string): void {
    this.surroundings.reportError(`${this.name}: ${message}`)
  }

  private edited(): void {
    this.checking.start({ afterEdit: true })
    this.drawing.start({ afterEdit: true })
    clearTimeout(this.modelTimer)
    const { version } = this.editing
    // Queued, so that views do not ask again between two edits and hold up the second.
    const refresh = (): Promise<void> => {
      if (this.editing.version === version) this.changed('model')
      return Promise.resolve()
    }
    this.modelTimer = setTimeout(() => void this.enqueue(refresh), this.engine.extraPauseMilliseconds).unref()
    this.changed()
  }

  private atVersion<Result>(version: number, work: () => Promise<Result>): Promise<Result> {
    return this.whenReady(() => {
      this.editing.refuseStale(version)
      return work()
    })
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => undefined)
    return result
  }

  private whenReady<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.enqueue(() => {
      const { failure } = this.reading
      return failure === null ? work() : Promise.reject(new UserError('not-read', failure))
    })
  }
}
