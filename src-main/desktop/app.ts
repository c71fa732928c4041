import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { messageOf } from '@shared/common/user-error'
import { app, dialog, Menu, nativeTheme, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { restoreUnsaved } from '../workspace/recovery/restore'
import { userFolder } from '../workspace/schemas/folders'
import { Workspace } from '../workspace/workspace'
import { connectWindow } from './ipc'
import { menuTemplate } from './menu'
import { PAGE_ADDRESS, registerPageScheme, servePage } from './page'
import { createWindow } from './window'

const handOver = z.object({ paths: z.array(z.string()) })

/** One process and one window. A second launch hands its files to the first. */
export async function startDesktop(argv: readonly string[]): Promise<void> {
  const paths = filesNamedIn(argv)
  keepDataInUserFolder()
  if (app.requestSingleInstanceLock({ paths })) await runFirstInstance(paths)
  else app.quit()
}

async function runFirstInstance(paths: readonly string[]): Promise<void> {
  app.enableSandbox()
  registerPageScheme()

  const workspace = new Workspace({ host: 'desktop' })
  const restored = restoreUnsaved(workspace)
  let window: BrowserWindow | undefined
  const show = (files: readonly string[]): void => {
    void restored.then(() => workspace.show(files))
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
    await Promise.all([restored.then(() => workspace.show(paths)), app.whenReady()])
    followTheme(workspace)
    servePage()
    Menu.setApplicationMenu(
      Menu.buildFromTemplate(menuTemplate((command) => workspace.emit({ type: 'command', command }))),
    )
    window = createWindow(workspace).on('closed', () => (window = undefined))
    connectWindow(window, workspace)
    await window.loadURL(PAGE_ADDRESS)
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

/** The launcher puts the files after `--`. Before that come the executable, switches and, unpackaged, the app. */
function filesNamedIn(argv: readonly string[]): string[] {
  const divider = argv.indexOf('--')
  const words =
    divider >= 0 ? argv.slice(divider + 1) : argv.filter((word) => !word.startsWith('-')).slice(app.isPackaged ? 1 : 2)
  return words.map((word) => resolve(word))
}

/** For the title bar, menus and dialogs. */
function followTheme(workspace: Workspace): void {
  nativeTheme.themeSource = workspace.preferences.settings.theme
  workspace.onEvent((event) => {
    if (event.type === 'workspace') nativeTheme.themeSource = event.state.settings.theme
  })
}
