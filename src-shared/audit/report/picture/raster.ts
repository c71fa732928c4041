/** Four numbers for each point: x and y in pixels from the top left, its nearness in pixels, and its light from 0 to 1. */
export type Projected = Float64Array

/** In pixels. What lies on a surface, such as its edge, must not be hidden by it. */
const BIAS = 2.5

/** Pixels with a depth each. Colours are 0xRRGGBB. */
export class Raster {
  readonly colours: Uint32Array
  private readonly nearness: Float32Array
  /** Points and pixels dealt with so far, by which a caller bounds the cost. */
  work = 0

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.colours = new Uint32Array(width * height).fill(0xffffff)
    this.nearness = new Float32Array(width * height).fill(-Infinity)
  }

  /** What is drawn next lies in front of all that is there. */
  startLayer(): void {
    this.nearness.fill(-Infinity)
  }

  isVisible(pixel: number, nearness: number): boolean {
    return nearness + BIAS >= this.nearness[pixel]
  }

  fillTriangle(points: Projected, a: number, b: number, c: number, colour: number): void {
    this.scanTriangle(points, a, b, c, (pixel, nearness, light) => {
      if (nearness <= this.nearness[pixel]) return
      this.nearness[pixel] = nearness
      this.colours[pixel] = mix(0, colour, light)
    })
  }

  /** Visits each pixel whose centre lies in the triangle. */
  scanTriangle(
    points: Projected,
    a: number,
    b: number,
    c: number,
    visit: (pixel: number, nearness: number, light: number) => void,
  ): void {
    const { width, height } = this
    const ax = points[4 * a]
    const ay = points[4 * a + 1]
    const ux = points[4 * b] - ax
    const uy = points[4 * b + 1] - ay
    const vx = points[4 * c] - ax
    const vy = points[4 * c + 1] - ay
    const area = ux * vy - uy * vx
    const top = Math.max(0, Math.ceil(ay + Math.min(0, uy, vy) - 0.5))
    const bottom = Math.min(height - 1, Math.floor(ay + Math.max(0, uy, vy) - 0.5))
    this.work += 3
    if (!(Math.abs(area) > 0)) return
    const nearA = points[4 * a + 2]
    const nearU = points[4 * b + 2] - nearA
    const nearV = points[4 * c + 2] - nearA
    const lightA = points[4 * a + 3]
    const lightU = points[4 * b + 3] - lightA
    const lightV = points[4 * c + 3] - lightA
    for (let y = top; y <= bottom; y++) {
      const dy = y + 0.5 - ay
      const onU = crossing(0, 0, ux, uy, dy)
      const onV = crossing(0, 0, vx, vy, dy)
      const onW = crossing(ux, uy, vx, vy, dy)
      const left = Math.max(0, Math.ceil(ax + Math.min(onU ?? Infinity, onV ?? Infinity, onW ?? Infinity) - 0.5))
      const right = Math.min(width - 1, ax + Math.max(onU ?? -Infinity, onV ?? -Infinity, onW ?? -Infinity) - 0.5)
      this.work += 1 + Math.max(0, right - left)
      for (let x = left; x <= right; x++) {
        const dx = x + 0.5 - ax
        const u = (dx * vy - dy * vx) / area
        const v = (dy * ux - dx * uy) / area
        visit(y * width + x, nearA + u * nearU + v * nearV, lightA + u * lightU + v * lightV)
      }
    }
  }

  /** Visits the pixels of a square pen, `pen` wide, that is drawn along the part of a segment that lies in the picture. */
  scanSegment(
    points: Projected,
    a: number,
    b: number,
    pen: number,
    visit: (pixel: number, nearness: number) => void,
  ): void {
    const { width, height } = this
    const [ax, ay, nearA] = [points[4 * a], points[4 * a + 1], points[4 * a + 2]]
    const [dx, dy, dNear] = [points[4 * b] - ax, points[4 * b + 1] - ay, points[4 * b + 2] - nearA]
    const [fromX, toX] = within(ax, dx, width)
    const [fromY, toY] = within(ay, dy, height)
    const [from, to] = [Math.max(0, fromX, fromY), Math.min(1, toX, toY)]
    this.work += 2
    if (!(from <= to)) return
    const steps = Math.ceil((to - from) * Math.max(Math.abs(dx), Math.abs(dy))) || 1
    this.work += steps * pen * pen
    for (let step = 0; step <= steps; step++) {
      const share = from + ((to - from) * step) / steps
      const left = Math.round(ax + share * dx - pen / 2)
      const top = Math.round(ay + share * dy - pen / 2)
      for (let y = Math.max(0, top); y < Math.min(height, top + pen); y++) {
        for (let x = Math.max(0, left); x < Math.min(width, left + pen); x++)
          visit(y * width + x, nearA + share * dNear)
      }
    }
  }

  ring(x: number, y: number, radius: number, pen: number, colour: number): void {
    const reach = radius + pen
    for (let row = Math.max(0, Math.floor(y - reach)); row < Math.min(this.height, y + reach); row++) {
      for (let column = Math.max(0, Math.floor(x - reach)); column < Math.min(this.width, x + reach); column++) {
        if (Math.abs(Math.hypot(column + 0.5 - x, row + 0.5 - y) - radius) <= pen / 2)
          this.colours[row * this.width + column] = colour
      }
    }
  }

  /** Puts a smaller picture in the bottom right corner, with a line between the two. */
  inset({ colours, width, height }: Raster, border: number, colour: number): void {
    for (let y = -border; y < height; y++) {
      const start = (this.height - height + y + 1) * this.width - width
      this.colours.fill(colour, start - border, start + width)
      if (y >= 0) this.colours.set(colours.subarray(y * width, (y + 1) * width), start)
    }
  }

  /** Red, green and blue at half the width and height, which smooths the edges. */
  halved(): Uint8Array {
    const { colours, width, height } = this
    const rgb = new Uint8Array((3 * width * height) / 4)
    for (let y = 0, to = 0; y < height; y += 2) {
      for (let at = y * width; at < (y + 1) * width; at += 2) {
        const mean = mix(
          mix(colours[at], colours[at + 1], 0.5),
          mix(colours[at + width], colours[at + width + 1], 0.5),
          0.5,
        )
        rgb[to++] = mean >> 16
        rgb[to++] = mean >> 8
        rgb[to++] = mean
      }
    }
    return rgb
  }
}

/** The colour that lies `share` of the way from one to another. */
export function mix(from: number, to: number, share: number): number {
  const rest = 1 - share
  const red = (from >> 16) * rest + (to >> 16) * share
  const green = ((from >> 8) & 0xff) * rest + ((to >> 8) & 0xff) * share
  const blue = (from & 0xff) * rest + (to & 0xff) * share
  return (red << 16) | (green << 8) | blue
}

/** The x at which a side of a triangle meets the row at `y`, if it does. */
function crossing(ax: number, ay: number, bx: number, by: number, y: number): number | undefined {
  return ay === by || (y - ay) * (y - by) > 0 ? undefined : ax + ((bx - ax) * (y - ay)) / (by - ay)
}

/** The shares of a step between which a coordinate lies from 0 to `size`. */
function within(start: number, step: number, size: number): [from: number, to: number] {
  if (step === 0) return start >= 0 && start <= size ? [0, 1] : [1, 0]
  const [low, high] = [-start / step, (size - start) / step]
  return step > 0 ? [low, high] : [high, low]
}
