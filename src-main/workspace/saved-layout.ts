import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { paneLayout } from '@shared/protocol/layout'
import { z } from 'zod'
import { StoredJson } from '../disk/stored-json'

const windowPlace = z.object({
  /** Those that it has when it is neither maximised nor full screen. */
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximised: z.boolean(),
  fullScreen: z.boolean(),
})

/** A part that cannot be read costs only itself. */
const schema = z.object({
  /** The paths of the open files, in the order of their tabs. */
  tabs: z.array(z.string()).catch([]),
  front: z.string().nullable().catch(null),
  panes: paneLayout.nullable().catch(null),
  /** The desktop app's. The browser host leaves it as it is. */
  window: windowPlace.nullable().catch(null),
})

const FORMAT = { version: 2, schema, holds: 'tabs and panes' }

type Layout = z.infer<typeof schema>

/** How the app was left, kept in layout.json. */
export class SavedLayout {
  value: Readonly<Layout>
  private readonly file: StoredJson<Layout>

  constructor(folder: string, report: (message: string) => void) {
    this.file = new StoredJson(join(folder, 'layout.json'), FORMAT, report)
    this.value = this.file.read() ?? schema.parse({})
  }

  get written(): Promise<void> {
    return this.file.written
  }

  update(changes: Partial<Layout>): void {
    const value = { ...this.value, ...changes }
    if (isDeepStrictEqual(value, this.value)) return
    this.value = value
    this.file.store(value)
  }
}
