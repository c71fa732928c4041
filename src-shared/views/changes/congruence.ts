import { frameAt, pointFrom, WORLD, type Frame } from '../../common/frame'
import { cross, distance, length, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import { centroidOf } from '../../geometry/inspect/moments'
import { displacement } from './motion'
import { Pairs } from './pairs'
import { isSameSurface, placed, totalOf, type Outline, type Patch } from './patches'
import type { Both } from './revision'

/** What the integration of a curved face leaves of its area. */
const AREA_ERROR = 3e-5
const FREEFORM_ERROR = 1e-3
const MAX_GUESSES = 48

function isSameArea(a: number, b: number, tolerance: number): boolean {
  return Math.abs(a - b) <= AREA_ERROR * a + tolerance * Math.sqrt(a)
}

/** Pairs the patches that are the same once `frame` has moved the earlier ones. Those are copies, unless it is `WORLD`. */
export function unchangedPatches([before, after]: Both<Outline>, frame = WORLD): Pairs<Patch> {
  const { tolerance } = after
  const moved = (patch: Patch): Patch => ({ ...placed(patch, frame), centroid: pointFrom(frame, patch.centroid) })
  const pairs = new Pairs(frame === WORLD ? before.patches : before.patches.map(moved), after.patches)
  const isSame = (a: Patch, b: Patch): boolean =>
    isSameArea(a.area, b.area, tolerance) && isSameSurface(a, b, tolerance)
  pairs.at(({ centroid }) => centroid, 2 * tolerance, isSame)
  // Exporters split freeform faces in their own ways, so what is left of those is compared as a whole.
  const isFree = ({ kind }: Patch): boolean => kind === 'other'
  const rest = [pairs.removed, pairs.added]
  if (rest.every((patches) => patches.some(isFree))) {
    const [was, is] = rest.map(totalOf)
    const isSplit = rest[0].length !== rest[1].length || rest.some((patches) => !patches.every(isFree))
    if (
      isSplit &&
      isSameArea(was.size, is.size, tolerance) &&
      distance(centroidOf(was), centroidOf(is)) <= 2 * tolerance
    )
      [pairs.removed, pairs.added] = [[], []]
  }
  return pairs
}

/** Whether only freeform faces differ, and by no more than two meshes of one such face may. */
export function differsByNoise(outlines: Both<Outline>): boolean {
  const { removed, added } = unchangedPatches(outlines)
  if ([removed, added].some((patches) => patches.length === 0 || patches.some(({ kind }) => kind !== 'other')))
    return false
  const [was, is] = [totalOf(removed), totalOf(added)]
  return (
    Math.abs(was.size - is.size) <= FREEFORM_ERROR * was.size &&
    distance(centroidOf(was), centroidOf(is)) <= FREEFORM_ERROR * Math.sqrt(was.size)
  )
}

/** Whether `frame` lays the earlier shape on the later. */
export function coincides(outlines: Both<Outline>, frame: Frame): boolean {
  const [before, after] = outlines
  if (!isSameArea(before.area, after.area, after.tolerance)) return false
  if (distance(pointFrom(frame, before.centroid), after.centroid) > 2 * after.tolerance) return false
  const { removed, added } = unchangedPatches(outlines, frame)
  return removed.length + added.length === 0
}

/** A motion that lays the earlier shape on the later: none if that will do, else a shift, and else with a turn. */
export function motionBetween(outlines: Both<Outline>): Frame | null {
  const [before, after] = outlines
  if (!isSameArea(before.area, after.area, after.tolerance)) return null
  const shift = { ...WORLD, origin: subtract(after.centroid, before.centroid) }
  return (
    [WORLD, shift].find((frame) => coincides(outlines, frame)) ??
    turnsBetween(outlines).find((frame) => coincides(outlines, frame)) ??
    null
  )
}

/** The factor that makes the earlier shape congruent with the later, as a wrong unit does. */
export function scaleBetween(outlines: Both<Outline>): number | undefined {
  // Curves have a length for an area, which grows in another way.
  const [before, after] = outlines.map((outline): Outline => {
    const patches = outline.patches.filter(({ kind }) => kind !== 'line')
    const total = totalOf(patches)
    return { ...outline, patches, area: total.size, centroid: centroidOf(total) }
  })
  if (before.patches.length === 0 || before.patches.length !== after.patches.length) return undefined
  const ratio = Math.sqrt(after.area / before.area)
  const shown = Number(ratio.toPrecision(4))
  // The areas are not exact, so round factors are tried too.
  const factors = shown === 1 ? [] : [shown, 1 / Number((1 / ratio).toPrecision(4)), ratio]
  const fits = (factor: number): boolean => {
    const tolerance = Math.max(after.tolerance, before.tolerance * factor)
    return motionBetween([scaledBy(before, factor), { ...after, tolerance }]) !== null
  }
  return factors.some(fits) ? shown : undefined
}

function scaledBy(outline: Outline, factor: number): Outline {
  const patches = outline.patches.map(({ area, centroid, centre, radius, minorRadius, ...rest }) => ({
    ...rest,
    area: area * factor ** 2,
    centroid: scale(centroid, factor),
    centre: centre && scale(centre, factor),
    radius: radius && radius * factor,
    minorRadius: minorRadius && minorRadius * factor,
  }))
  return { ...outline, patches, area: outline.area * factor ** 2, centroid: scale(outline.centroid, factor) }
}

/** Two patches and the centroid fix a frame, so each like pair of the later shape gives a guess. The least turn comes first. */
function turnsBetween([before, after]: Both<Outline>): Frame[] {
  const { tolerance } = after
  const arm = ({ centroid }: Outline, patch: Patch): Vec3 => subtract(patch.centroid, centroid)
  const best = (score: (patch: Patch) => number): Patch =>
    before.patches.reduce((a, b) => (score(b) > score(a) ? b : a))
  const first = best((patch) => length(arm(before, patch)))
  const second = best((patch) => length(cross(arm(before, first), arm(before, patch))))
  const frameOf = (outline: Outline, a: Patch, b: Patch): Frame => {
    const z = normalise(arm(outline, a))
    const across = cross(z, arm(outline, b))
    // A turned part has all its centroids on one line, and any turn about that will do.
    return frameAt(outline.centroid, z, length(across) > 10 * tolerance ? across : undefined)
  }
  if (length(arm(before, first)) <= 10 * tolerance) return []
  const like = (patch: Patch): Patch[] =>
    after.patches
      .filter(({ area }) => isSameArea(patch.area, area, tolerance))
      .filter((other) => Math.abs(length(arm(before, patch)) - length(arm(after, other))) <= 4 * tolerance)
      .slice(0, MAX_GUESSES)
  const [span, seconds] = [distance(first.centroid, second.centroid), like(second)]
  const trace = ({ x, y, z }: Frame): number => x[0] + y[1] + z[2]
  return like(first)
    .flatMap((a) =>
      seconds
        .filter((b) => Math.abs(distance(a.centroid, b.centroid) - span) <= 4 * tolerance)
        .map((b) => displacement(frameOf(before, first, second), frameOf(after, a, b))),
    )
    .sort((a, b) => trace(b) - trace(a))
    .slice(0, MAX_GUESSES)
}
