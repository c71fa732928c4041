import { basename, extname } from 'node:path'
import { UserError } from '@shared/common/user-error'
import type { Change } from '@shared/edit/change'
import type { SchemaText } from '@shared/express/schema-set'
import type { Container } from '@shared/part21/container'
import { UTF_8 } from '@shared/part21/encoding'
import type { TextEdit } from '@shared/protocol/requests'
import type { Changed, DocumentState, DocumentText, Task } from '@shared/protocol/workspace'
import type { Content } from '../workers/content'
import type { Origin } from '../workers/content-tasks'
import { writeAtomically } from './atomic-write'
import { Checking } from './checking'
import { containerFor } from './container-for'
import { describeFailure } from './dispatch'
import type { DocumentContext } from './document-context'
import { Drawing } from './drawing'
import type { Engine } from './engine'
import { Findings } from './findings'
import { isProvided, stampOf } from './on-disk'
import { Queries } from './queries'
import type { SchemaSource } from './schemas/source'

/** What a document needs from the workspace around it. */
export interface Surroundings {
  changed(): void
  openSchemas(): SchemaText[]
  schemaExtendedBy(path: string): SchemaSource | null
  reportError(message: string): void
}

/** An open file. Its bytes are held here, in the main thread, so that no edit depends on a worker staying alive. */
export class Document implements DocumentContext {
  readonly findings = new Findings(() => this.changed('problems'))
  readonly checking = new Checking(this)
  readonly drawing = new Drawing(this)
  readonly queries: Queries
  path: string | null
  name: string
  private status: DocumentState['status'] = 'reading'
  private failure: string | null = null
  private version = 0
  private unsaved = false
  private readonly revisions = { model: 0, problems: 0, scene: 0 }
  private reading: { task: Task | null; controller?: AbortController } = { task: null }
  private container: Container = { archive: null, utf16: null }
  /** What the file held, and its size and time, when it was last read or written. */
  private onDisk: { bytes: Uint8Array; stamp: string | null } | null = null
  /** Reading, edits and saves happen one after another, in the order asked. */
  private queue: Promise<unknown> = Promise.resolve()
  private saving: Promise<void> = Promise.resolve()
  /** Views ask again when the model's revision rises, so that waits for a pause in typing. */
  private modelTimer?: NodeJS.Timeout

  constructor(
    readonly id: number,
    private readonly origin: Origin,
    readonly engine: Engine,
    private readonly surroundings: Surroundings,
  ) {
    this.queries = new Queries(engine)
    this.path = 'path' in origin ? origin.path : null
    this.name = basename('path' in origin ? origin.path : origin.name)
  }

  get state(): DocumentState {
    const { id, name, path, status, failure, version, unsaved, checking, drawing } = this
    const { content } = this.engine
    const { data } = content ?? {}
    return {
      ...{ id, name, path, status, failure, version, unsaved },
      schema: checking.schema,
      ruleFiles: checking.ruleFiles,
      validation: checking.validation,
      lengthUnit: drawing.lengthUnit,
      tasks: [this.reading.task, checking.job.task, drawing.job.task].filter((task) => task !== null),
      needsSaveAs: path === null || isProvided(path),
      language: (content ? !data : /\.exp$/i.test(name)) ? 'express' : 'part21',
      byteLength: content?.bytes.length ?? 0,
      encoding: this.container.utf16 ?? content?.encoding ?? UTF_8,
      instances: data ? data.records.ids.length - data.links.duplicateRows.length : 0,
      problemCounts: this.findings.shown.counts,
      muted: this.findings.muted,
      revisions: { ...this.revisions },
    }
  }

  /** Resolves, with whether it could be read, when that is known. */
  read(): Promise<boolean> {
    const controller = new AbortController()
    const onProgress = (fraction: number | null): void => {
      this.reading = { task: { kind: 'read', label: 'Reading', fraction }, controller }
      this.changed()
    }
    this.status = 'reading'
    this.failure = null
    onProgress(null)
    return this.inTurn(async () => {
      try {
        const { signal } = controller
        const stamp = await stampOf(this.path)
        const { content, container } = await this.engine.run('model', 'read', this.origin, { signal, onProgress })
        this.engine.content = content
        this.container = container
        this.onDisk = { bytes: content.bytes, stamp }
        this.status = 'ready'
        this.analyse()
      } catch (error) {
        this.status = 'failed'
        this.failure = controller.signal.aborted ? 'Reading was cancelled.' : describeFailure(error)
      }
      this.reading = { task: null }
      this.changed('model')
      return this.status === 'ready'
    })
  }

  /** Resolves when all that was asked before has been done, and rejects if the file could not be read. */
  ready(): Promise<void> {
    return this.whenReady(() => Promise.resolve())
  }

  text(): Promise<DocumentText> {
    return this.whenReady(async () => ({
      version: this.version,
      text: await this.engine.run('model', 'text', undefined),
    }))
  }

  edit(version: number, edits: TextEdit[]): Promise<{ version: number }> {
    return this.whenReady(async () => {
      if (version !== this.version) throw new UserError('stale-edit', 'The text has changed since this edit was made.')
      this.adopt(await this.engine.run('model', 'edit', edits))
      return { version: this.version }
    })
  }

  /** Makes the planned change as one step. Nothing else alters the document between the plan and its making. */
  change(version: number, plan: () => Change | Promise<Change>): Promise<Changed> {
    return this.whenReady(async () => {
      if (version !== this.version) throw new UserError('stale-edit', 'The text has changed since this edit was made.')
      const change = await plan()
      if (change.edits.length === 0) return { version, edits: [], select: change.select }
      const { content, edits } = await this.engine.run('model', 'applyEdits', change.edits)
      this.adopt(content)
      return { version: this.version, edits, select: change.select }
    })
  }

  private adopt(content: Content): void {
    this.engine.content = content
    this.version++
    this.unsaved = !this.onDisk || !sameBytes(content.bytes, this.onDisk.bytes)
    this.checking.start({ afterEdit: true })
    this.drawing.start({ afterEdit: true })
    clearTimeout(this.modelTimer)
    this.modelTimer = setTimeout(() => this.changed('model'), this.engine.extraPauseMilliseconds).unref()
    this.changed()
  }

  /** The user has agreed to replace whatever is at `newPath`. */
  save(newPath?: string): Promise<void> {
    const saved = this.whenReady(async () => {
      const path = newPath ?? (await this.unchangedPath())
      const container = containerFor(path, this.name, this.container)
      await writeAtomically(path, await this.engine.run('model', 'pack', container))
      const { content } = this.engine
      this.onDisk = content && { bytes: content.bytes, stamp: await stampOf(path) }
      this.container = container
      this.unsaved = false
      if (path !== this.path) this.moveTo(path)
      this.changed()
    })
    this.saving = saved.catch(ignore)
    return saved
  }

  analyse(): void {
    this.checking.start({ findSchema: true })
    this.drawing.start()
  }

  cancel(): void {
    this.reading.controller?.abort()
    this.checking.cancel()
    this.drawing.job.stop()
    this.changed()
  }

  /** A save that is under way is finished first. */
  async close(): Promise<void> {
    await this.saving
    this.cancel()
    this.onDisk = null
    await this.engine.close()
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

  private moveTo(path: string): void {
    this.path = path
    this.name = basename(path)
    // The new folder may hold the schema.
    if (!this.engine.schema) this.checking.start({ findSchema: true })
  }

  private async unchangedPath(): Promise<string> {
    if (this.path === null || isProvided(this.path)) {
      throw new UserError('needs-save-as', `${this.name} has no place of its own yet. Use Save As.`)
    }
    const stamp = await stampOf(this.path)
    if (stamp === null || stamp === this.onDisk?.stamp) return this.path
    throw new UserError(
      'changed-on-disk',
      `${this.path}: Another program has changed it since it was opened. Use Save As to replace it or to keep both.`,
    )
  }

  private whenReady<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.inTurn(() => (this.failure === null ? work() : Promise.reject(new UserError('not-read', this.failure))))
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.then(ignore, ignore)
    return result
  }
}

const ignore = (): void => undefined

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && Buffer.compare(a, b) === 0
}
