import { UserError } from '@shared/common/user-error'
import { sameBytes } from '../../workers/text/splices'
import { containerFor } from '../../disk/atomic-write'
import type { DocumentFile } from './document-file'
import type { Editing } from './editing'
import type { Engine } from './engine'
import { stampOf } from '../../disk/on-disk'
import { refuseReplacing } from '../../disk/replacing'

/** Saves a document, and follows changes to its file. One call at a time. */
export class Saving {
  constructor(
    private readonly engine: Engine,
    private readonly file: DocumentFile,
    private readonly editing: Editing,
    private readonly changed: () => void,
  ) {}

  /** The user has agreed to replace whatever is at `newPath`. */
  async save(newPath?: string): Promise<void> {
    const { engine, file, editing } = this
    if (newPath === undefined) await this.followDisk()
    else if (newPath !== file.path) await refuseReplacing(newPath, editing.content.data ? 'part21' : 'express')
    const path = newPath ?? file.ownPath()
    const container = containerFor(path, file.name, file.container)
    await file.write(path, await engine.run('model', 'pack', container), editing.content.bytes, container)
    await editing.compareWithFile()
    this.changed()
  }

  /** Takes over what another program has written, unless that would cost unsaved edits. */
  async followDisk(): Promise<void> {
    const { engine, file, editing } = this
    const { path, encoding } = file
    const found = await file.look()
    if (!found || path === null) return
    const { stamp } = found
    const read = stamp === null ? null : await engine.read({ path, encoding }).catch(() => null)
    if (!read) {
      await editing.journalText()
      file.conflict = stamp === null ? 'deleted' : 'changed'
    } else {
      const { content, container } = read
      const isNothingNew = file.holds(content.bytes) || sameBytes(content.bytes, editing.content.bytes)
      if (isNothingNew || !editing.unsaved) {
        file.recordDiskState(content.bytes, stamp, container)
        await (isNothingNew ? editing.compareWithFile() : editing.reload(content))
      } else file.conflict = 'changed'
    }
    this.changed()
  }

  /** Rejects, and keeps the text, if the file cannot be read. */
  async reload(): Promise<void> {
    const { engine, file, editing } = this
    const { path, encoding } = file
    if (path === null) throw new UserError('no-file', `${file.name} has never been saved.`)
    const stamp = await stampOf(path)
    const { content, container } = await engine.read({ path, encoding })
    file.recordDiskState(content.bytes, stamp, container)
    await editing.reload(content)
  }

  async keepMine(): Promise<void> {
    if (this.file.conflict === null) return
    this.file.allowOverwrite()
    await this.editing.compareWithFile()
    this.changed()
  }
}
