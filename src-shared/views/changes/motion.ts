import { compose, determinant, invert, pointFrom, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { add, cross, distance, dot, length, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import { listed } from '../../common/wording'
import type { EngineeringChange } from '../../protocol/comparison'

/** In millimetres. Less is what rounding and a change of unit leave. */
export const SAME_PLACE = 1e-3
/** Of unit vectors: about a thousandth of a degree. */
export const SAME_DIRECTION = 2e-5
const AXES = ['x', 'y', 'z'] as const

/** The axes in which a direction is told. */
export interface Axes {
  /** From the coordinates that it is found in. */
  frame: Frame
  /** Whose they are, unless they are the model's. */
  owner?: string
}

export const MODEL_AXES: Axes = { frame: WORLD }

export const rounded = (value: number): number => Number(value.toFixed(3)) || 0

export function isSameTurn(a: Frame, b: Frame): boolean {
  return AXES.every((axis) => distance(a[axis], b[axis]) <= SAME_DIRECTION * length(a[axis]))
}

export function isSameFrame(a: Frame, b: Frame): boolean {
  return distance(a.origin, b.origin) <= SAME_PLACE && isSameTurn(a, b)
}

/** It neither scales nor mirrors. */
export function isRigid(frame: Frame): boolean {
  return determinant(frame) > 0 && AXES.every((axis) => Math.abs(length(frame[axis]) - 1) <= SAME_DIRECTION)
}

/** The map that takes what is placed by `from` to where `to` places it. */
export const displacement = (from: Frame, to: Frame): Frame => compose(to, invert(from))

export interface Motion {
  kind: 'moved' | 'turned'
  /** `moved 10 mm along x`. */
  text: string
  figures: EngineeringChange['figures']
}

/** How `pivot` moves, and how things turn about it. */
export function motionOf(map: Frame, pivot: Vec3, { frame, owner }: Axes, whose = `the axes of ${owner}`): Motion {
  const shift = vectorFrom(frame, subtract(pointFrom(map, pivot), pivot))
  const turn = compose(frame, compose(map, invert(frame)))
  const [isMoved, isTurned] = [length(shift) > SAME_PLACE / 2, !isSameTurn(turn, WORLD)]
  const figures: Motion['figures'] = {
    distance: rounded(length(shift)),
    translation: shift.map(rounded),
    axes: owner ?? 'model',
  }
  const phrases = isMoved || !isTurned ? [`moved ${shiftText(shift)}`] : []
  if (isTurned && isRigid(turn)) {
    const { axis, degrees } = rotationOf(turn)
    Object.assign(figures, { angle: rounded(degrees), axis: axis.map((part) => Number(part.toFixed(6)) || 0) })
    const main = axis.findIndex((part) => part > 1 - SAME_DIRECTION ** 2 * 100)
    phrases.push(`turned ${rounded(degrees)}° about ${main < 0 ? `(${axis.map(rounded).join(', ')})` : AXES[main]}`)
  } else if (isTurned) phrases.push(determinant(turn) < 0 ? 'mirrored' : 'scaled')
  const text = phrases.join(' and ') + (owner === undefined ? '' : `, in ${whose}`)
  return { kind: isMoved || !isTurned ? 'moved' : 'turned', text, figures }
}

function shiftText(shift: Vec3): string {
  const parts = AXES.flatMap((axis, at) => (rounded(shift[at]) === 0 ? [] : `${rounded(shift[at])} mm along ${axis}`))
  return listed(parts, 'and') || `${rounded(length(shift))} mm`
}

/** The axis points mostly the positive way, and the angle follows the right hand. */
function rotationOf({ x, y, z }: Frame): { axis: Vec3; degrees: number } {
  const twiceSine: Vec3 = [y[2] - z[1], z[0] - x[2], x[1] - y[0]]
  const angle = Math.atan2(length(twiceSine), x[0] + y[1] + z[2] - 1)
  // Half a turn has no sine. Each axis plus its image then lies along the axis of the turn.
  const sums = [add(x, WORLD.x), add(y, WORLD.y), add(z, WORLD.z)].sort((a, b) => length(b) - length(a))
  const isHalf = Math.PI - angle < SAME_DIRECTION
  const axis = normalise(isHalf ? sums[0] : twiceSine)
  const sign = Math.sign(axis.reduce((a, b) => (Math.abs(b) > Math.abs(a) + SAME_DIRECTION ? b : a)))
  return { axis: scale(axis, sign), degrees: isHalf ? 180 : (sign * angle * 180) / Math.PI }
}

export const isParallel = (a: Vec3, b: Vec3, slack: number): boolean => length(cross(a, b)) <= slack
export const facesAlike = (a: Vec3, b: Vec3, slack: number): boolean => dot(a, b) > 0 && isParallel(a, b, slack)
