import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { downloadElectron, electronFolder } from '@main/desktop/binary'
import { appFolder } from '@main/disk/built-files'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { withoutProxies } from '../support/proxy'
import { builtCli, launch } from '../support/serve'
import { scratchFolder } from '../support/workspace'

/** Shell scripts stand in for the browser and for Electron, and a loopback server for the place it is fetched from. */
async function machine({ electron = '', answer = (response) => response.writeHead(404).end() } = {}) {
  const { folder, put } = scratchFolder()
  withoutProxies()
  const asked = []
  const mirror = createServer((request, response) => asked.push(request.url) && answer(response))
  await once(mirror.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void mirror.close().closeAllConnections())
  const script = (name, body) => {
    const path = put(name, `#!/bin/sh\nprintf '%s\\n' "$@" > "$0.part"; mv "$0.part" "$0.words"\n${body}`)
    chmodSync(path, 0o755)
    return path
  }
  const browser = script('browser', '')
  const pathFile = join(electronFolder(), 'path.txt')
  const binary = join('dist', existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron')
  if (electron) script(binary, electron)
  const mirrorAddress = `http://127.0.0.1:${mirror.address().port}/`
  const env = {
    BROWSER: browser,
    ELECTRON_MIRROR: mirrorAddress,
    // A developer's own npm settings would outrank it.
    npm_config_electron_mirror: mirrorAddress,
    ELECTRON_OVERRIDE_DIST_PATH: join(folder, 'dist'),
    electron_config_cache: join(folder, 'cache'),
  }
  const wordsOf = (name) =>
    readFileSync(join(folder, `${name}.words`), 'utf8')
      .trimEnd()
      .split('\n')
  return {
    folder,
    env,
    asked,
    electronWords: () => wordsOf(binary),
    browserWords: () => vi.waitFor(() => wordsOf('browser'), 30_000),
    run: (...words) =>
      spawnSync(process.execPath, [builtCli, ...words], {
        cwd: folder,
        env: { ...process.env, ...env },
        encoding: 'utf8',
        timeout: 60_000,
      }),
    async start(...words) {
      const host = await launch(words, { env, cwd: folder })
      onTestFinished(host.stop)
      return host
    },
  }
}

describe.skipIf(process.platform === 'win32')('the launcher', () => {
  test('falls back to the browser, in one line, when Electron cannot be downloaded', async () => {
    const { start, asked, env, browserWords } = await machine()
    const { url, output } = await start('--sample')
    expect(asked).toContainEqual(expect.stringMatching(/electron-v.*\.zip$/))
    expect(output().trimEnd().split('\n')).toEqual([
      expect.stringContaining('Electron could not be downloaded, so Stepbench opens in your browser'),
      `Stepbench is at ${url}`,
    ])
    expect(output()).toContain(`get ${new URL(asked[0], env.ELECTRON_MIRROR)} another way and save it as `)
    expect(await browserWords()).toEqual([url])
    expect(await (await fetch(url)).text()).toContain('<title>Stepbench</title>')
  })

  test('gives up a download that never answers', async () => {
    const { env } = await machine({ answer: () => undefined })
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
    onTestFinished(() => void vi.unstubAllEnvs())
    expect(await downloadElectron(electronFolder(), 1000)).toBeNull()
  })

  test('hands Electron the app and the whole paths of the files', async () => {
    const { run, folder, asked, electronWords } = await machine({ electron: 'exit 0' })
    expect(run('a b.stp')).toMatchObject({ status: 0, stdout: '', stderr: '' })
    expect(electronWords()).toEqual([appFolder, '--', join(folder, 'a b.stp')])
    expect(asked).toEqual([])
  })

  test('falls back when Electron is there but cannot start', async () => {
    const { start } = await machine({ electron: 'echo "Missing X server" >&2; exit 1' })
    expect((await start()).output()).toContain('Electron could not start here (there is no display)')
  })

  test('with --browser asks for no download, names a missing file, and stops on Ctrl+C', async () => {
    const { start, asked } = await machine()
    const { output, child } = await start('no.stp', '--browser')
    expect(asked).toEqual([])
    expect(output()).toContain('no.stp: There is no such file.')
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([0, null])
  })

  test('takes neither a misspelt command nor a bad port for a wish to open the app', async () => {
    const { run } = await machine()
    expect(run('serv', 'a.stp')).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean serve?') })
    expect(run('serve', '--port', '70000')).toMatchObject({ status: 2, stderr: expect.stringContaining('0 to 65535') })
  })
})
