import { BrowserWindow, dialog, nativeTheme, screen, type Rectangle } from 'electron'
import { builtFiles } from '../disk/built-files'
import type { SavedLayout } from '../workspace/saved-layout'
import type { Workspace } from '../workspace/workspace'
import { confirmUnsaved } from './dialogs'
import { follow } from './follow'
import { PAGE_ADDRESS } from './page'
import { iconPath } from './system'

/** A page that dies again within this time would only go on dying. */
const RELAPSE_MILLISECONDS = 10_000

export function createWindow(workspace: Workspace): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Stepbench',
    icon: iconPath,
    // Seen before the page has painted, and at the edges while resizing.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1e24' : '#ffffff',
    ...startingBounds(workspace.layout.value.window?.bounds),
    minWidth: 800,
    minHeight: 500,
    show: false,
    webPreferences: {
      preload: builtFiles.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  })
  askBeforeClosing(window, workspace)
  reviveCrashedPage(window)
  if (process.platform === 'darwin') representFrontFile(window, workspace)

  const { webContents } = window
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => event.preventDefault())
  // The page's own warning is for browsers. Here it would keep the window open without a word.
  webContents.on('will-prevent-unload', (event) => event.preventDefault())
  return window
}

/** Does not wait for `ready-to-show`, since a window that never got it would stay hidden for good. */
export async function showPage(window: BrowserWindow, { layout }: Workspace): Promise<void> {
  await window.loadURL(PAGE_ADDRESS).catch((error: unknown) => {
    // Quitting meanwhile is no failure.
    if (!window.isDestroyed()) throw error
  })
  if (window.isDestroyed()) return
  const place = layout.value.window
  if (place?.maximised) window.maximize()
  window.show()
  if (place?.fullScreen) window.setFullScreen(true)
  keepPlace(window, layout)
}

/** The documents live in this process, so a new page takes up where the old one died. */
function reviveCrashedPage(window: BrowserWindow): void {
  let lastDeath = -Infinity
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return
    const isRelapse = performance.now() - lastDeath < RELAPSE_MILLISECONDS
    lastDeath = performance.now()
    // Not from within the event, while Chromium is still clearing up.
    setImmediate(() => {
      if (window.isDestroyed()) return
      if (!isRelapse) return window.webContents.reload()
      dialog.showErrorBox('Stepbench has to close', `Its window stopped twice in a row (${reason}).`)
      window.close()
    })
  })
}

/** The file's icon in the title bar, and the dot in the close button. */
function representFrontFile(window: BrowserWindow, workspace: Workspace): void {
  const stop = follow(
    workspace,
    ({ documents, frontId }) => ({
      path: documents.find(({ id }) => id === frontId)?.path ?? '',
      edited: documents.some(({ unsaved }) => unsaved),
    }),
    ({ path, edited }) => {
      window.setRepresentedFilename(path)
      window.setDocumentEdited(edited)
    },
  )
  window.once('closed', stop)
}

function askBeforeClosing(window: BrowserWindow, workspace: Workspace): void {
  let asking = false
  window.on('close', (event) => {
    if (!workspace.state.documents.some(({ unsaved }) => unsaved)) return
    event.preventDefault()
    if (asking) return
    asking = true
    void confirmUnsaved(window, workspace).then((mayClose) => {
      asking = false
      if (mayClose) window.destroy()
    })
  })
}

const FIRST_SIZE = { width: 1440, height: 900 }
/** Dragging reports every step. */
const PAUSE_MILLISECONDS = 500

/** Where the window was left, moved and shrunk to fit a display that is still there. At first, in the middle. */
function startingBounds(saved?: Rectangle): Rectangle {
  const { workArea: area } = saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()
  const width = Math.min((saved ?? FIRST_SIZE).width, area.width)
  const height = Math.min((saved ?? FIRST_SIZE).height, area.height)
  const within = (wanted: number | undefined, start: number, room: number): number =>
    wanted === undefined ? start + Math.round(room / 2) : Math.min(Math.max(wanted, start), start + room)
  return {
    x: within(saved?.x, area.x, area.width - width),
    y: within(saved?.y, area.y, area.height - height),
    width,
    height,
  }
}

/** Not only on closing, since a logout on Windows closes nothing. */
function keepPlace(window: BrowserWindow, layout: SavedLayout): void {
  let timer: NodeJS.Timeout | undefined
  const keep = (): void => {
    // A minimised window no longer says that it is maximised.
    if (window.isDestroyed() || window.isMinimized()) return
    const place = {
      bounds: window.getNormalBounds(),
      maximised: window.isMaximized(),
      fullScreen: window.isFullScreen(),
    }
    layout.update({ window: place })
  }
  const keepSoon = (): void => {
    clearTimeout(timer)
    timer = setTimeout(keep, PAUSE_MILLISECONDS)
  }
  window.on('resize', keepSoon).on('move', keepSoon).on('close', keep)
}
