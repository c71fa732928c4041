import { compose, invert, pointFrom, splitStretch, toMatrix, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { distance, ORIGIN, type Vec3 } from '../../common/vector'
import { counted, formatCount } from '../../common/wording'
import {
  massPropertiesOf,
  placedProperties,
  totalOf,
  type MassProperties,
} from '../../geometry/inspect/mass-properties'
import { DataFault, unlessFaulty } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { coincides, differsByNoise, motionBetween, scaleBetween, unchangedPatches } from './congruence'
import { featureChanges } from './features'
import { measuresOf } from './measures'
import { displacement, isRigid, isSameFrame, motionOf, SAME_PLACE, type Axes } from './motion'
import { Pairs } from './pairs'
import { outlineOf, type Outline } from './patches'
import { recordKey, type Report } from './report'
import { hasSameShape, isWire, type Body, type Both, type Product } from './revision'
import { differsByRounding } from './rounding'

/** How the shape of a product lies in its own coordinates, compared with before. */
export interface ShapeMatch {
  /** `WORLD`, unless the same shape lies elsewhere. */
  motion: Frame
  /** The point of the earlier shape whose motion is told. */
  pivot: Vec3
  /** The records that `motion` comes from. */
  sources: Both<Instance[]>
  /** Whether another motion does as well, as it may for a symmetric shape. */
  isLaidOnBy: (motion: Frame) => boolean
}

const MAX_KEPT = 64

export const IN_PLACE: ShapeMatch = { motion: WORLD, pivot: ORIGIN, sources: [[], []], isLaidOnBy: () => false }

const sourcesOf = (bodies: Body[]): Instance[] => bodies.flatMap(({ item, placedBy }) => [item, ...placedBy])

/** `1 of the 3 bodies of `. */
function shareOf(some: Body[], all: Body[]): string {
  const [count, total] = [some, all].map((bodies) => bodies.filter((body) => !isWire(body)).length)
  if (count === 0) return 'curves or points of '
  return count === total ? '' : `${formatCount(count)} of the ${formatCount(total)} bodies of `
}

/** Compares shapes. Only bodies whose records differ are meshed. */
export class ShapeChanges {
  private readonly outlines = new Map<string, Outline | DataFault>()
  private readonly measured = new Map<string, MassProperties | null>()

  constructor(private readonly report: Report) {}

  /** The same for bodies whose records are. */
  keyOf({ item, units }: Body, side: 0 | 1): string {
    return `${this.report.sides[side].graph.below[item.row]} ${units.length} ${units.angle}`
  }

  /** The same for products with the same bodies, wherever those lie. */
  recordsKey({ bodies }: Product, side: 0 | 1): string {
    return bodies
      .map((body) => this.keyOf(body, side))
      .sort()
      .join()
  }

  /** The same for most shapes that are congruent. */
  roughKey({ bodies }: Product, side: 0 | 1): string | undefined {
    const outline = bodies.length > 0 ? this.outline(bodies, side) : undefined
    return !outline || outline instanceof DataFault || outline.area === 0 ? undefined : outline.area.toPrecision(4)
  }

  isCongruent([before, after]: Both<Product>): boolean {
    const [was, is] = [this.outline(before.bodies, 0), this.outline(after.bodies, 1)]
    return !(was instanceof DataFault || is instanceof DataFault) && motionBetween([was, is]) !== null
  }

  /** Reports what changed in the shape itself. `reorigins` gives the motions that would leave the product where it was. */
  compare(products: Both<Product>, axes: Axes, reorigins: () => Frame[]): ShapeMatch {
    const { report } = this
    if (hasSameShape(products)) return IN_PLACE
    const pairs = new Pairs(products[0].bodies, products[1].bodies)
    const placeKey = ({ frame }: Body): string =>
      toMatrix(frame)
        .map((value) => Math.round(value * 1e6))
        .join()
    pairs.by((body, side) => `${this.keyOf(body, side)} ${placeKey(body)}`)
    const byRecord = recordKey(report)
    pairs.byUniqueIf(
      ({ item }, side) => byRecord({ instance: item }, side),
      (a, b) =>
        a.units.length === b.units.length &&
        a.units.angle === b.units.angle &&
        isSameFrame(a.frame, b.frame) &&
        differsByRounding(a.item, b.item),
    )
    if (products.some(({ isUnread }) => isUnread)) return IN_PLACE
    const kept = pairs.all.length
    const bodies: Both<Body[]> = [pairs.removed, pairs.added]
    if (bodies[0].length + bodies[1].length === 0) return IN_PLACE
    const sources: Both<Instance[]> = [sourcesOf(bodies[0]), sourcesOf(bodies[1])]
    const some = kept === 0 ? '' : shareOf(bodies[1], products[1].bodies)
    if (bodies.some(({ length }) => length === 0)) {
      const [side, verb] = bodies[0].length === 0 ? ([1, 'added to'] as const) : ([0, 'removed from'] as const)
      const count = bodies[side].filter((body) => !isWire(body)).length
      const text = `${count > 0 ? counted(count, 'body', 'bodies') : 'curves or points'} ${verb} ${products[1].label}`
      report.say('shape', text, products, {
        figures: { bodiesBefore: products[0].bodies.length, bodiesAfter: products[1].bodies.length },
        sources,
      })
      return IN_PLACE
    }
    const match =
      this.sameRecords(pairs) ??
      this.sameGeometry(products, bodies, { axes, guesses: kept === 0 ? reorigins() : [], some, sources })
    if (!match) return IN_PLACE
    if (kept === 0) return { ...match, sources }
    if (!isSameFrame(match.motion, WORLD)) {
      const { kind, text, figures } = motionOf(match.motion, match.pivot, axes)
      report.say(kind, `${some}${products[1].label} ${text}`, products, { figures, sources })
    }
    return IN_PLACE
  }

  private sameRecords(pairs: Pairs<Body>): ShapeMatch | undefined {
    const alike = pairs.by((body, side) => this.keyOf(body, side))
    if (pairs.removed.length + pairs.added.length > 0) return undefined
    const [[first, second]] = alike
    const motion = displacement(first.frame, second.frame)
    const isShared = isRigid(motion) && alike.every(([a, b]) => isSameFrame(compose(motion, a.frame), b.frame))
    return isShared ? { ...IN_PLACE, motion, pivot: first.frame.origin } : undefined
  }

  /** Undefined where the shape has changed in place, or cannot be compared. */
  private sameGeometry(
    products: Both<Product>,
    bodies: Both<Body[]>,
    { axes, guesses, some, sources }: { axes: Axes; guesses: Frame[]; some: string; sources: Both<Instance[]> },
  ): ShapeMatch | undefined {
    const { report } = this
    const { label } = products[1]
    const [before, after] = [this.outline(bodies[0], 0), this.outline(bodies[1], 1)]
    if (before instanceof DataFault || after instanceof DataFault) {
      const [which, { message }] = after instanceof DataFault ? ['later', after] : ['earlier', before as DataFault]
      report.caveat(
        `The shape of ${label} is written differently and could not be compared: in the ${which} file, ${message}.`,
      )
      return undefined
    }
    const outlines = [before, after] as const
    if (outlines.every(({ patches }) => patches.length === 0)) return undefined
    if (outlines.some(({ patches }) => patches.length === 0)) {
      report.say('shape', `shape of ${some}${label} ${after.patches.length > 0 ? 'added' : 'removed'}`, products, {
        sources,
      })
      return undefined
    }
    const isLaidOnBy = (motion: Frame): boolean => coincides(outlines, motion)
    const motion = [WORLD, ...guesses].find(isLaidOnBy) ?? motionBetween(outlines)
    if (motion) return { ...IN_PLACE, motion, pivot: motion === WORLD ? ORIGIN : before.centroid, isLaidOnBy }

    if (differsByNoise(outlines)) {
      report.caveat(
        `The freeform faces of ${label} are written differently, and are the same as far as they can be measured.`,
      )
      return undefined
    }

    // The shape has changed, and may have another origin as well.
    const shared = (frame: Frame): number => unchangedPatches(outlines, frame).all.length
    let best = { frame: WORLD, count: shared(WORLD) }
    for (const frame of guesses.filter((each) => isRigid(each) && !isSameFrame(each, WORLD))) {
      const count = shared(frame)
      if (count > best.count) best = { frame, count }
    }
    const laid =
      best.frame === WORLD
        ? before
        : this.outline(
            bodies[0].map((body) => ({ ...body, frame: compose(best.frame, body.frame) })),
            0,
          )
    const aligned = [laid instanceof DataFault ? before : laid, after] as const
    const features = featureChanges(aligned, axes, products[1].frame !== null)
    const factor = features.isAll ? undefined : scaleBetween(outlines)
    const { changes, isAll } = factor ? { changes: [], isAll: false } : features
    for (const { textFor, figures, faces } of changes) {
      // The size of a pipe may have been told already.
      const stated =
        figures.feature === 'outside' &&
        report.resizings.get(products[1])?.get(figures.change === 'length' ? 'length' : 'outside diameter')
      if (stated && Math.abs(stated - Number(figures.after) * (figures.change === 'length' ? 1 : 2)) < 0.01)
        report.accountFor(sources)
      else {
        // The outside of a nozzle is not that of its tank.
        const share = figures.feature === 'outside' || figures.change === 'thickness' ? some : ''
        report.sayOfEach('feature', (subject) => textFor(share + subject), products, { figures, sources, faces })
      }
    }
    if (!isAll || changes.length === 0) {
      const { text, figures } = measuresOf(bodies, aligned, [this.total(bodies[0], 0), this.total(bodies[1], 1)], axes)
      const uncut = products.some(({ hasOpenings }) => hasOpenings) ? ', before its openings are cut' : ''
      report.sayOfEach(
        'shape',
        (subject) =>
          `shape of ${some}${subject} ${factor ? `scaled by ${factor}` : 'changed'}${text && `: ${text}${uncut}`}`,
        products,
        { figures: { ...figures, ...(factor && { factor }) }, sources },
      )
    }
    if (best.frame === WORLD) return undefined
    return {
      ...IN_PLACE,
      motion: best.frame,
      pivot: before.centroid,
      isLaidOnBy: (frame) => shared(frame) >= best.count,
    }
  }

  private total(bodies: Body[], side: 0 | 1): MassProperties | null {
    const all = bodies.flatMap((body) => {
      const measure = (): MassProperties | null =>
        unlessFaulty(() => massPropertiesOf(body.item, body.units, this.report.tick))
      const own = !splitStretch(body.frame).stretch && getOrAdd(this.measured, this.keyOf(body, side), measure)
      return own ? placedProperties(own, body.frame) : []
    })
    return all.length === bodies.length ? totalOf(all) : null
  }

  /** The latest few are kept, since the elements of one type have the same bodies. */
  private outline(bodies: Body[], side: 0 | 1): Outline | DataFault {
    if (this.outlines.size > MAX_KEPT) this.outlines.clear()
    const key = `${side} ${bodies.map(({ item, frame }) => `${item.row} ${toMatrix(frame).join()}`).join()}`
    return getOrAdd(this.outlines, key, () => {
      try {
        return outlineOf(bodies, this.report.tick)
      } catch (error) {
        if (error instanceof DataFault) return error
        throw error
      }
    })
  }
}

/** The motion of what `before` placed and `after` places, or null if it is where it was. */
export function displacementOf(before: Frame, after: Frame, shape: ShapeMatch): { map: Frame; pivot: Vec3 } | null {
  const placed = compose(after, shape.motion)
  if (isSameFrame(before, placed) || shape.isLaidOnBy(compose(invert(after), before))) return null
  const turnsInPlace = distance(before.origin, placed.origin) <= SAME_PLACE
  return { map: displacement(before, placed), pivot: turnsInPlace ? before.origin : pointFrom(before, shape.pivot) }
}
