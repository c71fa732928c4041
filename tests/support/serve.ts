import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const builtCli = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))

/**
 * Starts the built command line with a user folder of its own, and waits for the address that it prints.
 * Gives `{ url, home, output(), child, stop() }`. Run `npm run build` first.
 */
export async function launch(
  words: string[],
  { env = {}, cwd = undefined, cli = builtCli, prepareHome = undefined } = {},
) {
  const home = mkdtempSync(join(tmpdir(), 'stepbench-home-'))
  prepareHome?.(env.STEPBENCH_HOME ?? home)
  const child = spawn(process.execPath, [cli, ...words], {
    cwd,
    env: { ...process.env, STEPBENCH_HOME: home, STEPBENCH_SCHEMA_PATH: '', ...env },
  })
  const exited = once(child, 'close')
  let output = ''
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => (output += text))
    child.stdout.on('data', (text) => {
      const address = /Stepbench is at (\S+)\n/.exec((output += text))
      if (address) resolve(address[1])
    })
    exited.then(() => reject(new Error(`The browser host did not start:\n${output}`)), reject)
  })
  const stop = async () => {
    child.kill()
    await exited
    rmSync(home, { recursive: true, force: true })
  }
  return { url, home, child, output: () => output, stop }
}

/** The browser host with some files open. Pass `env: { STEPBENCH_SCHEMA_PATH }` to let it find schemas. */
export const serve = (files: string[] = [], options = {}) => launch(['serve', '--no-open', ...files], options)
