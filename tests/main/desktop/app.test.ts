import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { connect } from '@renderer/connection/connect'
import { CHANNELS } from '@shared/protocol/desktop-bridge'
import { expect, onTestFinished, test, vi } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { withoutProxies } from '../../support/proxy'
import { scratchFolder, useWorkerScript } from '../../support/workspace'
import { fakeElectron, pretendProcess, prevents } from './fake-electron'

const worker = useWorkerScript()
const TEXT = exchangeText('#1=PIPE();')

/** Starts the main process, on one file unless told not to name it, and connects as the page would. */
async function start({ isFirst = true, named = true, scratch = scratchFolder(), beforeReady = undefined } = {}) {
  const { folder, put } = scratch
  const path = put('a.stp', TEXT)
  put('page/index.html', '<p>window</p>')
  const { electron, windows, handlers } = fakeElectron()
  electron.app.requestSingleInstanceLock.mockReturnValue(isFirst)
  vi.resetModules()
  vi.stubEnv('STEPBENCH_HOME', folder)
  vi.doMock('electron', () => electron)
  vi.doMock('@main/disk/built-files', () => ({ builtFiles: { worker, renderer: join(folder, 'page') } }))
  const quit = async () => {
    if (prevents(electron.app, 'will-quit')) await vi.waitUntil(() => electron.app.exit.mock.calls.length > 0, 30_000)
  }
  onTestFinished(async () => {
    await quit()
    vi.unstubAllEnvs()
    vi.unstubAllGlobals()
  })
  const { startDesktop } = await import('@main/desktop/app')
  const started = startDesktop(['electron', '--a-switch', 'app', '--', ...(named ? [path] : [])])
  beforeReady?.(electron.app)
  electron.app.emit('ready')
  await started
  await import('@main/desktop/preload')
  expect(electron.dialog.showErrorBox).not.toHaveBeenCalled()
  const menuItem = (name) => itemsOf(electron.Menu.getApplicationMenu()).find(({ label }) => label === name)
  return { ...electron, ...(await connect()), window: windows[0], handlers, path, put, scratch, quit, menuItem }
}

const itemsOf = (menu) => menu?.items.flatMap((item) => [item, ...itemsOf(item.submenu)]) ?? []
const namesIn = async (api) => (await api.getWorkspace({})).documents.map(({ name }) => name)

const EDIT = { documentId: 1, version: 0, edits: [{ line: 8, column: 3, endLine: 8, endColumn: 3, text: '0' }] }

test('the page reaches the workspace through the preload', async () => {
  const { api, onEvent, nativeTheme } = await start()
  expect(await api.getWorkspace({})).toMatchObject({ host: 'desktop', documents: [{ name: 'a.stp' }] })
  expect((await api.getText(new Proxy({ documentId: 1 }, {}))).text).toBe(TEXT)
  await expect(api.getText({ documentId: 'one' })).rejects.toThrow('malformed')
  const heard = vi.fn()
  const unsubscribe = onEvent(heard)
  await api.updateSettings({ theme: 'dark' })
  unsubscribe()
  await api.updateSettings({ theme: 'light' })
  expect(heard.mock.calls.findLast(([{ type }]) => type === 'workspace')).toMatchObject([
    { state: { settings: { theme: 'dark' } } },
  ])
  expect(nativeTheme.themeSource).toBe('light')
})

test('the window is sandboxed, goes nowhere, and is granted only the clipboard', async () => {
  const { window, session } = await start()
  const { webContents, options } = window
  expect(options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
  expect(prevents(webContents, 'will-navigate')).toBe(true)
  expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' })
  const answer = vi.fn()
  const [ask] = session.defaultSession.setPermissionRequestHandler.mock.lastCall
  for (const permission of ['media', 'clipboard-read']) ask(webContents, permission, answer)
  expect(answer.mock.calls).toEqual([[false], [true]])
})

test('the page comes from our own scheme, with the policy', async () => {
  const { window, protocol } = await start()
  const [scheme, serve] = protocol.handle.mock.lastCall
  const response = await serve({ url: window.webContents.mainFrame.url })
  expect(await response.text()).toBe('<p>window</p>')
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'")
  expect((await serve({ url: `${scheme}://other/index.html` })).status).toBe(404)
})

test('another window, frame or page is not answered', async () => {
  const { window, handlers } = await start()
  const { webContents: sender } = window
  const frames = [null, { ...sender.mainFrame, parent: {} }, { url: 'https://other.invalid/', parent: null }]
  const events = [
    { sender: {}, senderFrame: sender.mainFrame },
    ...frames.map((senderFrame) => ({ sender, senderFrame })),
  ]
  for (const channel of Object.values(CHANNELS).filter((channel) => channel !== CHANNELS.event)) {
    for (const event of events) expect(() => handlers.get(channel)(event, 'any')).toThrow('may not use')
  }
})

test('native dialogs, drops and menu items reach the page', async () => {
  const { native, onEvent, dialog, menuItem } = await start()
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['/a.exp'] })
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' })
  expect(await native.chooseFilesToOpen('schema')).toEqual(['/a.exp'])
  expect(await native.chooseFileToSave('b.stp')).toBeNull()
  expect(native.pathOf({ path: '/c.stp' })).toBe('/c.stp')
  const heard = vi.fn()
  onEvent(heard)
  menuItem('Save').click()
  expect(heard).toHaveBeenLastCalledWith({ type: 'command', command: 'file.save' })
})

test('a second launch hands its files over and quits', async () => {
  const { app, window, path } = await start({ isFirst: false })
  expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ paths: [path] })
  expect(app.quit).toHaveBeenCalledOnce()
  expect(window).toBeUndefined()
})

test('files from a second launch or from the system open in the one window', async () => {
  const { app, api, window, put } = await start()
  app.emit('second-instance', {}, [], '/', { paths: [put('b.stp', TEXT)] })
  expect(prevents(app, 'open-file', put('c.stp', TEXT))).toBe(true)
  await expect.poll(async () => (await api.getWorkspace({})).documents, { timeout: 30_000 }).toHaveLength(3)
  expect(window.focus).toHaveBeenCalled()
})

test('closing asks about unsaved edits, and saves them', async () => {
  const { api, window, dialog, path } = await start()
  expect(prevents(window, 'close')).toBe(false)
  await api.editText(EDIT)
  const close = (button) => {
    dialog.showMessageBox.mockImplementation(async (_, { buttons }) => ({ response: buttons.indexOf(button) }))
    expect(prevents(window, 'close')).toBe(true)
  }
  close('Cancel')
  await new Promise(setImmediate)
  expect(window.destroy).not.toHaveBeenCalled()
  close('Save')
  await vi.waitUntil(() => window.destroy.mock.calls.length > 0, 30_000)
  expect(readFileSync(path, 'utf8')).toContain('#10=PIPE')
})

test('a tab whose edits were given up comes back, without them', async () => {
  const { api, window, dialog, quit, scratch } = await start()
  await api.editText(EDIT)
  dialog.showMessageBox.mockImplementation(async (_, { buttons }) => ({ response: buttons.indexOf("Don't Save") }))
  prevents(window, 'close')
  await vi.waitUntil(() => window.destroy.mock.calls.length > 0, 30_000)
  await quit()
  const again = await start({ scratch, named: false })
  expect((await again.api.getWorkspace({})).documents).toMatchObject([{ name: 'a.stp', unsaved: false }])
})

test('a file that macOS names before the app is ready counts as named at the start', async () => {
  const { quit, scratch, put } = await start()
  await quit()
  const beforeReady = (app) => prevents(app, 'open-file', put('b.stp', TEXT))
  expect(await namesIn((await start({ scratch, named: false, beforeReady })).api)).toEqual(['b.stp'])
})

test('the window starts in the middle, and then where it was left', async () => {
  const { window, quit, scratch } = await start()
  expect(window.options).toMatchObject({ x: 240, y: 105, width: 1440, height: 900 })
  expect(window.show).toHaveBeenCalledOnce()
  const bounds = { x: 10, y: 40, width: 1000, height: 700 }
  Object.assign(window.options, bounds)
  window.maximize()
  prevents(window, 'close')
  await quit()
  const again = await start({ scratch })
  expect(again.window.options).toMatchObject(bounds)
  expect(again.window.maximize).toHaveBeenCalledOnce()
})

test('a window that was left on a display which has gone is brought onto one that is there', async () => {
  const scratch = scratchFolder()
  const window = { bounds: { x: 2500, y: -900, width: 1000, height: 1400 }, maximised: false, fullScreen: false }
  scratch.put('layout.json', JSON.stringify({ version: 1, window }))
  expect((await start({ scratch })).window.options).toMatchObject({ x: 920, y: 30, width: 1000, height: 1050 })
})

test('recent files are in the menu and with the system, until they are cleared', async () => {
  const { api, app, put, menuItem, native } = await start({ named: false })
  await native.enableCommands(['file.open'])
  const path = put('R&D.stp', TEXT)
  const label = path.replace('&', '&&')
  const { id } = await api.openFile({ path })
  await vi.waitUntil(() => menuItem(label), 30_000)
  expect(app.addRecentDocument.mock.calls).toEqual([[path]])
  expect([label, 'Open…', 'Save'].map((name) => menuItem(name).enabled)).toEqual([true, true, false])
  await api.closeDocument({ documentId: id })
  menuItem(label).click()
  await expect.poll(() => namesIn(api), { timeout: 30_000 }).toEqual(['R&D.stp'])
  await api.getText({ documentId: id + 1 })
  await api.clearRecentFiles({})
  expect(menuItem(label)).toBeUndefined()
})

// On Windows, Electron's clearRecentDocuments passes no item to SHAddToRecentDocs. Win32's page on that function says
// that this wipes the usage data of all items, whichever program opened them.
test.each([
  ['win32', 0],
  ['darwin', 2],
])('on %s, the recent files of the system are cleared %i times', async (platform, times) => {
  pretendProcess({ platform })
  const { api, app, put } = await start({ named: false })
  await api.openFile({ path: put('b.stp', TEXT) })
  await vi.waitUntil(() => app.addRecentDocument.mock.calls.length > 0, 30_000)
  await api.clearRecentFiles({})
  expect(app.clearRecentDocuments).toHaveBeenCalledTimes(times)
})

// Electron, "net": net.fetch goes through Chromium's network stack, which follows the system's proxy settings.
test('a schema is downloaded as the system says', async () => {
  const { api, net } = await start({ named: false })
  withoutProxies()
  vi.stubEnv('STEPBENCH_SCHEMA_MIRROR', 'http://127.0.0.1:1')
  net.fetch.mockResolvedValue(new Response('', { status: 403 }))
  await expect(api.installSchema({ key: 'ifc4' })).rejects.toThrow('the server answered 403')
  expect(net.fetch).toHaveBeenCalledOnce()
})

test('a page that crashes is loaded again, but not for ever', async () => {
  const { window, dialog } = await start({ named: false })
  for (const reason of ['oom', 'crashed']) window.webContents.emit('render-process-gone', {}, { reason })
  await new Promise(setImmediate)
  expect(window.webContents.reload).toHaveBeenCalledOnce()
  expect(dialog.showErrorBox).toHaveBeenCalledOnce()
  expect(window.close).toHaveBeenCalledOnce()
})
