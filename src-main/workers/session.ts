import { FileBrowser } from '@shared/browse/browser'
import { UserError } from '@shared/common/user-error'
import { buildScene, type BuiltScene } from '@shared/geometry/build-scene'
import { ExchangeFile } from '@shared/part21/exchange-file'
import { byteOrderMarkLength } from '@shared/part21/bytes'
import { decodeText } from '@shared/part21/encoding'
import type { Job } from './job'
import type { Content, Context } from './messages'
import { releaseSharedMemory } from './shared-memory'

/** What one worker knows of its document. All of it is made from the context, and only when a task asks. */
export class Session {
  /** The latest scene, with the version that it shows. */
  drawn?: BuiltScene & { file: ExchangeFile }
  private context: Context = { content: null, schema: null }
  private exchangeFile?: ExchangeFile
  private fileBrowser?: FileBrowser

  update(changes: Partial<Context>): void {
    if ('content' in changes) {
      releaseSharedMemory(this.context.content?.bytes.length ?? 0)
      this.exchangeFile = this.fileBrowser = undefined
    }
    this.context = { ...this.context, ...changes }
  }

  get content(): Content {
    if (!this.context.content) throw new UserError('not-read', 'The file could not be read.')
    return this.context.content
  }

  get file(): ExchangeFile {
    const { data } = this.content
    if (!data) throw new UserError('not-data', 'This is an EXPRESS schema, not a data file.')
    return (this.exchangeFile ??= new ExchangeFile(data))
  }

  get browser(): FileBrowser {
    return (this.fileBrowser ??= new FileBrowser(this.file, null))
  }

  draw(job: Job): BuiltScene & { file: ExchangeFile } {
    const built = buildScene(this.file, { onProgress: job.onProgress })
    // The window would never be given this scene.
    job.throwIfCancelled()
    return (this.drawn = { ...built, file: this.file })
  }
}

/** Without a byte order mark. */
export function textOf({ bytes, encoding }: Content): string {
  return decodeText(bytes.subarray(byteOrderMarkLength(bytes)), encoding)
}
