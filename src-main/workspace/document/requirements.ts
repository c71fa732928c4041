import { isDeepStrictEqual } from 'node:util'
import { UserError } from '@shared/common/user-error'
import type { AttachedIds } from '@shared/protocol/requirement-requests'
import type { RunOptions } from '../../workers/pool'
import type { DocumentContext } from './document-context'

export type Attachment = Omit<AttachedIds, 'failure'>

/** The IDS files that a document is checked against. They are read as a step of its checking. */
export class Requirements {
  private attachments: Attachment[] = []
  private isStale = false

  constructor(private readonly document: DocumentContext) {}

  get paths(): string[] {
    return this.attachments.map(({ path }) => path)
  }

  get files(): AttachedIds[] {
    const { ids = [] } = this.document.engine
    return this.attachments.map((each) => ({
      ...each,
      failure: ids.find(({ file }) => file === each.path)?.failure ?? null,
    }))
  }

  /** Gives whether the document must be checked again. */
  attach(attachments: Attachment[]): boolean {
    if (isDeepStrictEqual(attachments, this.attachments)) return false
    this.attachments = attachments
    return (this.isStale = true)
  }

  /** Gives whether one of them is among the files that have changed on disk. */
  followDisk(changed: readonly string[]): boolean {
    return this.paths.some((path) => changed.includes(path)) && (this.isStale = true)
  }

  /** Rejects, with the place and the cause, for a file that could not be used. */
  async tryOut(path: string): Promise<void> {
    const [{ failure }] = await this.document.engine.run('explanation', 'readIdsFiles', [path])
    if (failure !== undefined) throw new UserError('invalid-ids', failure)
  }

  async load(options: RunOptions): Promise<void> {
    if (!this.isStale) return
    const { engine } = this.document
    const ids = await engine.run('audit', 'readIdsFiles', this.paths, options)
    options.signal?.throwIfAborted()
    this.isStale = false
    // Workers keep what they have worked out for as long as this is the same object.
    if (isDeepStrictEqual(ids, engine.ids)) return
    engine.ids = ids
    this.document.changed('model')
  }
}
