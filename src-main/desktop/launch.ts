import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import type { ProgressLine } from '../cli/output/progress'
import { appFolder } from '../disk/built-files'
import type { FirstFiles } from '../workspace/first-files'
import { argumentsFor } from './arguments'
import { downloadElectron, electronArchive, electronBinary, electronFolder } from './binary'

/** Electron fails at once where there is no display, or where its sandbox cannot be set up. */
const STARTING_MILLISECONDS = 10_000
const STOPPED_BY_USER = ['SIGINT', 'SIGTERM', 'SIGHUP']

interface NotRun {
  ran: false
  reason: string
  /** A sentence on what the user can do about it. */
  remedy?: string
}

export type DesktopRun = { ran: true; crashed: boolean } | NotRun

/** Runs the desktop app from the command line, until it is closed. */
export async function runDesktop(files: FirstFiles, progress: ProgressLine): Promise<DesktopRun> {
  // The command of a Linux package is run by the packaged app's own executable.
  const command = 'electron' in process.versions ? [process.execPath] : await unpackagedCommand(progress)
  if (!Array.isArray(command)) return command

  const startedAt = performance.now()
  const child = spawn(command[0], [...command.slice(1), ...argumentsFor(files)], {
    stdio: ['ignore', 'inherit', 'pipe'],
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

async function unpackagedCommand(progress: ProgressLine): Promise<string[] | NotRun> {
  const folder = electronFolder()
  if (folder === null) return { ran: false, reason: 'Electron is not installed' }
  let binary = electronBinary(folder)
  if (binary === null) {
    progress.step('Downloading Electron, which is needed once')
    binary = await downloadElectron(folder).catch(() => null)
    progress.clear()
  }
  if (binary !== null) return [binary, appFolder]
  const { url, path } = electronArchive(folder)
  const remedy = existsSync(path)
    ? `${path} could not be installed: it must be an exact copy of ${url}, and ${folder} must be writable.`
    : `For the desktop app, set HTTPS_PROXY if you are behind a proxy, or get ${url} another way and save it as ${path}`
  return { ran: false, reason: 'Electron could not be downloaded', remedy }
}

function causeIn(log: string): string {
  if (/sandbox/i.test(log)) return ' (its sandbox could not be set up)'
  if (/X server|\$DISPLAY/i.test(log)) return ' (there is no display)'
  const library = /shared libraries: ([\w.+-]+)/.exec(log)
  return library ? ` (${library[1]} is missing)` : ''
}
