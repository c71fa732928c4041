import { pointFrom } from '../../common/frame'
import { boundsOf, type Bounds } from '../../common/vector'
import { unlessFaulty } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { vectorsOf } from '../mesh/exact-mesh'
import { meshItem } from '../step/items'
import type { GeometryReader } from '../step/reader'
import { placedItems, type Shown } from './representations'

/** Relative to the box along each axis. A tessellation falls a little short of what it stands for. */
const SLACK = 0.02

/** Some writers divide a body among several representations, and some give it twice. These have the box of an earlier one. */
export function repeatedBodies(read: GeometryReader, body: readonly Shown[]): Shown[] {
  if (body.length < 2) return []
  const boxes = body.map(({ representation }) => unlessFaulty(() => boxOf(read, representation)))
  return body.filter((_, at) => {
    const own = boxes[at]
    return own && boxes.slice(0, at).some((other) => other && isSameBox(own, other))
  })
}

function boxOf(read: GeometryReader, representation: Instance): Bounds {
  const boxes = placedItems(read, representation).flatMap(({ item, frame }) => {
    const { shape, centre } = meshItem(read, item)
    const centred = { ...frame, origin: pointFrom(frame, centre) }
    return boundsOf(vectorsOf(shape.positions).map((point) => pointFrom(centred, point)))
  })
  return boundsOf(boxes)
}

function isSameBox([least, most]: Bounds, [otherLeast, otherMost]: Bounds): boolean {
  return least.every((low, axis) => {
    const slack = SLACK * (most[axis] - low)
    return Math.abs(low - otherLeast[axis]) <= slack && Math.abs(most[axis] - otherMost[axis]) <= slack
  })
}
