export const ROW_HEIGHT = 24

/** Browsers cap an element's height, Chromium at 33.5 million device pixels. This is below it at 400 % zoom too. */
const MAX_CONTENT_HEIGHT = 8_000_000

interface ScrollGeometry {
  /** The height to give the scrolled element. */
  height: number
  /** The furthest that the rows can move up. */
  lastOffset: number
  /** Pixels of rows for each pixel of scrolling: more than 1 when the rows are taller than an element can be. */
  scale: number
}

export function scrollGeometry(rows: number, viewHeight: number): ScrollGeometry {
  const fullHeight = rows * ROW_HEIGHT
  const height = Math.min(fullHeight, MAX_CONTENT_HEIGHT)
  const lastOffset = Math.max(0, fullHeight - viewHeight)
  return { height, lastOffset, scale: height < fullHeight ? lastOffset / (height - viewHeight) : 1 }
}

/** The row that a navigation key leads to, or null for any other key. */
export function rowAfterKey(key: string, row: number, rows: number, rowsInView: number): number | null {
  const targets: Partial<Record<string, number>> = {
    ArrowDown: row + 1,
    ArrowUp: row - 1,
    PageDown: row + rowsInView,
    PageUp: row - rowsInView,
    Home: 0,
    End: rows - 1,
  }
  const target = targets[key]
  return target === undefined || rows === 0 ? null : Math.max(0, Math.min(rows - 1, target))
}
