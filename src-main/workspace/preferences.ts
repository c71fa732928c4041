import { readFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { mutedName } from '@shared/common/muting'
import { messageOf } from '@shared/common/user-error'
import { toleranceSetting } from '@shared/protocol/drawing'
import { pipingTolerances } from '@shared/protocol/piping-model'
import type { Settings } from '@shared/protocol/workspace'
import { z } from 'zod'
import { writeAtomically } from './disk/atomic-write'
import { systemCodeOf } from './disk/read-source'

/** Format 1 had no muted rules, format 2 no tolerance for meshing, and format 3 none for piping. */
const FORMAT_VERSION = 4
const MOST_RECENT_FILES = 12

const storedSchema = z.object({
  version: z.int(),
  settings: z
    .object({
      theme: z.enum(['system', 'light', 'dark']).catch('system'),
      tolerance: toleranceSetting.optional().catch(undefined),
      pipingTolerances: pipingTolerances.optional().catch(undefined),
    })
    .catch({ theme: 'system' }),
  recentFiles: z.array(z.string()).catch([]),
  mutedRules: z.array(z.string()).catch([]),
})

/** Settings, recent files and muted rules, kept in settings.json. Trouble with it is reported, and never stops the app. */
export class Preferences {
  settings: Settings = { theme: 'system' }
  recentFiles: string[] = []
  mutedRules: string[] = []
  /** Resolves when every change so far is on disk. */
  written: Promise<void> = Promise.resolve()
  private readonly path: string
  private writable = true

  constructor(
    folder: string,
    private readonly report: (message: string) => void,
  ) {
    this.path = join(folder, 'settings.json')
    try {
      const stored = storedSchema.parse(JSON.parse(readFileSync(this.path, 'utf8')))
      this.settings = stored.settings
      this.recentFiles = stored.recentFiles
      this.mutedRules = stored.mutedRules.map(mutedName)
      this.writable = stored.version <= FORMAT_VERSION
      if (!this.writable) report(`${this.path} is from a newer Stepbench, so changes to settings will not be kept.`)
    } catch (error) {
      const isAbsent = ['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error))
      if (!isAbsent) report(`${this.path} could not be read, so the default settings are used.`)
    }
  }

  update({
    theme = this.settings.theme,
    tolerance = this.settings.tolerance,
    pipingTolerances = this.settings.pipingTolerances,
  }: Partial<Settings>): void {
    this.settings = { theme, ...(tolerance && { tolerance }), ...(pipingTolerances && { pipingTolerances }) }
    this.store()
  }

  setMuted(rule: string, muted: boolean): void {
    const name = mutedName(rule)
    const others = this.mutedRules.filter((other) => other !== name)
    this.mutedRules = muted ? [...others, name].sort() : others
    this.store()
  }

  remember(path: string): void {
    this.recentFiles = [path, ...this.recentFiles.filter((other) => other !== path)].slice(0, MOST_RECENT_FILES)
    this.store()
  }

  forget(paths: readonly string[]): void {
    if (!paths.some((path) => this.recentFiles.includes(path))) return
    this.recentFiles = this.recentFiles.filter((path) => !paths.includes(path))
    this.store()
  }

  private store(): void {
    this.written = this.written.then(() => this.write())
  }

  private async write(): Promise<void> {
    if (!this.writable) return
    const { settings, recentFiles, mutedRules } = this
    const stored = { version: FORMAT_VERSION, settings, recentFiles, mutedRules }
    try {
      await mkdir(dirname(this.path), { recursive: true })
      await writeAtomically(this.path, Buffer.from(`${JSON.stringify(stored, null, 2)}\n`))
    } catch (error) {
      this.writable = false
      this.report(`Settings and recent files will not be kept. ${messageOf(error)}`)
    }
  }
}
