import { stat } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Impact } from '@shared/common/impact'
import { UserError } from '@shared/common/user-error'
import type { WorkspaceEvent } from '@shared/protocol/api'
import type { DocumentState, Notice, WorkspaceState } from '@shared/protocol/workspace'
import { version } from '../../package.json'
import { closedError, Pool } from '../workers/pool'
import { describeFailure } from './describe-failure'
import { DiskWatcher } from './disk-watcher'
import { userFolder } from '../disk/folders'
import { absolutePath } from '../disk/list-folder'
import { realPath } from '../disk/on-disk'
import { fileError } from '../disk/read-source'
import { refuseInputAsOutput } from '../disk/replacing'
import { Document } from './document/document'
import type { DocumentOrigin } from './document/reading'
import { FileChoices } from './file-choices'
import { OpenSchemas } from './open-schemas'
import { Preferences, type SettingsChanges } from './preferences'
import { listSamples } from './samples'
import { SavedLayout } from './saved-layout'
import type { SchemaSource } from '../schemas/source'

export interface WorkspaceOptions {
  host: WorkspaceState['host']
  /** One that outlives the workspace. Without it, the workspace has its own. */
  pool?: Pool
}

/** The open documents and the user's settings. Every host shows one of these, through `createApi` and `onEvent`. */
export class Workspace {
  /** Whether each change of the tabs is stored, so that they come back even after a crash. */
  keepsTabs = false
  readonly preferences: Preferences
  readonly layout: SavedLayout
  readonly choices: FileChoices
  readonly samples = listSamples()
  readonly watcher = new DiskWatcher(
    () => [...this.documents.values()],
    (paths) => this.schemasChanged(paths),
  )
  private readonly documents = new Map<number, Document>()
  private readonly changedDocuments = new Set<number>()
  readonly openSchemas = new OpenSchemas((source, affected) => this.schemasChanged(affected, source))
  private readonly lifetime = new AbortController()
  private readonly pool: Pool
  private readonly listeners = new Set<(event: WorkspaceEvent) => void>()
  /** Held until a window first asks for the state. */
  private unseenNotices: Notice[] | null = []
  private frontId: number | null = null
  private lastId = 0

  constructor(private readonly options: WorkspaceOptions) {
    this.pool = options.pool ?? new Pool()
    this.preferences = new Preferences(userFolder(), (message) => this.reportError(message))
    this.layout = new SavedLayout(userFolder(), (message) => this.reportError(message))
    this.choices = new FileChoices(userFolder(), (message) => this.reportError(message))
  }

  get state(): WorkspaceState {
    const { settings, recentFiles, mutedRules } = this.preferences
    const documents = Array.from(this.documents.values(), ({ state }) => state)
    return {
      host: this.options.host,
      version,
      documents,
      frontId: (documents.find(({ id }) => id === this.frontId) ?? documents.at(0))?.id ?? null,
      panes: this.layout.value.panes,
      settings,
      recentFiles,
      mutedRules,
      samples: this.samples,
      notices: [],
    }
  }

  /** Aborted when the app ends, for work that belongs to no document. */
  get closing(): AbortSignal {
    return this.lifetime.signal
  }

  /** Where file dialogs start. */
  get currentFolder(): string {
    const path = this.preferences.recentFiles.at(0)
    return path === undefined ? process.cwd() : dirname(path)
  }

  onEvent(listener: (event: WorkspaceEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(event: WorkspaceEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  notify(notice: Notice): void {
    if (this.unseenNotices) this.unseenNotices.push(notice)
    else this.emit({ type: 'notice', ...notice })
  }

  reportError(message: string): void {
    this.notify({ severity: 'error', message })
  }

  takeNotices(): Notice[] {
    const notices = this.unseenNotices ?? []
    this.unseenNotices = null
    return notices
  }

  announce(): void {
    this.emit({ type: 'workspace', state: this.state })
    this.storeTabs()
  }

  bringToFront(documentId: number): void {
    if (documentId === this.frontId) return
    this.frontId = documentId
    this.announce()
  }

  storeTabs(): void {
    if (!this.keepsTabs) return
    const { documents, frontId } = this.state
    const tabs = documents.map(({ path }) => path).filter((path) => path !== null)
    this.layout.update({ tabs, front: documents.find(({ id }) => id === frontId)?.path ?? null })
  }

  document(id: number): Document {
    const document = this.documents.get(id)
    if (!document) throw closedError()
    return document
  }

  /** The open files, and the schema and rules files that they are checked against. */
  get filesInUse(): string[] {
    return [...this.documents.values()].flatMap(({ path, file, checking }) =>
      checking.filesInUse.concat(path ?? [], file.source ?? []),
    )
  }

  documentAt(path: string): Document | undefined {
    const real = realPath(path)
    return [...this.documents.values()].find((document) => document.path !== null && realPath(document.path) === real)
  }

  /** For files that the command line or the system names. The first comes forward. Failures become notices too. */
  async show(paths: readonly string[]): Promise<string[]> {
    const failures: string[] = []
    const opened: number[] = []
    for (const path of paths) {
      try {
        opened.push((await this.openFile(path)).id)
      } catch (error) {
        failures.push(describeFailure(error))
      }
    }
    if (opened.length > 0) {
      this.bringToFront(opened[0])
      this.emit({ type: 'activate', documentId: opened[0] })
    }
    for (const failure of failures) this.reportError(failure)
    return failures
  }

  async openFile(typed: string): Promise<DocumentState> {
    const path = absolutePath(typed)
    const known = this.documentAt(path)
    // Its file may be gone, as when it was restored from a journal.
    if (known && known.state.status !== 'failed') return known.state
    try {
      if ((await stat(path)).isDirectory()) throw new UserError('is-folder', 'It is a folder, not a file.')
    } catch (error) {
      this.preferences.forget([path])
      this.announce()
      throw fileError(path, error)
    }
    const open = this.documentAt(path)
    if (!open) return this.add({ path })
    if (open.state.status === 'failed') void this.read(open)
    return open.state
  }

  add(origin: DocumentOrigin): DocumentState {
    const id = ++this.lastId
    const document = new Document(id, origin, this.pool, {
      changed: () => this.documentChanged(id),
      openSchemas: () => this.openSchemas.texts,
      schemaExtendedBy: (path) => this.schemaExtendedBy(path),
      reportError: (message) => this.reportError(message),
    })
    this.documents.set(id, document)
    document.findings.mute(this.preferences.mutedRules)
    this.applySettings(document)
    this.choices.applyTo(document)
    this.followIds()
    void this.read(document)
    this.announce()
    return document.state
  }

  async read(document: Document): Promise<void> {
    const { name } = document
    if (!(await document.read())) return
    this.remember(document)
    const message = `${name} is open as a new AP227 file. The PCF itself stays as it is.`
    if (document.name !== name) this.notify({ severity: 'info', message })
  }

  async save(document: Document, typed?: string): Promise<DocumentState> {
    const path = typed === undefined ? undefined : absolutePath(typed)
    if (path !== undefined && (this.documentAt(path) ?? document) !== document) {
      throw new UserError('open-elsewhere', `${path}: It is open in another tab. Close that first.`)
    }
    const oldKey = document.file.key
    if (path !== undefined && document.file.source !== null) await refuseInputAsOutput(path, [document.file.source])
    await document.save(path)
    this.choices.copy(oldKey, document.file.key)
    this.followIds()
    this.remember(document)
    return document.state
  }

  async attachIds(document: Document, path: string, toFolder: boolean): Promise<void> {
    if (toFolder && document.path === null)
      throw new UserError('no-folder', 'This file is in no folder yet. Save it first.')
    await document.requirements.tryOut(path)
    this.choices.attachIds(toFolder ? dirname(document.file.key) : document.file.key, path)
    this.followIds()
    await this.choices.written
  }

  async detachIds(document: Document, path: string): Promise<void> {
    this.choices.detachIds(document, path)
    this.followIds()
    await this.choices.written
  }

  updateSettings(changes: SettingsChanges): void {
    this.preferences.update(changes)
    for (const document of this.documents.values()) this.applySettings(document)
    this.announce()
  }

  setMuted(rule: string, muted: boolean): void {
    this.preferences.setMuted(rule, muted)
    for (const { findings } of this.documents.values()) findings.mute(this.preferences.mutedRules)
    this.announce()
  }

  /** Null goes back to the impact that Stepbench gives. */
  setImpact(rule: string, impact: Impact | null): void {
    this.updateSettings({ impacts: this.preferences.impactsWith(rule, impact) })
  }

  /** `affected` holds schema files and names. */
  schemasChanged(affected: readonly string[], source?: Document): void {
    for (const document of this.documents.values()) if (document !== source) document.checking.schemasChanged(affected)
  }

  async closeDocument(document: Document): Promise<void> {
    this.documents.delete(document.id)
    this.openSchemas.remove(document)
    this.followRuleFiles()
    this.announce()
    await document.close('discard')
  }

  /** Unsaved edits stay in their journals. */
  async close(): Promise<void> {
    const documents = [...this.documents.values()]
    this.documents.clear()
    this.keepsTabs = false
    this.listeners.clear()
    this.lifetime.abort()
    this.watcher.stop()
    await Promise.all(documents.map((document) => document.close('keep')))
    if (!this.options.pool) await this.pool.close()
    await Promise.all([this.preferences.written, this.layout.written, this.choices.written])
  }

  private applySettings({ drawing, checking, auditing }: Document): void {
    auditing.configure(this.preferences.settings)
    drawing.setTolerance(this.preferences.settings.tolerance)
    checking.setPiping(this.preferences.settings)
  }

  private schemaExtendedBy(path: string): SchemaSource | null {
    const schemas = Array.from(this.documents.values(), ({ checking }) => checking.schemaExtendedBy(path))
    return schemas.find((schema) => schema !== null) ?? null
  }

  /** For every document, since they may share a folder. */
  private followIds(): void {
    for (const document of this.documents.values()) {
      if (document.requirements.attach(this.choices.idsOf(document))) document.checking.start()
    }
  }

  private followRuleFiles(): void {
    for (const { checking } of this.documents.values()) checking.followSchemaToExtend()
  }

  private remember({ file }: Document): void {
    const path = file.needsSaveAs ? file.source : file.path
    if (path === null) return
    this.preferences.remember(path)
    this.announce()
  }

  /** The changes of one turn of the event loop make one event. */
  private documentChanged(id: number): void {
    if (this.changedDocuments.has(id)) return
    this.changedDocuments.add(id)
    queueMicrotask(() => {
      this.changedDocuments.delete(id)
      const document = this.documents.get(id)
      if (!document) return
      this.openSchemas.refresh(document)
      this.watcher.follow(document)
      this.followRuleFiles()
      this.emit({ type: 'document', state: document.state })
    })
  }
}
