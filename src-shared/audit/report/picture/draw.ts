import type { Marks } from '../../../common/finding'
import { fromMatrix, pointFrom } from '../../../common/frame'
import { getOrAdd } from '../../../common/get-or-add'
import {
  add,
  boundsOf,
  cornersOfBounds,
  diagonalOf,
  scale,
  subtract,
  type Bounds,
  type Vec3,
} from '../../../common/vector'
import type { Scene, SceneOccurrence, SceneShape } from '../../../protocol/scene'
import { Camera } from './camera'
import { encodePng } from './png'
import { mix, Raster, type Projected } from './raster'

/** What a picture points out. */
export interface Subject extends Marks {
  point?: Vec3
}

export interface Drawing {
  png: Uint8Array
  /** The smallest shapes were left out, to bound the cost. */
  isPartial: boolean
}

/** In pixels, twice those of the finished picture. */
const SIZE = { width: 1440, height: 960 }
const INSET_SIZE = { width: 420, height: 300 }
const TRIAL_SIZE = { width: 150, height: 100 }

/** In points and pixels, for one layer of one picture: about a second's work. */
const MAX_WORK = 40e6
/** A mark less than this share of its part across is shown from close by. */
const MIN_SHARE = 0.1

const COLOURS = { shape: 0xd3dbe6, edge: 0x39424f, mark: 0xf0483e, line: 0xc4001a, border: 0xb4bac4 }
/** How far the parts around a subject fade into the white of the page. */
const FADE = 0.72

/** From above each corner, the usual one first, and then from below. */
const SIDES: Vec3[] = [0.8, -0.8].flatMap((z): Vec3[] => [
  [1, -1.25, z],
  [-1.25, -1, z],
  [1.25, 1, z],
  [-1, 1.25, z],
])

interface Placed {
  occurrence: SceneOccurrence
  shape: SceneShape
  /** Those of its box, in the world. */
  corners: Vec3[]
}

/** Draws a scene without a graphics card, for reports. */
export class SceneDrawer {
  private readonly boxes = new Map<SceneShape, Vec3[]>()
  /** Largest first, since the last may be left out. */
  private readonly model: Placed[]

  constructor(private readonly scene: Scene) {
    const isOn = (layer: number): boolean => scene.layers?.[layer].visible ?? true
    const shown = scene.occurrences.filter(({ aid, layers = [] }) => !aid && layers.every(isOn))
    this.model = this.placed(shown)
      .map((part) => ({ part, size: diagonalOf(part.corners) }))
      .sort((a, b) => b.size - a.size)
      .map(({ part }) => part)
  }

  /** Null for a scene with nothing in it. */
  drawModel(): Drawing | null {
    if (this.model.length === 0) return null
    const raster = new Raster(SIZE.width, SIZE.height)
    const camera = new Camera(SIDES[0], cornersOf(this.model), SIZE, 0.96)
    return finish(
      raster,
      drawLayer(raster, camera, this.model, ({ colour }) => colour ?? COLOURS.shape),
    )
  }

  /** The box round some occurrences, or else round the model. Null for a scene with nothing in it. */
  boundsOf(occurrences: number[]): Bounds | null {
    const marked = this.placed(occurrences.map((at) => this.scene.occurrences[at]))
    const corners = cornersOf(marked.length > 0 ? marked : this.model)
    return corners.length > 0 ? boundsOf(corners) : null
  }

  /** The parts concerned lie in front of the rest, which is pale. Null where the subject has no place to show. */
  drawSubject(subject: Subject): Drawing | null {
    const marked = this.placed(subject.occurrences.map((at) => this.scene.occurrences[at]))
    const parts = marked.length > 0 ? marked : this.model
    const focus = focusOf(subject, marked.at(0))
    if (marked.length === 0 && focus.length === 0) return null
    const shown = new Set(parts.map(({ occurrence }) => occurrence))
    const others = this.model.filter(({ occurrence }) => !shown.has(occurrence))
    const whole = [...cornersOf(parts), ...focus]
    // Where whole parts are marked, it is their place in the model that tells which they are.
    const [near, far] = focus.length > 0 ? [focus, whole] : [whole, [...whole, ...cornersOf(this.model)]]
    const isClose = diagonalOf(near) < MIN_SHARE * diagonalOf(far)
    const framed = isClose ? cubeAround(near, Math.max(1.3 * diagonalOf(near), diagonalOf(far) / 25)) : far
    const colour = focus.length > 0 ? COLOURS.shape : mix(COLOURS.mark, 0xffffff, 0.2)

    const draw = (size: typeof SIZE, side: Vec3, points: Vec3[], around: Placed[]): Shot => {
      const raster = new Raster(size.width, size.height)
      const camera = new Camera(side, points, size, 0.9)
      const isWhole = drawLayer(raster, camera, around, () => COLOURS.shape)
      if (around.length > 0)
        raster.colours.forEach((each, pixel) => (raster.colours[pixel] = mix(each, 0xffffff, FADE)))
      const isComplete = drawLayer(raster, camera, parts, () => colour) && isWhole
      return { raster, camera, isComplete, seen: drawMarks(raster, camera, subject, marked.at(0)) }
    }
    const seenFrom = SIDES.map((side) => (focus.length > 0 ? draw(TRIAL_SIZE, side, framed, []).seen : 0))
    // An earlier side is more familiar, so it is taken unless another is clearly better.
    const side = SIDES[seenFrom.findIndex((seen) => seen >= 0.8 * Math.max(...seenFrom))]
    const { raster, camera, isComplete } = draw(SIZE, side, framed, others)
    if (subject.point) drawRing(raster, camera, subject.point, 34)
    if (isClose) {
      const overview = draw(INSET_SIZE, side, far, focus.length > 0 ? [] : others)
      drawRing(overview.raster, overview.camera, subject.point ?? middleOf(near), 20)
      raster.inset(overview.raster, 2, COLOURS.border)
    }
    return finish(raster, isComplete)
  }

  private placed(occurrences: SceneOccurrence[]): Placed[] {
    return occurrences.flatMap((occurrence) => {
      const shape = this.scene.shapes[occurrence.shape]
      const frame = fromMatrix(occurrence.matrix)
      const box = getOrAdd(this.boxes, shape, () => boxOf([shape.positions, shape.lines, shape.points]))
      const corners = box.map((corner) => pointFrom(frame, corner))
      return corners.length > 0 && corners.flat().every(Number.isFinite) ? { occurrence, shape, corners } : []
    })
  }
}

interface Shot {
  raster: Raster
  camera: Camera
  isComplete: boolean
  /** How well the marks can be seen. */
  seen: number
}

function finish(raster: Raster, isComplete: boolean): Drawing {
  return { png: encodePng(raster.halved(), raster.width / 2, raster.height / 2), isPartial: !isComplete }
}

/** False if it had to stop before the end. */
function drawLayer(
  raster: Raster,
  camera: Camera,
  parts: Placed[],
  colourOf: (of: SceneOccurrence) => number,
): boolean {
  raster.startLayer()
  // A trial is one of many, and a small picture shows less.
  const limit = raster.work + (MAX_WORK * raster.width) / SIZE.width
  const pen = raster.width < SIZE.width ? 1 : 2
  let drawn = 0
  for (; drawn < parts.length && raster.work < limit; drawn++) {
    const { occurrence, shape } = parts[drawn]
    const points = camera.project(shape.positions, fromMatrix(occurrence.matrix), shape.normals)
    const { triangles } = shape
    const colour = colourOf(occurrence)
    for (let at = 0; at < triangles.length; at += 3) {
      if (raster.work > 4 * limit) return false
      raster.fillTriangle(points, triangles[at], triangles[at + 1], triangles[at + 2], colour)
    }
  }
  const drawEdge = (pixel: number, nearness: number): void => {
    if (raster.isVisible(pixel, nearness)) raster.colours[pixel] = COLOURS.edge
  }
  for (const { occurrence, shape } of parts.slice(0, drawn)) {
    const frame = fromMatrix(occurrence.matrix)
    const [ends, dots] = [shape.lines, shape.points].map((coordinates) => camera.project(coordinates, frame))
    for (let at = 0; at < ends.length / 4; at += 2) {
      if (raster.work > 5 * limit) return false
      raster.scanSegment(ends, at, at + 1, pen, drawEdge)
    }
    for (let at = 0; at < dots.length / 4; at++) raster.scanSegment(dots, at, at, 3 * pen, drawEdge)
  }
  return drawn === parts.length
}

/** What is hidden shows through, more faintly. Gives a measure of what is in plain sight. */
function drawMarks(raster: Raster, camera: Camera, { faces, lines, point }: Subject, part: Placed | undefined): number {
  const { colours, width } = raster
  const [HIDDEN, SEEN] = [1, 2]
  const paint = (
    scan: (visit: (pixel: number, nearness: number) => void) => void,
    tint: (under: number, isSeen: boolean) => number,
  ): number => {
    const states = new Uint8Array(colours.length)
    scan(
      (pixel, nearness) => (states[pixel] = Math.max(states[pixel], raster.isVisible(pixel, nearness) ? SEEN : HIDDEN)),
    )
    let seen = 0
    states.forEach((state, pixel) => {
      if (state) colours[pixel] = tint(colours[pixel], state === SEEN)
      if (state === SEEN) seen++
    })
    return seen
  }
  const limit = raster.work + MAX_WORK
  const ofFaces = paint(
    (visit) => {
      if (!part || faces.length === 0) return
      const points = camera.project(part.shape.positions, fromMatrix(part.occurrence.matrix))
      for (const corners of faces.map((face) => trianglesOf(part.shape, face))) {
        for (let at = 0; at < corners.length && raster.work < limit; at += 3)
          raster.scanTriangle(points, corners[at], corners[at + 1], corners[at + 2], visit)
      }
    },
    (under, isSeen) => mix(under, COLOURS.mark, isSeen ? 0.68 : 0.22),
  )
  const segments = (ends: Projected, pen: number): number =>
    paint(
      (visit) => {
        for (let at = 0; at < ends.length / 4 && raster.work < 2 * limit; at += 2)
          raster.scanSegment(ends, at, at + 1, pen, visit)
      },
      (under, isSeen) => mix(under, COLOURS.line, isSeen ? 1 : 0.55),
    )
  const pen = Math.ceil((6 * width) / SIZE.width)
  const ofLines = segments(camera.project(lines), pen)
  const ofPoint = point ? segments(camera.project([...point, ...point]), 2 * pen) : 0
  // A line has few pixels beside a face, and a point fewer, but they are what the finding is about.
  return ofFaces + 10 * ofLines + 500 * ofPoint
}

function drawRing(raster: Raster, camera: Camera, point: Vec3, radius: number): void {
  const [x, y] = camera.project(point)
  raster.ring(x, y, radius, 11, 0xffffff)
  raster.ring(x, y, radius, 5, COLOURS.line)
}

function trianglesOf({ triangles, faceEnds }: SceneShape, face: number): Uint32Array {
  return triangles.subarray(face === 0 ? 0 : 3 * faceEnds[face - 1], 3 * faceEnds[face])
}

/** The corners of boxes around the marked faces and lines, and the point. None where whole parts are marked. */
function focusOf({ faces, lines, point }: Subject, part: Placed | undefined): Vec3[] {
  const ofFaces = (part ? [part] : []).flatMap(({ shape, occurrence }) => {
    const coordinates = faces.map((face) => {
      const used = trianglesOf(shape, face)
      return new Float32Array(3 * used.length).map((_, at) => shape.positions[3 * used[Math.floor(at / 3)] + (at % 3)])
    })
    return boxOf(coordinates).map((corner) => pointFrom(fromMatrix(occurrence.matrix), corner))
  })
  return [...ofFaces, ...boxOf([lines]), ...(point ? [point] : [])].filter((each) => each.every(Number.isFinite))
}

function cornersOf(parts: Placed[]): Vec3[] {
  return parts.flatMap(({ corners }) => corners)
}

function middleOf(points: Vec3[]): Vec3 {
  return scale(add(...boundsOf(points)), 0.5)
}

function cubeAround(points: Vec3[], side: number): Vec3[] {
  const half: Vec3 = [side / 2, side / 2, side / 2]
  return cornersOfBounds([subtract(middleOf(points), half), add(middleOf(points), half)])
}

/** The corners of the box around lists of coordinates. None if those are empty. */
function boxOf(lists: ArrayLike<number>[]): Vec3[] {
  const least: [number, number, number] = [Infinity, Infinity, Infinity]
  const most: [number, number, number] = [-Infinity, -Infinity, -Infinity]
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      least[at % 3] = Math.min(least[at % 3], list[at])
      most[at % 3] = Math.max(most[at % 3], list[at])
    }
  }
  return least[0] <= most[0] ? cornersOfBounds([least, most]) : []
}
