import { FileBrowser } from '@shared/browse/browser'
import { UserError } from '@shared/common/user-error'
import type { Schema } from '@shared/express/schema'
import { buildScene, type BuiltScene } from '@shared/geometry/build-scene'
import { ExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { loadSchema, type LoadedSchema } from '../workspace/schemas/source'
import type { Content } from './content'
import type { Job } from './job'
import type { Context } from './messages'
import { releaseSharedMemory } from './shared-memory'

export interface DrawnFile extends BuiltScene {
  file: ExchangeFile
}

/** What one worker knows of its document. All of it is made from the context, and only when a task asks. */
export class Session {
  /** The latest scene, with the version that it shows. */
  drawn?: DrawnFile
  private context: Context = { content: null, schema: null }
  private ofContent: { file?: ExchangeFile } = {}
  private ofSchema: { loaded?: LoadedSchema; validator?: Validator } = {}
  private ofBoth: { browser?: FileBrowser } = {}

  update(changes: Partial<Context>): void {
    if ('content' in changes) {
      releaseSharedMemory(this.context.content?.bytes.length ?? 0)
      this.ofContent = {}
    }
    if ('schema' in changes) this.ofSchema = {}
    if ('content' in changes || 'schema' in changes) this.ofBoth = {}
    this.context = { ...this.context, ...changes }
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

  get loadedSchema(): LoadedSchema {
    if (!this.context.schema) throw new UserError('no-schema', 'This needs the schema of the file.')
    return (this.ofSchema.loaded ??= loadSchema(this.context.schema))
  }

  /** It outlives edits, and reruns only what they affect. */
  get validator(): Validator {
    return (this.ofSchema.validator ??= new Validator(this.loadedSchema.schema))
  }

  get browser(): FileBrowser {
    return (this.ofBoth.browser ??= new FileBrowser(this.file, this.schemaIfAny()))
  }

  draw(job: Job): DrawnFile {
    const built = buildScene(this.file, { onProgress: job.onProgress })
    // The window would never be given this scene.
    job.throwIfCancelled()
    return (this.drawn = { ...built, file: this.file })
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
