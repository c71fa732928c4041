import { isDeepStrictEqual } from 'node:util'
import type { PlacedFinding } from '@shared/common/finding'
import type { SchemaStatus } from '@shared/protocol/schemas'
import type { DocumentState } from '@shared/protocol/workspace'
import { BackgroundJob, type Step } from './background-job'
import { describeFailure } from './dispatch'
import type { DocumentContext } from './document-context'

const MILLISECONDS_AFTER_EDIT = 250

/** Keeps a document's findings up to date: a data file's against its schema, and a schema's own. */
export class Checking {
  validation: DocumentState['validation'] = 'pending'
  schema: SchemaStatus | null = null
  readonly job = new BackgroundJob({
    run: (step) => this.check(step),
    failed: (error) => {
      this.end('failed')
      this.document.reportError(`It could not be checked. ${describeFailure(error)}`)
    },
    changed: () => this.document.changed(),
  })
  private chosenPath: string | null = null
  /** The last search for the schema, which holds while the header stays as it was. */
  private lookup: { header: unknown; findings: PlacedFinding[] } | null = null

  constructor(private readonly document: DocumentContext) {}

  start({ afterEdit = false, findSchema = false } = {}): void {
    if (!this.document.engine.content) return
    if (findSchema) this.lookup = null
    this.validation = 'pending'
    this.document.findings.dropCheck()
    this.job.start(afterEdit ? MILLISECONDS_AFTER_EDIT : 0)
    this.document.changed()
  }

  cancel(): void {
    if (!this.job.active) return
    this.job.stop()
    this.end('cancelled')
  }

  /** Null goes back to the automatic choice. */
  chooseSchema(path: string | null): void {
    this.chosenPath = path
    this.start({ findSchema: true })
  }

  private async check(step: Step): Promise<void> {
    this.validation = 'running'
    const { engine, name, path } = this.document
    if (engine.content?.data) return this.checkData(step, engine.content.data.header)
    const search = { file: path ?? name, editors: this.document.openSchemas() }
    this.end('complete', await engine.run('validation', 'checkSchema', search, step('validate', 'Checking')))
  }

  private async checkData(step: Step, header: unknown): Promise<void> {
    const { engine, findings } = this.document
    const ofReading = await engine.run('model', 'readingFindings', undefined, step('validate', 'Checking'))
    findings.beginCheck(ofReading)
    if (!this.lookup || !isDeepStrictEqual(header, this.lookup.header)) {
      this.lookup = { header, findings: await this.findSchema(step) }
    }
    const first = ofReading.concat(this.lookup.findings)
    if (!engine.schema) return this.end('no-schema', first)
    findings.add(this.lookup.findings)
    const ofRules = await engine.run('validation', 'validate', undefined, {
      ...step('validate', 'Checking'),
      onFindings: (batch) => findings.add(batch),
    })
    this.end('complete', first.concat(ofRules))
  }

  private async findSchema(step: Step): Promise<PlacedFinding[]> {
    const { engine, path } = this.document
    const search = { path, chosen: this.chosenPath, editors: this.document.openSchemas() }
    const found = await engine.run('validation', 'findSchema', search, step('schema', 'Finding the schema'))
    this.schema = found.status
    // Workers keep all that they have worked out for as long as the schema is the same object.
    if (!isDeepStrictEqual(found.source, engine.schema)) {
      engine.schema = found.source
      this.document.changed('model')
    }
    return found.findings
  }

  private end(validation: DocumentState['validation'], findings?: PlacedFinding[]): void {
    this.validation = validation
    this.document.findings.endCheck(findings)
    this.document.changed()
  }
}
