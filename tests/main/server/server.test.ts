import { once } from 'node:events'
import { request } from 'node:http'
import { join } from 'node:path'
import { startBrowserHost } from '@main/server/server'
import { Workspace } from '@main/workspace/workspace'
import { connect } from '@renderer/connection/connect'
import { decodeMessage, encodeMessage } from '@shared/protocol/wire'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import { scratchFolder } from '../../support/workspace'

async function start() {
  const { folder, put } = scratchFolder()
  put('page/index.html', '<p>window</p>')
  put('page/assets/icons.ttf', 'font')
  put('outside.js', 'secret')
  vi.stubEnv('STEPBENCH_HOME', folder)
  const workspace = new Workspace({ host: 'browser' })
  const host = await startBrowserHost(workspace, { pageFolder: join(folder, 'page') })
  onTestFinished(async () => {
    await host.close()
    await workspace.close()
    vi.unstubAllEnvs()
    vi.unstubAllGlobals()
  })
  const { hostname, port, origin, pathname: base } = new URL(host.address)
  // Unlike fetch, this sends the path and the Host as they are given.
  const get = async (path, options = {}) => {
    const [response] = await once(request({ hostname, port, path, ...options }).end(), 'response')
    return response.resume()
  }
  const socket = async (path = `${base}socket`, options = { origin }) => {
    const opened = new WebSocket(`ws://${hostname}:${port}${path}`, options)
    await once(opened, 'open')
    return opened
  }
  return { workspace, host, hostname, port, origin, base, get, socket }
}

test('the window is served on the loopback address, under a strict policy and a new token each time', async () => {
  const { hostname, base, get } = await start()
  const { statusCode, headers } = await get(base)
  expect([hostname, statusCode]).toEqual(['127.0.0.1', 200])
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/)
  expect((await get(`${base}assets/icons.ttf?v=1`)).headers['content-type']).toBe('font/ttf')
  expect((await start()).base).not.toBe(base)
})

test('a request with no token, a wrong Host or a wrong Origin is refused', async () => {
  const { base, port, get } = await start()
  const responses = await Promise.all([
    get('/'),
    get(base.replace(/\w/g, '0')),
    get(base, { headers: { host: `other.invalid:${port}` } }),
    get(base, { headers: { origin: 'http://other.invalid' } }),
    get(base, { headers: { origin: 'null' } }),
  ])
  expect(responses.map(({ statusCode }) => statusCode)).toEqual([403, 403, 403, 403, 403])
  expect((await get(base, { method: 'POST' })).statusCode).toBe(405)
})

test('no path leads out of the folder of the window', async () => {
  const { base, get } = await start()
  for (const path of ['../outside.js', 'assets/../../outside.js', '%2e%2e/outside.js', '..\\outside.js', '%zz.js']) {
    expect((await get(base + path)).statusCode, path).toBe(404)
  }
})

test('a socket needs the token, the Host and the Origin', async () => {
  const { base, origin, port, socket } = await start()
  await expect(socket('/socket')).rejects.toThrow('403')
  await expect(socket(`${base}socket`, {})).rejects.toThrow('403')
  await expect(socket(`${base}socket`, { origin: 'http://other.invalid' })).rejects.toThrow('403')
  await expect(socket(`${base}socket`, { origin, headers: { host: `other.invalid:${port}` } })).rejects.toThrow('403')
})

test('a bad request gets an error, a bad message ends its socket, and the server carries on', async () => {
  const { socket } = await start()
  const ask = async (over, name, request) => {
    over.send(encodeMessage({ id: 7, name, request }))
    return decodeMessage((await once(over, 'message'))[0]).outcome
  }
  const first = await socket()
  expect(await ask(first, 'constructor', {})).toEqual({ error: 'There is no such request.' })
  expect((await ask(first, 'openFile', { path: 3 })).error).toContain('openFile.path is malformed')
  first.send('not a message')
  expect((await once(first, 'close'))[0]).toBe(1007)
  expect((await ask(await socket(), 'getWorkspace', {})).result.host).toBe('browser')
})

test('a port that is taken is named', async () => {
  const { workspace, port } = await start()
  await expect(startBrowserHost(workspace, { port: Number(port) })).rejects.toThrow(`Port ${port} cannot be used`)
})

test("the window's connection gets answers, errors, events and the end", async () => {
  const { host, origin } = await start()
  vi.stubGlobal('location', { href: host.address })
  vi.stubGlobal(
    'WebSocket',
    class extends WebSocket {
      constructor(address) {
        super(address, { origin })
      }
    },
  )
  const { api, onEvent, onDisconnect } = await connect()
  const heard = vi.fn()
  onEvent(heard)
  expect(await api.updateSettings({ theme: 'dark' })).toBeNull()
  expect(heard.mock.lastCall[0].state.settings).toEqual({ theme: 'dark' })
  await expect(api.getText({ documentId: 9 })).rejects.toThrow('The file has been closed.')
  await Promise.all([new Promise((resolve) => onDisconnect(resolve)), host.close()])
  await expect(api.getWorkspace({})).rejects.toThrow('no longer running')
})
