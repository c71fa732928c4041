import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { connect } from '@renderer/connection/connect'
import { CHANNELS } from '@shared/protocol/desktop-bridge'
import { expect, onTestFinished, test, vi } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { scratchFolder, useWorkerScript } from '../../support/workspace'
import { fakeElectron, prevents } from './fake-electron'

const worker = useWorkerScript()
const TEXT = exchangeText('#1=PIPE();')

/** Starts the main process on one file, and connects as the page would. */
async function start({ isFirst = true } = {}) {
  const { folder, put } = scratchFolder()
  const path = put('a.stp', TEXT)
  put('page/index.html', '<p>window</p>')
  const { electron, windows, handlers } = fakeElectron()
  electron.app.requestSingleInstanceLock.mockReturnValue(isFirst)
  vi.resetModules()
  vi.stubEnv('STEPBENCH_HOME', folder)
  vi.doMock('electron', () => electron)
  vi.doMock('@main/workspace/disk/built-files', () => ({ builtFiles: { worker, renderer: join(folder, 'page') } }))
  onTestFinished(async () => {
    if (prevents(electron.app, 'will-quit')) await vi.waitUntil(() => electron.app.exit.mock.calls.length > 0, 30_000)
    vi.unstubAllEnvs()
    vi.unstubAllGlobals()
  })
  const { startDesktop } = await import('@main/desktop/app')
  await startDesktop(['electron', '--a-switch', 'app', '--', path])
  await import('@main/desktop/preload')
  expect(electron.dialog.showErrorBox).not.toHaveBeenCalled()
  return { ...electron, ...(await connect()), window: windows[0], handlers, path, put }
}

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
  for (const channel of [CHANNELS.request, CHANNELS.chooseFilesToOpen, CHANNELS.chooseFileToSave]) {
    for (const event of events) expect(() => handlers.get(channel)(event, 'any')).toThrow('may not use')
  }
})

test('native dialogs, drops and menu items reach the page', async () => {
  const { native, onEvent, dialog, Menu } = await start()
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['/a.exp'] })
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' })
  expect(await native.chooseFilesToOpen('schema')).toEqual(['/a.exp'])
  expect(await native.chooseFileToSave('b.stp')).toBeNull()
  expect(native.pathOf({ path: '/c.stp' })).toBe('/c.stp')
  const heard = vi.fn()
  onEvent(heard)
  const items = Menu.setApplicationMenu.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu)
  items.find(({ label }) => label === 'Save').click()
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
  await api.editText({
    documentId: 1,
    version: 0,
    edits: [{ line: 8, column: 3, endLine: 8, endColumn: 3, text: '0' }],
  })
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
