import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

/** Some networks drop a connection without refusing it. A download that gains no byte in this time is given up. */
const STALL_MILLISECONDS = 15_000

/** Found without importing the package, which under plain Node would start a download. */
export function electronFolder(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return null
  }
}

/** Electron's executable, or null while it has not been downloaded. */
export function electronBinary(folder: string): string | null {
  const read = (...path: string[]): string =>
    existsSync(join(folder, ...path)) ? readFileSync(join(folder, ...path), 'utf8').trim() : ''
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  const binary = join(override || join(folder, 'dist'), read('path.txt') || 'electron')
  const { version } = JSON.parse(read('package.json')) as { version: string }
  const isComplete = read('path.txt') !== '' && read('dist', 'version').replace(/^v/, '') === version
  return (override || isComplete) && existsSync(binary) ? binary : null
}

/** Runs Electron's own installer, which checks what it fetches. Gives what `electronBinary` then does. */
export async function downloadElectron(folder: string, stallMilliseconds = STALL_MILLISECONDS): Promise<string | null> {
  const scratch = mkdtempSync(join(tmpdir(), 'stepbench-electron-'))
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
  })
  const written = (): number => bytesIn(scratch) + bytesIn(join(folder, 'dist'))
  let before = written()
  const watch = setInterval(() => {
    const now = written()
    if (now === before) installer.kill()
    before = now
  }, stallMilliseconds)
  await once(installer, 'exit').catch(() => undefined)
  clearInterval(watch)
  rmSync(scratch, { recursive: true, force: true })
  return electronBinary(folder)
}

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    return names.reduce((sum, name) => sum + (statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0), 0)
  } catch {
    return 0
  }
}
