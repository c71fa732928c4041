import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished, vi } from 'vitest'

/**
 * A folder of files for one test, which gives the path of any name in it. Its `home` is the user's folder, and its
 * `search` is the search path.
 */
export function scratchFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'stepbench-')))
  const pathOf = (name = '') => join(root, name)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(pathOf(name)), { recursive: true })
    writeFileSync(pathOf(name), content)
  }
  vi.stubEnv('STEPBENCH_HOME', pathOf('home'))
  vi.stubEnv('STEPBENCH_SCHEMA_PATH', pathOf('search'))
  onTestFinished(() => {
    vi.unstubAllEnvs()
    rmSync(root, { recursive: true, force: true })
  })
  return pathOf
}
