import { dirname, join } from 'node:path'
import { lengthUnitName } from '@shared/protocol/audit-settings'
import type { AssumedDensity } from '@shared/protocol/part-list'
import { assumedDensities } from '@shared/protocol/parts'
import { z } from 'zod'
import { StoredJson } from '../disk/stored-json'
import type { Attachment } from './document/requirements'
import type { Document } from './document/document'

const MAX_FILES = 500

const choices = z.object({
  /** The document's real path, or the key of one that has never been saved. A folder's real path is a key too. */
  key: z.string(),
  schema: z.string().nullable().catch(null),
  ruleFiles: z.array(z.string()).catch([]),
  idsFiles: z.array(z.string()).catch([]),
  unit: lengthUnitName.nullable().catch(null),
  baseline: z.string().optional().catch(undefined),
  densities: assumedDensities.optional().catch(undefined),
})

/** The latest first. */
const schema = z.object({ files: z.array(choices) })

const FORMAT = { version: 1, schema, holds: 'choices of schema, rules and unit' }

type Choices = z.infer<typeof choices>

/** What the user has chosen for single files, kept in choices.json. */
export class FileChoices {
  private files: Choices[]
  /** The keys that this run has changed. */
  private readonly changed = new Set<string>()
  private readonly file: StoredJson<z.infer<typeof schema>>

  constructor(folder: string, report: (message: string) => void) {
    this.file = new StoredJson(join(folder, 'choices.json'), FORMAT, report)
    this.files = this.file.read()?.files ?? []
  }

  get written(): Promise<void> {
    return this.file.written
  }

  /** For a document that has not been read yet. */
  applyTo({ file, checking, engine, clashes }: Document): void {
    const { schema, ruleFiles, unit, baseline } = this.of(file.key)
    clashes.baseline = baseline ?? null
    engine.unit = unit ?? undefined
    checking.chooseSchema(schema)
    checking.ruleFiles = ruleFiles.map((path) => ({ path, rules: null, errors: 0, firstError: null }))
  }

  /** Resolves when they are on disk. */
  update({ file }: Document, changes: Partial<Omit<Choices, 'key'>>): Promise<void> {
    this.store({ ...this.of(file.key), ...changes })
    return this.written
  }

  densitiesOf({ file }: Document): AssumedDensity[] {
    return this.of(file.key).densities ?? []
  }

  /** A document's own IDS files, and those of the folders above it if it is named as an IFC file. Each comes once. */
  idsOf({ file, name, path }: Document): Attachment[] {
    const folders = path !== null && /\.ifc(zip)?(\.gz)?$/i.test(name) ? foldersAbove(file.key) : []
    const all = [...folders, null].flatMap((folder) =>
      this.of(folder ?? file.key).idsFiles.map((path) => ({ path, folder })),
    )
    return all.filter((each, at) => all.findIndex(({ path }) => path === each.path) === at)
  }

  /** To a document or a folder, by its key. */
  attachIds(key: string, path: string): void {
    const { idsFiles } = this.of(key)
    if (!idsFiles.includes(path)) this.store({ ...this.of(key), idsFiles: [...idsFiles, path] })
  }

  /** From the document and from every folder above it. */
  detachIds({ file }: Document, path: string): void {
    for (const each of [file.key, ...foldersAbove(file.key)].map((key) => this.of(key))) {
      if (each.idsFiles.includes(path))
        this.store({ ...each, idsFiles: each.idsFiles.filter((other) => other !== path) })
    }
  }

  /** For Save as, which also replaces the choices of a file that it overwrites. */
  copy(from: string, to: string): void {
    if (from !== to && this.files.some(({ key }) => key === from || key === to))
      this.store({ ...this.of(from), key: to })
  }

  private of(key: string): Choices {
    return this.files.find((each) => each.key === key) ?? choices.parse({ key })
  }

  private store(latest: Choices): void {
    const own = this.files.filter(({ key }) => this.changed.has(key) && key !== latest.key)
    this.changed.add(latest.key)
    // Read again, since another instance may have stored its own.
    const others = (this.file.read()?.files ?? this.files).filter(({ key }) => !this.changed.has(key))
    this.files = [latest, ...own, ...others].slice(0, MAX_FILES)
    this.file.store({ files: this.files })
  }
}

/** The outermost first. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path)
  return folder === path ? [] : [...foldersAbove(folder), folder]
}
