import { isAbsolute } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { UserError } from '@shared/common/user-error'
import { summariseHeader } from '@shared/part21/header'
import { DEFAULT_PIPING_TOLERANCES } from '@shared/protocol/piping-model'
import type { RuleFile, SchemaStatus } from '@shared/protocol/schemas'
import type { DocumentState, Settings } from '@shared/protocol/workspace'
import type { CheckOutcome } from '../../workers/checked'
import type { FindingsUpdate } from '../../workers/findings-update'
import type { CheckedStage, FoundSchema, Stage } from '../../workers/tasks/analysis-tasks'
import { describeFailure } from '../describe-failure'
import { BackgroundJob, type Step } from './background-job'
import { admitToValidation } from './big-files'
import type { DocumentContext } from './document-context'
import type { Requirements } from './requirements'
import type { SchemaSource } from '../../schemas/source'

/** Changed EXPRESS text is analysed afresh. An edit of a data file costs only what it changes, so it is checked at once. */
const MILLISECONDS_AFTER_SCHEMA_EDIT = 250

const NO_FINDINGS: FindingsUpdate = { edition: null, byCheck: {} }

/** Keeps a document's findings up to date: a data file's against its schema, and a schema's own. */
export class Checking {
  validation: DocumentState['validation'] = 'pending'
  schema: SchemaStatus | null = null
  ruleFiles: RuleFile[] = []
  /** Of the checks that have ended since the last edit. */
  outcomes: CheckOutcome[] = []
  /** Set when the user asks for a check, without which a very big file is not validated. */
  ignoresSize = false
  readonly job = new BackgroundJob({
    run: (step) => this.check(step),
    failed: (error) => this.fail(describeFailure(error)),
    changed: () => this.document.changed(),
  })
  /** A data file's schema without its project rules. It is the same object for as long as its texts are the same. */
  private base: SchemaSource | null = null
  private isAfterDataEdit = false
  private chosenPath: string | null = null
  /** The last search for the schema, which holds while the header names the same ones. */
  private lookup: { requested: string[]; found: FoundSchema } | null = null
  /** The schema files and names that the findings depend on. Null while any schema at all might matter. */
  private needs: string[] | null = null
  /** Kept so that a failure is not reported again at every keystroke. */
  private lastFailure: string | null = null

  constructor(
    private readonly document: DocumentContext,
    private readonly requirements: Requirements,
  ) {}

  /** The schema, rules and IDS files that the findings come from. */
  get filesInUse(): string[] {
    const ofSchema = this.base?.texts.map(({ file }) => file) ?? this.needs ?? []
    return [...ofSchema, ...this.ruleFiles.map(({ path }) => path), ...this.requirements.paths].filter((file) =>
      isAbsolute(file),
    )
  }

  start({ afterEdit = false, findSchema = false } = {}): void {
    const { content } = this.document.engine
    if (!content) return
    this.isAfterDataEdit = afterEdit && !findSchema && content.data !== null
    if (findSchema) this.lookup = this.needs = null
    if (!afterEdit) this.lastFailure = null
    this.validation = 'pending'
    this.outcomes = []
    this.document.findings.dropCheck()
    this.job.start(afterEdit && !this.isAfterDataEdit ? MILLISECONDS_AFTER_SCHEMA_EDIT : 0)
    this.document.changed()
  }

  cancel(): void {
    if (!this.job.active) return
    this.job.stop()
    this.ignoresSize = false
    this.end('cancelled')
  }

  setPiping({
    pipingTolerances: tolerances = DEFAULT_PIPING_TOLERANCES,
    pipingConventions: conventions,
  }: Settings): void {
    const { engine } = this.document
    const keepsFindings = isDeepStrictEqual(tolerances, engine.tolerances)
    if (keepsFindings && isDeepStrictEqual(conventions, engine.conventions)) return
    Object.assign(engine, { tolerances, conventions })
    if (!engine.content?.data) return
    // Both bear on the joined network, and so on tables and data sheets.
    this.document.changed('model')
    if (!keepsFindings) this.start()
  }

  /** Null goes back to the automatic choice. */
  chooseSchema(path: string | null): void {
    this.chosenPath = path
    this.start({ findSchema: true })
  }

  /** Rejects if the file cannot be read. */
  async addRuleFile(path: string): Promise<void> {
    const { engine } = this.document
    if (!engine.content?.data) throw new UserError('not-data', 'Rules can be added to a data file only.')
    const request = { paths: [path], editors: this.document.openSchemas() }
    const failure = Object.values((await engine.run('model', 'readRuleFiles', request)).failures).at(0)
    if (failure !== undefined) throw new UserError('unreadable-rules', failure)
    const others = this.ruleFiles.filter((file) => file.path !== path)
    this.ruleFiles = [...others, { path, rules: null, errors: 0, firstError: null }]
    this.start({ findSchema: true })
  }

  removeRuleFile(path: string): void {
    this.ruleFiles = this.ruleFiles.filter((file) => file.path !== path)
    this.start({ findSchema: true })
  }

  schemaExtendedBy(path: string): SchemaSource | null {
    return this.ruleFiles.some((file) => file.path === path) ? this.base : null
  }

  /** An EXPRESS document is checked again when it becomes, or ceases to be, the rules of some data file. */
  followSchemaToExtend(): void {
    const { engine } = this.document
    if (engine.content?.data !== null || engine.schema === this.document.schemaToExtend()) return
    engine.schema = this.document.schemaToExtend()
    this.start()
  }

  /** Checks again if it could matter that these schema files or names have come, changed or gone. */
  schemasChanged(affected: readonly string[]): void {
    if (this.requirements.followDisk(affected)) this.start()
    if (this.needs?.some((need) => affected.includes(need)) ?? true) this.start({ afterEdit: true, findSchema: true })
  }

  private async check(step: Step): Promise<void> {
    this.validation = 'running'
    const { engine } = this.document
    if (engine.content?.data) return this.checkData(step, summariseHeader(engine.content.data.header).schemaIdentifiers)
    this.needs = null
    const { findings, needs } = await engine.run('validation', 'checkSchema', undefined, step('validate', 'Checking'))
    this.needs = needs
    this.document.findings.endStage('schema', { edition: null, byCheck: { express: findings } })
    this.document.findings.endStage('model', NO_FINDINGS)
    this.end('complete')
  }

  private async checkData(step: Step, requested: string[]): Promise<void> {
    const { engine, findings } = this.document
    if (!isDeepStrictEqual(requested, this.lookup?.requested)) this.lookup = this.needs = null
    // What an edit changes is found so soon that it is shown in one step.
    const previews = !(this.isAfterDataEdit && this.lookup && findings.editionOf('schema'))
    if (previews) findings.expectPreviews()
    const isHeld = !admitToValidation(engine, this.ignoresSize)
    const ofSchema = this.checkAgainstSchema(step, requested, previews, isHeld)
    if (isHeld) findings.endStage('model', NO_FINDINGS)
    await Promise.all([ofSchema, isHeld || this.checkModel(step, previews, ofSchema)])
    this.end(isHeld ? 'held' : engine.schema ? 'complete' : 'no-schema')
  }

  private async checkAgainstSchema(step: Step, requested: string[], previews: boolean, isHeld: boolean): Promise<void> {
    const { engine, findings } = this.document
    if (previews) {
      // The syntax is shown first, since finding and loading a schema takes a second or so.
      const first = await engine.run('validation', 'checkFirst', undefined, step('validate', 'Checking'))
      findings.preview('schema', first.findings)
      this.noteOutcomes(first.outcomes)
    }
    this.lookup ??= { requested, found: await this.findSchema(step) }
    const order = { found: this.lookup.found, isHeld, previews, held: findings.editionOf('schema') }
    const checked = await engine.run('validation', 'checkAgainstSchema', order, {
      ...step('validate', 'Checking'),
      onFindings: (batch) => findings.preview('schema', batch),
    })
    this.endStage('schema', checked)
    findings.showNow()
  }

  private async checkModel(step: Step, previews: boolean, ofSchema: Promise<void>): Promise<void> {
    const { engine, findings } = this.document
    const { signal, onProgress } = step('validate', 'Checking')
    // There is one bar of progress, which is the schema's for as long as that runs.
    let hasBar = false
    ofSchema.then(() => (hasBar = true)).catch(() => undefined)
    await this.requirements.load({ signal })
    const held = findings.editionOf('model')
    const checked = await engine.run(
      'audit',
      'checkModel',
      { held, previews: previews || held === null },
      {
        signal,
        onProgress: (fraction) => hasBar && onProgress?.(fraction),
        onFindings: (batch) => findings.preview('model', batch),
      },
    )
    this.endStage('model', checked)
  }

  private endStage(stage: Stage, checked: CheckedStage): void {
    this.document.findings.endStage(stage, checked)
    this.noteOutcomes(checked.outcomes)
  }

  private noteOutcomes(outcomes: CheckOutcome[]): void {
    this.outcomes = [...outcomes, ...this.outcomes]
  }

  private async findSchema(step: Step): Promise<FoundSchema> {
    const { engine, path } = this.document
    const search = { dataPath: path, chosenPath: this.chosenPath, editors: this.document.openSchemas() }
    let found
    try {
      found = await engine.run('validation', 'findSchema', search, step('schema', 'Finding the schema'))
    } catch (error) {
      if (this.chosenPath === null || !(error instanceof UserError) || error.code === 'cancelled') throw error
      this.document.reportError(`The chosen schema cannot be used, so the choice is automatic again. ${error.message}`)
      this.chosenPath = null
      return this.findSchema(step)
    }
    const { status, source, needs } = found
    this.schema = status
    if (!isDeepStrictEqual(source, this.base)) this.base = source
    const paths = this.ruleFiles.map((file) => file.path)
    const reading = step('schema', 'Reading the schema')
    const { texts, failures } = await engine.run(
      'validation',
      'readRuleFiles',
      { paths, editors: search.editors },
      reading,
    )
    this.needs = source && !status.loose ? [...needs, ...paths] : null
    const extended = source && { ...source, rules: texts }
    // Workers keep all that they have worked out for as long as the schema is the same object.
    if (!isDeepStrictEqual(extended, engine.schema)) {
      engine.schema = extended
      this.document.changed('schema')
      this.document.changed('model')
    }
    if (source) this.ruleFiles = await engine.run('validation', 'loadSchema', { paths, failures }, reading)
    return { status, failures }
  }

  private fail(reason: string): void {
    if (reason !== this.lastFailure) this.document.reportError(`It could not be checked. ${reason}`)
    this.lastFailure = reason
    this.end('failed')
  }

  private end(validation: DocumentState['validation']): void {
    this.validation = validation
    this.document.findings.endCheck()
    this.document.changed()
  }
}
