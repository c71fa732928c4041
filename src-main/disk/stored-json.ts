import { copyFileSync, readFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { messageOf } from '@shared/common/user-error'
import { z } from 'zod'
import { writeAtomically } from './atomic-write'
import { systemCodeOf } from './read-source'

export interface StoredFormat<Value> {
  version: number
  /** Reads this version and every earlier one. */
  schema: z.ZodType<Value>
  /** What it holds, as a plural for messages. */
  holds: string
}

const versioned = z.object({ version: z.int() })

/** A JSON file of the user folder, with a version. Trouble with it is reported, and never stops the app. */
export class StoredJson<Value extends object> {
  /** Resolves when every change so far is on disk. */
  written: Promise<void> = Promise.resolve()
  private writable = true
  /** So that a run of failures is reported once. */
  private failing = false
  private waiting: Value | null = null

  constructor(
    private readonly path: string,
    private readonly format: StoredFormat<Value>,
    private readonly report: (message: string) => void,
  ) {}

  /** Null when there is no file, or none that can be used. */
  read(): Value | null {
    const { version, schema, holds } = this.format
    try {
      const stored: unknown = JSON.parse(readFileSync(this.path, 'utf8'))
      this.writable = versioned.parse(stored).version <= version
      if (!this.writable)
        this.report(`${this.path} is from a newer Stepbench, so changes to ${holds} will not be kept.`)
      return schema.parse(stored)
    } catch (error) {
      const isAbsent = ['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error))
      if (!isAbsent) this.report(`${this.path} could not be read, so the default ${holds} are used. ${this.setAside()}`)
      return null
    }
  }

  /** Of the values that arrive during a write, only the last is written. */
  store(value: Value): void {
    if (this.waiting === null) this.written = this.written.then(() => this.write())
    this.waiting = value
  }

  /** Keeps a file that cannot be read from being overwritten by the next change, and says how. */
  private setAside(): string {
    const copy = `${this.path}.unreadable`
    try {
      copyFileSync(this.path, copy)
      return `A copy is kept as ${copy}.`
    } catch {
      this.writable = false
      return 'It is left as it is, so changes will not be kept.'
    }
  }

  private async write(): Promise<void> {
    const stored = { version: this.format.version, ...this.waiting }
    this.waiting = null
    if (!this.writable) return
    try {
      await mkdir(dirname(this.path), { recursive: true })
      await writeAtomically(this.path, Buffer.from(`${JSON.stringify(stored, null, 2)}\n`))
      this.failing = false
    } catch (error) {
      const outcome = `Changes to ${this.format.holds} will not be kept unless a later one can be written.`
      if (!this.failing) this.report(`${outcome} ${messageOf(error)}`)
      this.failing = true
    }
  }
}
