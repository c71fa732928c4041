import { compose, invert, pointFrom, WORLD, type Frame } from '../../common/frame'
import { ORIGIN, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { compareMembers, Names } from './members'
import { displacement, isSameFrame, MODEL_AXES, motionOf, SAME_PLACE } from './motion'
import { Pairs } from './pairs'
import { recordKey, type Report } from './report'
import type { Both, Occurrence, Product } from './revision'
import { displacementOf, IN_PLACE, type ShapeChanges, type ShapeMatch } from './shapes'
import { MAX_DEPTH, Uses } from './uses'

const MAX_GUESSES = 8

const originOf = ({ frame }: Occurrence): Vec3 => frame?.origin ?? ORIGIN

/** Compares what each assembly holds, and where. Each is compared once, however often it is used. */
export class AssemblyChanges {
  /** By earlier product. */
  private readonly matches = new Map<Product, ShapeMatch>()
  private readonly uses: Both<Uses>
  private depth = 0

  constructor(
    products: Both<Product[]>,
    private readonly pairs: Pairs<Product>,
    private readonly report: Report,
    private readonly shapes: ShapeChanges,
  ) {
    this.uses = [new Uses(products[0]), new Uses(products[1])]
  }

  compare(): void {
    const { pairs, report } = this
    for (const products of pairs.all) {
      const match = this.matchOf(products[0])
      const moved = products.every((each, side) => this.uses[side].isTop(each)) && displacementOf(WORLD, WORLD, match)
      if (!moved) continue
      const { kind, text, figures } = motionOf(moved.map, moved.pivot, MODEL_AXES)
      report.say(kind, `${products[1].label} ${text}`, products, { figures, sources: match.sources })
    }
    // The others are told with the assembly that holds them.
    for (const product of pairs.removed.filter((each) => this.uses[0].isTop(each)))
      report.say('removed', `${product.label} removed`, [product, undefined])
    for (const product of pairs.added.filter((each) => this.uses[1].isTop(each)))
      report.say('added', `${product.label} added`, [undefined, product])
    report.accountFor([pairs.removed.flatMap(recordsOf), pairs.added.flatMap(recordsOf)])
  }

  private matchOf(before: Product): ShapeMatch {
    const [known, after] = [this.matches.get(before), this.pairs.afterOf.get(before)]
    if (known || !after || this.depth > MAX_DEPTH) return known ?? IN_PLACE
    // An assembly may hold itself.
    this.matches.set(before, IN_PLACE)
    this.report.tick()
    this.depth++
    const products = [before, after] as const
    const own = this.shapes.compare(products, this.uses[1].axesOf(after), () => this.reorigins(products))
    const match = products.some(({ occurrences }) => occurrences.length > 0)
      ? this.compareOccurrences(products, own)
      : own
    this.depth--
    this.matches.set(before, match)
    return match
  }

  /** Each system gives a product an origin of its own. These motions of its content would leave it where it was. */
  private reorigins([before, after]: Both<Product>): Frame[] {
    const first = this.uses[0].framesOf(before).at(0)
    return first ? this.uses[1].framesOf(after).map((frame) => compose(invert(frame), first)) : []
  }

  private compareOccurrences(wholes: Both<Product>, own: ShapeMatch): ShapeMatch {
    const { report } = this
    const inPlace = this.staying(wholes, WORLD)
    const motion = this.motionOfContent(wholes, own, inPlace.all.length)
    const pairs = this.paired(motion === WORLD ? inPlace : this.staying(wholes, motion), motion)
    const sourcesOf = (both: Both<Occurrence>): Both<Instance[]> => {
      const { sources } = this.matchOf(both[0].product)
      return [
        [...both[0].placedBy, ...sources[0]],
        [...both[1].placedBy, ...sources[1]],
      ]
    }
    const names = new Names(wholes)
    const axes = this.uses[1].axesOf(wholes[1])
    const within = this.uses[1].isTop(wholes[1]) ? '' : ` in ${wholes[1].label}`
    for (const both of pairs.all) {
      const [{ frame: from, product }, { frame: to }] = both
      const label = (): string => names.of(both[1], 1)
      if (!from !== !to)
        report.say('moved', `${label()}${within} ${to ? 'now has a place' : 'no longer has a place'}`, both, {
          sources: sourcesOf(both),
        })
      const moved = from && to && displacementOf(compose(motion, from), to, this.matchOf(product))
      if (!moved) continue
      const { kind, text, figures } = motionOf(moved.map, moved.pivot, axes, "that assembly's axes")
      const subjects = [
        { ...both[0], label: '' },
        { ...both[1], label: label() },
      ] as const
      report.sayOfEach(kind, (subject) => `${subject}${within} ${text}`, subjects, {
        figures,
        sources: sourcesOf(both),
      })
    }
    if (!isSameFrame(own.motion, motion) && wholes[1].bodies.length > 0) {
      const { kind, text, figures } = motionOf(own.motion, own.pivot, axes)
      report.say(kind, `the own shape of ${wholes[1].label} ${text}`, wholes, { figures, sources: own.sources })
    }
    compareMembers({ wholes, pairs, names, motion }, this.pairs, this.uses, report)
    const isLaidOnBy = (other: Frame): boolean =>
      this.countStaying(wholes, other) === wholes[0].occurrences.length &&
      (wholes[1].bodies.length === 0 || own.isLaidOnBy(other))
    if (motion === WORLD) return IN_PLACE
    const all = [own.sources, ...pairs.all.map(sourcesOf)]
    return {
      ...IN_PLACE,
      motion,
      isLaidOnBy,
      sources: [all.flatMap(([before]) => before), all.flatMap(([, after]) => after)],
    }
  }

  /** Where all that it holds has moved alike, it is the assembly that has moved, or only its origin. */
  private motionOfContent(wholes: Both<Product>, own: ShapeMatch, inPlace: number): Frame {
    const placed = wholes[0].occurrences.filter(({ frame }) => frame)
    if (wholes[1].bodies.length > 0)
      return !isSameFrame(own.motion, WORLD) && this.countStaying(wholes, own.motion) === placed.length
        ? own.motion
        : WORLD
    let best = { motion: WORLD, count: inPlace }
    if (2 * inPlace > placed.length) return WORLD
    const consider = (motion: Frame, least: number): void => {
      if (best.count === placed.length || isSameFrame(motion, WORLD)) return
      const count = this.countStaying(wholes, motion)
      if (count > best.count && count >= least) best = { motion, count }
    }
    for (const motion of this.reorigins(wholes)) consider(motion, 1)
    const first = placed.at(0)
    const like = wholes[1].occurrences.filter(({ product }) => first && product === this.laterOf(first, 0))
    for (const { frame } of like.slice(0, MAX_GUESSES)) {
      if (frame && first?.frame)
        consider(
          displacement(first.frame, compose(frame, this.matchOf(first.product).motion)),
          Math.max(2, placed.length),
        )
    }
    return best.motion
  }

  private laterOf({ product }: Occurrence, side: 0 | 1): Product {
    return (side === 0 ? this.pairs.afterOf.get(product) : undefined) ?? product
  }

  private countStaying(wholes: Both<Product>, motion: Frame): number {
    return this.staying(wholes, motion).all.length
  }

  /** Pairs the occurrences that are where `motion` takes the earlier ones. */
  private staying(wholes: Both<Product>, motion: Frame): Pairs<Occurrence> {
    const pairs = new Pairs(wholes[0].occurrences, wholes[1].occurrences)
    const pointOf = ({ frame, product }: Occurrence, side: 0 | 1): Vec3 | undefined =>
      side === 0 && frame
        ? pointFrom(compose(motion, frame), invert(this.matchOf(product).motion).origin)
        : frame?.origin
    const stays = (a: Occurrence, b: Occurrence): boolean =>
      this.laterOf(a, 0) === b.product &&
      !!a.frame &&
      !!b.frame &&
      !displacementOf(compose(motion, a.frame), b.frame, this.matchOf(a.product))
    pairs.byUniqueIf(recordKey(this.report), stays)
    pairs.at(pointOf, 2 * SAME_PLACE, (a, b) => a.name === b.name && stays(a, b))
    pairs.at(pointOf, 2 * SAME_PLACE, stays)
    // A symmetric shape may be in the same place with its origin elsewhere.
    pairs.nearest(originOf, (a, b) => this.matchOf(a.product) !== IN_PLACE && stays(a, b))
    return pairs
  }

  /** Pairs those that have moved. Places came first, since exporters number the occurrences of a part anew. */
  private paired(pairs: Pairs<Occurrence>, motion: Frame): Pairs<Occurrence> {
    const byRecord = recordKey(this.report)
    const partKey = (each: Occurrence, side: 0 | 1, key: string | number | undefined): string | undefined =>
      key !== undefined && key !== '' && (side === 1 || this.pairs.afterOf.has(each.product))
        ? `${this.laterOf(each, side).instance.row} ${key}`
        : undefined
    const byPart = (each: Occurrence, side: 0 | 1): string | undefined => partKey(each, side, 'any')
    const placeOf = ({ frame }: Occurrence, side: 0 | 1): Vec3 =>
      (side === 0 && frame ? compose(motion, frame) : (frame ?? WORLD)).origin
    pairs.byUnique((each, side) => partKey(each, side, each.name))
    pairs.nearest(placeOf, (a, b) => this.laterOf(a, 0) === b.product)
    pairs.by((each, side) => partKey(each, side, byRecord(each, side)))
    pairs.by(byPart)
    return pairs
  }
}

function recordsOf({ instance, bodies, occurrences }: Product): Instance[] {
  return [instance, ...bodies.map(({ item }) => item), ...occurrences.map((each) => each.instance)]
}
