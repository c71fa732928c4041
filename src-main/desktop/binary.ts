import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createReadStream, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream'
import { onInterrupt } from '../cli/interrupts'
import { userFolder } from '../disk/folders'
import { isProxySet, proxyVariables } from '../schemas/network'

/** Some networks drop a connection without refusing it. A download that gains no byte in this time is given up. */
const STALL_MILLISECONDS = 15_000
const RELEASES = 'https://github.com/electron/electron/releases/download/'

/** Found without importing the package, which under plain Node would start a download. */
export function electronFolder(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return null
  }
}

function textIn(...path: string[]): string {
  return existsSync(join(...path)) ? readFileSync(join(...path), 'utf8').trim() : ''
}

function versionIn(folder: string): string {
  return (JSON.parse(textIn(folder, 'package.json')) as { version: string }).version
}

/** Electron's executable, or null while it has not been downloaded. */
export function electronBinary(folder: string): string | null {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  const name = textIn(folder, 'path.txt')
  const binary = join(override || join(folder, 'dist'), name || 'electron')
  const isComplete = name !== '' && textIn(folder, 'dist', 'version').replace(/^v/, '') === versionIn(folder)
  return (override || isComplete) && existsSync(binary) ? binary : null
}

/** Where Electron's archive is published, and where the user may put a copy of it. */
export function electronArchive(folder: string): { url: string; path: string } {
  const version = `v${versionIn(folder)}`
  const name = `electron-${version}-${process.platform}-${process.arch}.zip`
  return { url: `${process.env.ELECTRON_MIRROR || RELEASES}${version}/${name}`, path: join(userFolder(), name) }
}

/** Runs Electron's own installer, which checks what it fetches. Gives what `electronBinary` then does. */
export async function downloadElectron(folder: string, stallMilliseconds = STALL_MILLISECONDS): Promise<string | null> {
  const { path } = electronArchive(folder)
  if (existsSync(path)) await installFrom(path, folder, stallMilliseconds)
  // The installer ignores the proxy variables without this (the README of @electron/get, "Proxies").
  const proxy = isProxySet() ? { ...proxyVariables(), ELECTRON_GET_USE_PROXY: 'true' } : {}
  if (electronBinary(folder) === null) await runInstaller(folder, proxy, stallMilliseconds)
  return electronBinary(folder)
}

/** The installer takes only an address, so the user's copy is served to it on loopback. */
async function installFrom(archive: string, folder: string, stallMilliseconds: number): Promise<void> {
  const mirror = createServer((_request, response) => pipeline(createReadStream(archive), response, () => undefined))
  await once(mirror.listen(0, '127.0.0.1'), 'listening')
  const { port } = mirror.address() as AddressInfo
  const variables = {
    npm_config_electron_mirror: `http://127.0.0.1:${port}/`,
    npm_config_arch: process.arch,
    no_proxy: '*',
  }
  await runInstaller(folder, variables, stallMilliseconds).finally(() => mirror.close().closeAllConnections())
}

async function runInstaller(folder: string, variables: NodeJS.ProcessEnv, stallMilliseconds: number): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'stepbench-electron-'))
  // Windows takes names that differ only in case for one, and might keep the old value.
  const inherited = Object.entries(process.env).filter(([name]) => !(name.toLowerCase() in variables))
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: 'ignore',
    env: { ...Object.fromEntries(inherited), ...variables, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
  })
  const clearUp = (): void => {
    installer.kill()
    rmSync(scratch, { recursive: true, force: true })
  }
  const release = onInterrupt(clearUp)
  const written = (): number => bytesIn(scratch) + bytesIn(join(folder, 'dist'))
  let before = written()
  const watch = setInterval(() => {
    const now = written()
    if (now === before) installer.kill()
    before = now
  }, stallMilliseconds)
  await once(installer, 'exit').catch(() => undefined)
  clearInterval(watch)
  release()
  clearUp()
}

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    return names.reduce((sum, name) => sum + (statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0), 0)
  } catch {
    return 0
  }
}
