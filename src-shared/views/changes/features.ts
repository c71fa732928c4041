import { WORLD } from '../../common/frame'
import { groupedBy } from '../../common/grouped'
import {
  addScaled,
  distance,
  dot,
  FULL_TURN,
  length,
  ORIGIN,
  reject,
  scale,
  subtract,
  type Vec3,
} from '../../common/vector'
import { counted } from '../../common/wording'
import type { EngineeringChange } from '../../protocol/comparison'
import { unchangedPatches } from './congruence'
import { facesAlike, isParallel, motionOf, rounded, type Axes } from './motion'
import { isCoaxial, isOnAxis, isSameSurface, SLACK, type Outline, type Patch } from './patches'
import type { Both } from './revision'

/** A cylinder that goes further round is the end of a slot or a lug. */
const MAX_FILLET_SWEEP = 0.85 * Math.PI
/** More planes that move are one change of shape. */
const MAX_MOVED_PLANES = 4
const MIN_SHARED = 0.25
/** Each side of a plate has at least this share of its area. */
const MIN_SIDE = 0.3

type Noun = 'hole' | 'boss' | 'shaft' | 'outside' | 'fillet' | 'curved face' | 'face'

/** One change, of one or several like features. */
export interface FeatureChange {
  textFor: (label: string) => string
  figures: EngineeringChange['figures']
  faces: Both<number[]>
}

interface Found {
  noun: Noun
  /** The text before the name of the part. */
  phrase: string
  tail?: string
  figures: EngineeringChange['figures']
  patches: Both<Patch | undefined>
}

/** `isAll` is false where the shape also differs in ways that these do not tell. A pipe, as an element, is no shaft. */
export function featureChanges(
  outlines: Both<Outline>,
  axes: Axes,
  isElement: boolean,
): { changes: FeatureChange[]; isAll: boolean } {
  const { tolerance } = outlines[1]
  const pairs = unchangedPatches(outlines)
  const found: Found[] = []
  const middle = ({ centroid }: Patch): Vec3 => centroid
  const earlier = new Set(pairs.removed)
  const nounOf = (patch: Patch): Noun => nounIn(patch, outlines[earlier.has(patch) ? 0 : 1], isElement)
  const isAlike = (a: Patch, b: Patch): boolean =>
    a.kind === b.kind &&
    a.isConcave === b.isConcave &&
    !!a.axis &&
    !!b.axis &&
    isParallel(a.axis, b.axis, SLACK) &&
    a.kind !== 'cone'
  const sameRadius = (a: Patch, b: Patch): boolean => Math.abs(radiusOf(a) - radiusOf(b)) <= tolerance
  const resized = (a: Patch, b: Patch): void => {
    if (sameRadius(a, b)) return
    const [noun, before, after] = [nounOf(a), rounded(radiusOf(a)), rounded(radiusOf(b))]
    const tail = isWhole(a) && !isWhole(b) ? ', over a part of its face' : undefined
    found.push({
      noun,
      phrase: `${noun} radius ${before} to ${after} mm in`,
      tail,
      figures: { change: 'radius', before, after },
      patches: [a, b],
    })
  }
  const moved = (noun: Noun, shift: Vec3, patches: Both<Patch>): void => {
    const { text, figures } = motionOf({ ...WORLD, origin: shift }, ORIGIN, { frame: axes.frame })
    const tail = axes.owner === undefined ? undefined : ', in its own axes'
    found.push({
      noun,
      phrase: `${noun} ${text} in`,
      tail,
      figures: { change: 'moved', ...figures, axes: axes.owner ?? 'model' },
      patches,
    })
  }

  const trimmed = pairs.nearest(
    middle,
    (a, b) => isSameSurface(a, b, tolerance) && a.kind !== 'other' && isWhole(a) === isWhole(b) && overlap(a, b),
  )
  const widened = pairs.nearest(
    middle,
    (a, b) =>
      isAlike(a, b) && !sameRadius(a, b) && a.kind === 'cylinder' && isCoaxial(a, b, tolerance) && overlap(a, b),
  )
  // Shapes with little in common have no features to tell apart.
  if (pairs.all.length < MIN_SHARED * Math.min(...outlines.map(({ patches }) => patches.length)))
    return { changes: [], isAll: false }
  for (const [a, b] of widened) resized(a, b)
  const thickness = thicknessChange(outlines)
  const hasNewBottom = (hole: Patch): boolean =>
    pairs.removed.some(
      (each) => hole.neighbours.has(each) && isOnAxis(each.centroid, hole, tolerance) && liesAcross(each, hole),
    )
  // A hole is as long as its part is thick, so that is told only if it has changed otherwise too.
  const lengthened = [...widened, ...trimmed.filter(([each]) => !each.isConcave || hasNewBottom(each))]
  for (const [a, b] of lengthened.filter((both) => both.every(isWhole))) {
    const [before, after] = [rounded(lengthOf(a)), rounded(lengthOf(b))]
    if (Math.abs(before - after) <= tolerance || ![a, b].every(hasSquareEnds)) continue
    const noun = nounOf(a)
    if (noun === 'hole' && before === thickness?.before && after === thickness.after) continue
    const phrase = `${noun === 'outside' ? '' : `${noun} `}${noun === 'hole' ? 'depth' : 'length'} ${before} to ${after} mm in`
    found.push({ noun, phrase, figures: { change: 'length', before, after }, patches: [a, b] })
  }
  // A fillet of another radius has another axis too.
  const isNear = (a: Patch, b: Patch): boolean => distance(a.centroid, b.centroid) <= Math.max(radiusOf(a), radiusOf(b))
  const areFillets = (a: Patch, b: Patch): boolean => isAlike(a, b) && isFillet(a) && isFillet(b)
  for (const [a, b] of pairs.nearest(middle, (a, b) => areFillets(a, b) && !sameRadius(a, b) && isNear(a, b)))
    resized(a, b)
  const areWhole = (a: Patch, b: Patch): boolean => isAlike(a, b) && isWhole(a) && isWhole(b)
  for (const [a, b] of pairs.nearest(middle, (a, b) => areWhole(a, b) && (sameRadius(a, b) || isNear(a, b)))) {
    const [from, to] = [axisPoint(a), axisPoint(b)]
    // One that is longer or shorter has moved only as far as its axis has.
    const isAsLong = Math.abs(lengthOf(a) - lengthOf(b)) <= tolerance
    const shift = isAsLong || !a.axis ? subtract(to, from) : reject(subtract(to, from), a.axis)
    resized(a, b)
    if (length(shift) > tolerance) moved(nounOf(a), shift, [a, b])
    else trimmed.push([a, b])
  }
  // These follow the faces that they join.
  const followers = pairs.nearest(middle, (a, b) => areFillets(a, b) && sameRadius(a, b))
  ;[pairs.removed, pairs.added].forEach((patches, side) => {
    for (const patch of patches.filter((each) => isWhole(each) || isFillet(each))) {
      const [noun, radius] = [nounOf(patch), rounded(radiusOf(patch))]
      if (noun === 'outside') continue
      const phrase = `${noun} of radius ${radius} mm ${side === 0 ? 'removed from' : 'added to'}`
      const figures = { change: side === 0 ? 'removed' : 'added', radius }
      found.push({ noun, phrase, figures, patches: side === 0 ? [patch, undefined] : [undefined, patch] })
    }
  })

  const told = new Set(found.flatMap(({ patches }) => patches.flatMap((patch) => patch ?? [])))
  const touches = ({ neighbours }: Patch, test: (other: Patch) => boolean = () => true): boolean =>
    [...neighbours].some((other) => told.has(other) && test(other))
  // The bottom of a hole, its countersink, and the corner where fillets meet.
  const belongs = (patch: Patch): boolean =>
    touches(patch, (other) =>
      isWhole(other) ? isOnAxis(patch.centroid, other, tolerance) && liesAcross(patch, other) : patch.kind === 'sphere',
    )
  const isUntold = (patch: Patch): boolean => !told.has(patch) && !belongs(patch)
  ;[pairs.removed, pairs.added] = [pairs.removed.filter(isUntold), pairs.added.filter(isUntold)]
  const planes = pairs.nearest(
    middle,
    (a, b) => !!a.normal && !!b.normal && facesAlike(a.normal, b.normal, SLACK) && isOpposite(a, b),
  )
  const shifts = planes.flatMap((patches) => {
    const normal = patches[0].normal ?? ORIGIN
    const offset = dot(subtract(patches[1].centroid, patches[0].centroid), normal)
    return Math.abs(offset) > tolerance ? { shift: scale(normal, offset), patches } : []
  })
  const sides = shifts.filter(({ patches }) => thickness?.sides.includes(patches[0]))
  if (thickness && sides.length > 0) {
    const { before, after } = thickness
    const figures = { change: 'thickness', before, after }
    found.push({ noun: 'face', phrase: `thickness ${before} to ${after} mm in`, figures, patches: sides[0].patches })
  }
  for (const each of planes.length <= MAX_MOVED_PLANES ? shifts : [])
    if (sides.length !== 1 || each !== sides[0]) moved('face', each.shift, each.patches)
  const left = pairs.removed.length + pairs.added.length + planes.length + followers.length
  const isAll = left === 0 && trimmed.every((both) => both.some((patch) => told.has(patch) || touches(patch)))
  return {
    changes: [...groupedBy(found, ({ phrase, tail }) => phrase + (tail ?? '')).values()].map((alike) =>
      together(alike),
    ),
    isAll,
  }
}

/** Of a flat part: how far apart its two large sides are. `sides` are the earlier ones. */
function thicknessChange(outlines: Both<Outline>): { before: number; after: number; sides: Patch[] } | undefined {
  const sides = outlines.map(({ patches, area }) =>
    patches.filter((each) => each.kind === 'plane' && each.area >= MIN_SIDE * area),
  )
  const normal = sides[0].at(0)?.normal
  const isFlat = (some: Patch[]): boolean =>
    some.length === 2 && some.every((each) => !!normal && !!each.normal && isParallel(each.normal, normal, SLACK))
  if (!normal || !sides.every(isFlat)) return undefined
  const [before, after] = sides.map(([a, b]) => rounded(Math.abs(dot(subtract(a.centroid, b.centroid), normal))))
  return Math.abs(before - after) > outlines[1].tolerance ? { before, after, sides: sides[0] } : undefined
}

function together(alike: Found[]): FeatureChange {
  const [{ noun, phrase, tail = '', figures }] = alike
  const facesOf = (side: 0 | 1): number[] => alike.flatMap(({ patches }) => patches[side]?.faces ?? [])
  const count = alike.length > 1 ? ` (${counted(alike.length, noun, noun === 'boss' ? 'bosses' : undefined)})` : ''
  return {
    textFor: (label) => `${phrase} ${label}${count}${tail}`,
    figures: { feature: noun, count: alike.length, ...figures },
    faces: [facesOf(0), facesOf(1)],
  }
}

const isWhole = ({ sweep }: Patch): boolean => sweep === FULL_TURN
const radiusOf = ({ minorRadius, radius = 0 }: Patch): number => minorRadius ?? radius

/** Else its length is not one figure. */
const hasSquareEnds = (patch: Patch): boolean =>
  Math.abs(patch.area / (FULL_TURN * radiusOf(patch) * lengthOf(patch)) - 1) < 0.005

function isFillet({ kind, sweep, tangents, radius = 0, minorRadius = 0 }: Patch): boolean {
  // The bend of a pipe is a torus that runs smoothly into cylinders of its own radius.
  const isBend = [...tangents].some(
    (other) => isWhole(other) && Math.abs(radiusOf(other) - minorRadius) <= SLACK * radius,
  )
  return tangents.size >= 2 && (kind === 'torus' ? !isBend : kind === 'cylinder' && sweep < MAX_FILLET_SWEEP)
}

function nounIn(patch: Patch, { patches, tolerance }: Outline, isElement: boolean): Noun {
  if (!isWhole(patch)) return isFillet(patch) ? 'fillet' : 'curved face'
  if (patch.isConcave) return 'hole'
  const isTube = patches.some((other) => other.isConcave && isWhole(other) && isCoaxial(patch, other, tolerance))
  const isLong = lengthOf(patch) > 2 * radiusOf(patch)
  const holdsAll = patches.every(({ points }) =>
    points.every((point) => isOnAxis(point, patch, radiusOf(patch) + tolerance)),
  )
  return holdsAll && (isElement || isTube || !isLong) ? 'outside' : isLong ? 'shaft' : 'boss'
}

function extentOf({ points }: Patch, direction: Vec3): [number, number] {
  const along = points.map((point) => dot(point, direction))
  return [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))]
}

function lengthOf(patch: Patch): number {
  const [from, to] = extentOf(patch, patch.axis ?? ORIGIN)
  return to - from
}

/** Half way along it. */
function axisPoint(patch: Patch): Vec3 {
  const { centre = patch.centroid, axis = ORIGIN } = patch
  const [from, to] = extentOf(patch, axis)
  return addScaled(centre, axis, (from + to) / 2 - dot(centre, axis))
}

/** Along their axis, or for planes, within them. */
function overlap(a: Patch, b: Patch): boolean {
  if (!a.axis) return isOpposite(a, b)
  const [one, other] = [extentOf(a, a.axis), extentOf(b, a.axis)]
  return one[0] < other[1] && other[0] < one[1]
}

/** Seen along the normal, one lies over the other. */
function isOpposite(a: Patch, b: Patch): boolean {
  const offset = reject(subtract(b.centroid, a.centroid), a.normal ?? ORIGIN)
  const [one, other] = [extentOf(a, offset), extentOf(b, offset)]
  return one[0] <= other[1] && other[0] <= one[1]
}

/** It is no wider than twice the feature, unlike the face of a plate with a hole in its middle. */
function liesAcross({ points }: Patch, feature: Patch): boolean {
  return points.every((point) => isOnAxis(point, feature, 2 * radiusOf(feature)))
}
