import { screen, type BrowserWindow, type Rectangle } from 'electron'
import type { SavedLayout } from '../workspace/saved-layout'

const FIRST_SIZE = { width: 1440, height: 900 }
/** Dragging reports every step. */
const PAUSE_MILLISECONDS = 500

/** Where the window was left, moved and shrunk to fit a display that is still there. At first, in the middle. */
export function startingBounds(saved?: Rectangle): Rectangle {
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
export function keepPlace(window: BrowserWindow, layout: SavedLayout): void {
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
