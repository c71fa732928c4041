import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '@shared/common/user-error'
import { app, dialog, net, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { desktopName } from '../../package.json'
import { openFirstFiles, type FirstFiles } from '../workspace/first-files'
import { userFolder } from '../disk/folders'
import { useSystemFetch } from '../schemas/network'
import { Workspace } from '../workspace/workspace'
import { filesNamedIn } from './arguments'
import { connectWindow } from './ipc'
import { AppMenu } from './menu'
import { registerPageScheme, servePage } from './page'
import { describeApp, followRecentFiles, followTheme } from './system'
import { createWindow, showPage } from './window'

const handOver = z.object({ paths: z.array(z.string()) })

/** One process and one window. A second launch hands its files to the first. */
export async function startDesktop(argv: readonly string[]): Promise<void> {
  const files = filesNamedIn(argv, app.isPackaged)
  keepDataInUserFolder()
  if (app.requestSingleInstanceLock({ paths: files.paths })) await runFirstInstance(files)
  else app.quit()
}

async function runFirstInstance(files: FirstFiles): Promise<void> {
  app.enableSandbox()
  // Windows ties the taskbar button and its recent files to the installer's shortcut by this id.
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(desktopName.replace(/\.desktop$/, ''))
  registerPageScheme()
  useSystemFetch((url, options) => net.fetch(url, options))

  const workspace = new Workspace({ host: 'desktop' })
  // macOS names the files of a launch by events, which come before the app is ready.
  const paths = [...files.paths]
  const opened = app.whenReady().then(() => openFirstFiles(workspace, { ...files, paths }))
  let window: BrowserWindow | undefined
  const show = (more: readonly string[]): void => {
    if (!app.isReady()) return void paths.push(...more)
    void opened.then(() => workspace.show(more))
    if (window?.isMinimized()) window.restore()
    window?.focus()
  }
  app.on('second-instance', (_event, _argv, _folder, data) => show(handOver.safeParse(data).data?.paths ?? []))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    show([path])
  })
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void workspace.close().finally(() => app.exit(0))
  })

  try {
    await opened
    describeApp()
    followTheme(workspace)
    followRecentFiles(workspace)
    servePage()
    const menu = new AppMenu(workspace)
    window = createWindow(workspace).on('closed', () => (window = undefined))
    connectWindow(window, workspace, menu)
    await showPage(window, workspace)
  } catch (error) {
    dialog.showErrorBox('Stepbench could not start', messageOf(error))
    app.exit(1)
  }
}

/** The single-instance lock is kept with this data, so each STEPBENCH_HOME has a process of its own. */
function keepDataInUserFolder(): void {
  const folder = join(userFolder(), 'desktop')
  try {
    mkdirSync(folder, { recursive: true })
    app.setPath('userData', folder)
  } catch {
    // Electron's own folder will do.
  }
}
