import { FileBrowser } from '@shared/views/browse/browser'
import { Instances } from '@shared/model/instances'
import { Backgrounds } from '@shared/audit/explanation/backgrounds'
import { Auditor } from '@shared/audit/auditor'
import { Version } from '@shared/audit/fixes/trials'
import { MeshStore } from '@shared/geometry/scene/mesh-store'
import { Explainer } from '@shared/audit/explanation/explainer'
import type { Finding } from '@shared/common/finding'
import type { OnProgress } from '@shared/common/progress'
import { UserError } from '@shared/common/user-error'
import { loadProjectRules, type ProjectRules } from '@shared/express/project-rules'
import type { Schema } from '@shared/express/schema'
import type { CheckSettings } from '@shared/audit/check'
import { CheckMemory } from '@shared/audit/check-memory'
import { Pipeline } from '@shared/audit/pipeline'
import { describeUnit } from '@shared/model/units/length-unit'
import { ExchangeFile } from '@shared/part21/exchange-file'
import { PipingAnswers } from '@shared/views/piping/piping-answers'
import { joinedPiping, type JoinOptions } from '@shared/piping/inference/joined-piping'
import type { Network } from '@shared/piping/network'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import { evaluateQuery, type QueryResult } from '@shared/rules/query'
import { Validator } from '@shared/rules/validator'
import { elementTableFor, elementTables } from '@shared/views/elements/element-tables'
import { partsTables } from '@shared/views/parts/part-tables'
import { RequirementAnswers } from '@shared/views/requirement-answers'
import { entityTableFor } from '@shared/views/tables/entities/entity-tables'
import { typesTables } from '@shared/views/tables/entities/types-source'
import { FileTables } from '@shared/views/tables/file-tables'
import { isolationOffer, pipingTables } from '@shared/views/tables/piping-sources'
import { pmiTables } from '@shared/views/tables/pmi-source'
import { prepareScene } from '../disk/stored-scene'
import { loadSchema, sharedSchema, type LoadedSchema } from '../schemas/source'
import type { Content } from './content'
import { FindingsSender } from './findings-update'
import type { Job } from './job'
import type { Context } from './messages'
import { SceneCache } from './scene-cache'
import { releaseSharedMemory } from './memory'
import { SchemaDocument } from './schema-document'

interface EvaluatedQuery extends QueryResult {
  text: string
  milliseconds: number
}

/** How the trial of a fix gets at the shapes. */
export interface ShapeAccess {
  /** Where the file is, for finding those that it refers to. */
  path: string | null
  /** False for a big file that the user has not asked to draw. */
  mayDraw: boolean
}

/** Roughly what a session's caches hold, so closing even a file of a few megabytes is worth a collection. */
const HEAP_BYTES_PER_FILE_BYTE = 16

/** What a thread keeps of one document for one role. All of it is made from the context, and only when a task asks. */
export class Session {
  readonly scenes = new SceneCache()
  readonly senders = { schema: new FindingsSender(), model: new FindingsSender() }
  checkMemory = new CheckMemory()
  /** Those of the trials of fixes. */
  private readonly meshes = new MeshStore()
  private context: Context = { content: null, schema: null }
  private analysed?: SchemaDocument
  private ofContent: { file?: ExchangeFile } = {}
  private ofSchema: { previous?: LoadedSchema; loaded?: LoadedSchema; rules?: ProjectRules; validator?: Validator } = {}
  private ofSettings: { pipeline?: Pipeline } = {}
  private ofVersion: {
    browser?: FileBrowser
    instances?: Instances
    pipingAnswers?: PipingAnswers
    requirementAnswers?: RequirementAnswers
    query?: EvaluatedQuery
    explainer?: Explainer
    backgrounds?: Backgrounds
    findings?: Finding[]
    tables?: FileTables
    toFix?: ShapeAccess & { version: Version }
  } = {}

  update(changes: Partial<Context>): void {
    if ('content' in changes) {
      releaseSharedMemory(this.context.content?.bytes.length ?? 0)
      this.ofContent = {}
    }
    // The old schema is kept for `sharedSchema` to find, so that editing a rules file does not parse it again.
    if ('schema' in changes) this.ofSchema = { previous: this.ofSchema.loaded ?? this.ofSchema.previous }
    const hasNewSettings = ['unit', 'tolerances', 'audit', 'ids'].some((part) => part in changes)
    if (hasNewSettings) this.checkMemory = new CheckMemory()
    if (hasNewSettings || 'schema' in changes) this.ofSettings = {}
    if (Object.keys(changes).length > 0) this.ofVersion = {}
    this.context = { ...this.context, ...changes }
  }

  close(): void {
    releaseSharedMemory(HEAP_BYTES_PER_FILE_BYTE * (this.context.content?.bytes.length ?? 0))
  }

  get content(): Content {
    if (!this.context.content) throw new UserError('not-read', 'The file could not be read.')
    return this.context.content
  }

  get file(): ExchangeFile {
    const { data } = this.content
    if (!data) throw new UserError('not-data', 'This is an EXPRESS schema, not a data file.')
    return (this.ofContent.file ??= new ExchangeFile(data))
  }

  /** An EXPRESS document is parsed and resolved once for each version of it and of the files that it uses. */
  get schemaDocument(): SchemaDocument {
    const { content, analysed: old } = this
    const { location } = this.context
    if (!location) throw new UserError('not-a-schema', 'This is a data file, not an EXPRESS schema.')
    // It has a schema only while it is some data file's project rules.
    const base = this.schemaIfAny()
    if (old?.content === content && old.base === base && old.location === location) return old
    return (this.analysed = new SchemaDocument(content, location, base, old))
  }

  get chosenUnit(): LengthUnitName | undefined {
    return this.context.unit
  }

  /** With what is inferred. */
  joinedPiping(onProgress?: OnProgress): Network {
    return joinedPiping(this.file, { ...this.pipingOptions, onProgress })
  }

  private get pipingOptions(): JoinOptions {
    const { unit, conventions, tolerances } = this.context
    return { unit, conventions, gap: tolerances?.gap }
  }

  get loadedSchema(): LoadedSchema {
    const { schema, content } = this.context
    if (!schema) throw new UserError('no-schema', 'This needs the schema of the file.')
    // A rules file that is being edited may come to extend the schema's types, so it gets a copy of its own.
    this.ofSchema.loaded ??= content?.data ? sharedSchema(schema) : loadSchema(schema)
    this.ofSchema.previous = undefined
    return this.ofSchema.loaded
  }

  get projectRules(): ProjectRules {
    return (this.ofSchema.rules ??= loadProjectRules(this.loadedSchema.schema, this.context.schema?.rules ?? []))
  }

  /** It outlives edits, and reruns only what they affect. */
  get validator(): Validator {
    return (this.ofSchema.validator ??= new Validator(this.loadedSchema.schema, {
      projectRules: this.projectRules.rules,
    }))
  }

  /** Null without a schema. */
  get validatorIfAny(): Validator | null {
    return this.schemaIfAny() && this.validator
  }

  get checkSettings(): CheckSettings {
    const { unit, tolerances, audit, ids } = this.context
    return { unit, tolerances, ids, ...audit }
  }

  get pipeline(): Pipeline {
    return (this.ofSettings.pipeline ??= new Pipeline('window', this.validatorIfAny, this.checkSettings))
  }

  findings({ onProgress }: Job): Finding[] {
    return (this.ofVersion.findings ??= this.pipeline.findings(this.file, { onProgress }))
  }

  async versionToFix({ path, mayDraw }: ShapeAccess, job: Job): Promise<Version> {
    const { file, meshes, chosenUnit: unit } = this
    let { toFix } = this.ofVersion
    if (toFix?.path !== path || toFix.mayDraw !== mayDraw) {
      const build = mayDraw ? (await prepareScene(file, path, { unit, meshes })).inspect : null
      const version = new Version(file, new Auditor(this.pipeline, build), this.validatorIfAny, this.findings(job))
      toFix = this.ofVersion.toFix = { path, mayDraw, version }
    }
    toFix.version.onProgress = job.onProgress
    return toFix.version
  }

  get browser(): FileBrowser {
    return (this.ofVersion.browser ??= new FileBrowser(this.file, this.schemaIfAny()))
  }

  get pipingAnswers(): PipingAnswers {
    return (this.ofVersion.pipingAnswers ??= new PipingAnswers(this.instances, this.pipingOptions))
  }

  get requirementAnswers(): RequirementAnswers {
    return (this.ofVersion.requirementAnswers ??= new RequirementAnswers(this.instances, this.context.ids ?? []))
  }

  get instances(): Instances {
    return (this.ofVersion.instances ??= new Instances(this.file, this.schemaIfAny()))
  }

  tables({ onProgress }: Job): FileTables {
    const ownerOf = (id: number): number => this.pipingAnswers.owners.componentOf(id)?.id ?? id
    if (this.ofVersion.tables) return this.ofVersion.tables
    const { instances, file } = this
    const network = this.joinedPiping(onProgress)
    const unitNote = network.model.standard && describeUnit(file, network.unit).note
    return (this.ofVersion.tables = new FileTables(
      [
        ...pipingTables(network, ownerOf, unitNote ?? undefined),
        ...elementTables(file),
        ...partsTables(file),
        ...pmiTables(instances),
        ...typesTables(instances),
      ],
      (source) =>
        isolationOffer(network, source, ownerOf) ?? elementTableFor(file, source) ?? entityTableFor(instances, source),
    ))
  }

  /** The latest result is kept, for the window to page through. */
  evaluate(text: string, { onProgress }: Job): EvaluatedQuery {
    if (this.ofVersion.query?.text === text) return this.ofVersion.query
    const engine = this.validator.engineFor(this.file)
    const start = performance.now()
    const result = evaluateQuery(engine, text, { declarations: this.projectRules.declarations, onProgress })
    return (this.ofVersion.query = { ...result, text, milliseconds: performance.now() - start })
  }

  get explainer(): Explainer {
    return (this.ofVersion.explainer ??= new Explainer(this.validator.engineFor(this.file), this.instances))
  }

  get backgrounds(): Backgrounds {
    return (this.ofVersion.backgrounds ??= new Backgrounds(this.instances, this.validatorIfAny))
  }

  private schemaIfAny(): Schema | null {
    try {
      return this.loadedSchema.schema
    } catch (error) {
      if (error instanceof UserError) return null
      throw error
    }
  }
}
