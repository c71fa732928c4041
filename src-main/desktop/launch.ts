import { spawn } from 'node:child_process'
import { once } from 'node:events'
import type { ProgressLine } from '../cli/output/progress'
import { appFolder } from '../workspace/disk/built-files'
import type { FirstFiles } from '../workspace/first-files'
import { argumentsFor } from './arguments'
import { downloadElectron, electronBinary, electronFolder } from './binary'

/** Electron fails at once where there is no display, or where its sandbox cannot be set up. */
const STARTING_MILLISECONDS = 10_000
const STOPPED_BY_USER = ['SIGINT', 'SIGTERM', 'SIGHUP']

export type DesktopRun = { ran: true; crashed: boolean } | { ran: false; reason: string }

/** Runs the desktop app from plain Node, until it is closed. */
export async function runDesktop(files: FirstFiles, progress: ProgressLine): Promise<DesktopRun> {
  const folder = electronFolder()
  if (folder === null) return { ran: false, reason: 'Electron is not installed' }
  let binary = electronBinary(folder)
  if (binary === null) {
    progress.step('Downloading Electron, which is needed once')
    binary = await downloadElectron(folder).catch(() => null)
    progress.clear()
  }
  if (binary === null) return { ran: false, reason: 'Electron could not be downloaded' }

  const startedAt = performance.now()
  const child = spawn(binary, [appFolder, ...argumentsFor(files)], {
    stdio: ['ignore', 'inherit', 'pipe'],
    // Some editors' terminals set this, and it would make Electron behave as plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  let log = ''
  child.stderr.on('data', (text: Buffer) => (log = (log + text.toString()).slice(-8000)))
  const ending = once(child, 'exit') as Promise<[code: number | null, signal: string | null]>
  const [code, signal] = await ending.catch(() => [1, null] as const)
  if (code === 0 || STOPPED_BY_USER.includes(signal ?? '')) return { ran: true, crashed: false }
  if (performance.now() - startedAt < STARTING_MILLISECONDS) {
    return { ran: false, reason: `Electron could not start here${causeIn(log)}` }
  }
  process.stderr.write(log)
  return { ran: true, crashed: true }
}

function causeIn(log: string): string {
  if (/sandbox/i.test(log)) return ' (its sandbox could not be set up)'
  if (/X server|\$DISPLAY/i.test(log)) return ' (there is no display)'
  const library = /shared libraries: ([\w.+-]+)/.exec(log)
  return library ? ` (${library[1]} is missing)` : ''
}
