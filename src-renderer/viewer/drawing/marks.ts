import type { Vector3 } from 'three'
import type { Pixel, Projection } from '../camera/projection'
import { cssColour } from '../looks/palette'

/** Something drawn flat over the model, at one size whatever the zoom. `lines` are pairs of points. */
export type Mark = { colour: number } & (
  | { lines: readonly Vector3[]; weight: 'heavy' | 'bold' | 'fine' | 'dashed' }
  | { arrow: [from: Vector3, to: Vector3] }
  | { dot: Vector3 }
  | { ring: Vector3 }
  | { label: string; at: Vector3; isSolid?: boolean }
)

const LINE_WIDTHS = { heavy: 4, bold: 2.5, fine: 1.5, dashed: 1 }
const DOT_RADIUS = 3.5
const ARROW_HEAD = { length: 10, spread: 0.45 }
const RING_RADIUS = 13
/** On a solid label, whose colours are all light enough for it. */
const DARK_INK = '#14171c'
const LABEL = { font: "600 12px 'Inter Variable', system-ui, sans-serif", height: 20, padding: 7, lift: 16 }

/** Each mark has a rim of the colour `paper`, so that it shows against any model. */
export function drawMarks(
  pen: CanvasRenderingContext2D,
  marks: readonly Mark[],
  projection: Projection,
  paper: number,
): void {
  const rim = cssColour(paper)
  pen.lineCap = 'round'
  for (const mark of marks) if ('lines' in mark) drawLines(pen, mark, projection, rim)
  pen.setLineDash([])
  for (const mark of marks) {
    const arrow = 'arrow' in mark && projection.segmentOf(...mark.arrow)
    if (arrow) drawArrow(pen, arrow[0], arrow[1], cssColour(mark.colour), rim)
    const pixel = 'dot' in mark && projection.pixelOf(mark.dot)
    if (pixel) drawDot(pen, pixel, cssColour(mark.colour), rim)
    const centre = 'ring' in mark && projection.pixelOf(mark.ring)
    if (centre) drawRing(pen, centre, cssColour(mark.colour), rim)
  }
  const taken: DOMRect[] = []
  pen.font = LABEL.font
  for (const mark of marks) {
    if (!('label' in mark)) continue
    const pixel = projection.pixelOf(mark.at)
    if (!pixel) continue
    const width = pen.measureText(mark.label).width + 2 * LABEL.padding
    const box = freeBox(mark.isSolid ? calloutAt(pixel, width, projection) : pixel, width, taken)
    taken.push(box)
    const colour = cssColour(mark.colour)
    if (mark.isSolid) drawLabel(pen, mark.label, box, DARK_INK, colour)
    else drawLabel(pen, mark.label, box, colour, rim)
  }
}

function drawLines(
  pen: CanvasRenderingContext2D,
  { lines, weight, colour }: Extract<Mark, { lines: unknown }>,
  projection: Projection,
  rim: string,
): void {
  pen.beginPath()
  for (let at = 0; at < lines.length; at += 2) {
    const segment = projection.segmentOf(lines[at], lines[at + 1])
    if (!segment) continue
    pen.moveTo(segment[0].x, segment[0].y)
    pen.lineTo(segment[1].x, segment[1].y)
  }
  pen.setLineDash(weight === 'dashed' ? [4, 4] : [])
  if (weight !== 'dashed') stroke(pen, `${rim}b0`, LINE_WIDTHS[weight] + 2)
  stroke(pen, cssColour(colour), LINE_WIDTHS[weight])
}

function drawArrow(pen: CanvasRenderingContext2D, from: Pixel, to: Pixel, colour: string, rim: string): void {
  const back = Math.atan2(from.y - to.y, from.x - to.x)
  const barbs = [back - ARROW_HEAD.spread, back + ARROW_HEAD.spread].map((angle) => ({
    x: to.x + ARROW_HEAD.length * Math.cos(angle),
    y: to.y + ARROW_HEAD.length * Math.sin(angle),
  }))
  pen.beginPath()
  for (const { x, y } of [from, ...barbs]) {
    pen.moveTo(to.x, to.y)
    pen.lineTo(x, y)
  }
  stroke(pen, rim, LINE_WIDTHS.bold + 2)
  stroke(pen, colour, LINE_WIDTHS.bold)
  drawDot(pen, from, colour, rim)
}

function drawDot(pen: CanvasRenderingContext2D, { x, y }: Pixel, colour: string, rim: string): void {
  pen.beginPath()
  pen.arc(x, y, DOT_RADIUS, 0, 2 * Math.PI)
  stroke(pen, rim, 3)
  pen.fillStyle = colour
  pen.fill()
}

function drawRing(pen: CanvasRenderingContext2D, { x, y }: Pixel, colour: string, rim: string): void {
  pen.beginPath()
  pen.arc(x, y, RING_RADIUS, 0, 2 * Math.PI)
  stroke(pen, rim, LINE_WIDTHS.bold + 2)
  stroke(pen, colour, LINE_WIDTHS.bold)
}

/** Clear of the ring, and whole for as long as its point is in the pane. */
function calloutAt({ x, y }: Pixel, width: number, pane: Projection): Pixel {
  const isInPane = x >= 0 && x <= pane.width
  return { x: isInPane ? Math.max(width / 2, Math.min(x, pane.width - width / 2)) : x, y: y - RING_RADIUS }
}

/** Above its point, and above any label that it would cover. */
function freeBox({ x, y }: Pixel, width: number, taken: readonly DOMRect[]): DOMRect {
  const box = new DOMRect(Math.round(x - width / 2), Math.round(y - LABEL.lift - LABEL.height / 2), width, LABEL.height)
  const covers = ({ left, right, top, bottom }: DOMRect): boolean =>
    box.left < right && left < box.right && box.top < bottom && top < box.bottom
  while (taken.some(covers)) box.y -= LABEL.height / 4
  return box
}

function drawLabel(pen: CanvasRenderingContext2D, text: string, box: DOMRect, colour: string, paper: string): void {
  pen.beginPath()
  pen.roundRect(box.x + 0.5, box.y + 0.5, box.width, box.height, 5)
  pen.fillStyle = paper
  pen.fill()
  stroke(pen, colour, 1)
  pen.fillStyle = colour
  pen.textBaseline = 'middle'
  pen.fillText(text, box.x + LABEL.padding, box.y + box.height / 2 + 1)
}

function stroke(pen: CanvasRenderingContext2D, colour: string, width: number): void {
  pen.strokeStyle = colour
  pen.lineWidth = width
  pen.stroke()
}
