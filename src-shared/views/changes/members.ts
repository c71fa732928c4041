import { compose, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { coordinates, formatCount, listed } from '../../common/wording'
import type { Instance } from '../../model/instance'
import { isSameFrame, SAME_PLACE } from './motion'
import type { Pairs } from './pairs'
import type { Report } from './report'
import type { Both, Occurrence, Product } from './revision'
import type { Uses } from './uses'

/** Two revisions of an assembly, with their occurrences paired. */
interface Assembly {
  wholes: Both<Product>
  pairs: Pairs<Occurrence>
  names: Names
  /** Of all that it holds. */
  motion: Frame
}

const sourcesOf = (some: Occurrence[]): Instance[] => some.flatMap(({ instance, placedBy }) => [instance, ...placedBy])
const quantityOf = (some: Occurrence[] = []): number => some.reduce((sum, { quantity }) => sum + quantity, 0)

/** Tells which occurrences of an assembly were renamed, replaced, added and removed. */
export function compareMembers(assembly: Assembly, products: Pairs<Product>, uses: Both<Uses>, report: Report): void {
  if (report.isOneSystem) compareNames(assembly, report)
  const requantified = assembly.pairs.all.filter(([a, b]) => a.quantity !== b.quantity)
  pairReplaced(assembly, report)
  const { wholes, pairs, names } = assembly
  const { label } = wholes[1]
  const byPart = (some: Occurrence[]): Map<Product, Occurrence[]> =>
    groupedBy(some, ({ product }) => products.afterOf.get(product) ?? product)
  const gone = byPart([...pairs.removed, ...requantified.map(([a]) => a)])
  const come = byPart([...pairs.added, ...requantified.map(([, b]) => b)])
  const all = wholes.map(({ occurrences }) => byPart(occurrences))
  for (const part of new Set([...gone.keys(), ...come.keys()])) {
    const [old, now] = [gone.get(part) ?? [], come.get(part) ?? []]
    const [before, after] = all.map((each) => quantityOf(each.get(part)))
    const [some, side] = now.length > 0 ? ([now, 1] as const) : ([old, 0] as const)
    const stays = before > 0 && after > 0
    const what =
      quantityOf(some) === 1 || stays
        ? listed(
            some.map((each) => names.of(each, side)),
            'and',
            4,
          )
        : `${formatCount(quantityOf(some))} × ${part.label}`
    const isLater = after > 0 || products.beforeOf.has(part)
    const totalBefore = uses[0].countOf(isLater ? products.beforeOf.get(part) : part)
    const totalAfter = isLater ? uses[1].countOf(part) : 0
    const total =
      totalBefore === before && totalAfter === after ? '' : ` (${totalBefore} to ${totalAfter} in the whole model)`
    const quantity = `quantity of ${part.label} ${before} to ${after}`
    const text =
      old.length > 0 && now.length > 0
        ? `${quantity} in ${label}`
        : `${what} ${side === 1 ? 'added to' : 'removed from'} ${label}${stays ? `: ${quantity}` : ''}`
    const ids = (each: Occurrence[]): number[] => each.map(({ instance }) => instance.id)
    report.say(stays ? 'quantity' : side === 1 ? 'added' : 'removed', text + total, [old.at(0), now.at(0)], {
      figures: { before, after, totalBefore, totalAfter },
      faces: [ids(old), ids(now)],
      sources: [sourcesOf(old), sourcesOf(now)],
    })
  }
}

function compareNames({ wholes: [, { label }], pairs }: Assembly, report: Report): void {
  for (const both of pairs.all) {
    // Exporters number occurrences anew, and some name none.
    const [before, after] = both.map(({ name }) => name)
    const [was, is] = both.map(({ name, product }) => name.replace(product.name, '').replace(/[\d\s_:.<>-]+/g, ''))
    if (before === after || was === is || !before || !after || both[0].product.name !== both[1].product.name) continue
    report.say('renamed', `${before} renamed to ${after} in ${label}`, both, {
      figures: { before, after },
      sources: [[both[0].instance], [both[1].instance]],
    })
  }
}

/** One that came where another went has replaced it. */
function pairReplaced({ wholes: [, { label }], pairs, names, motion }: Assembly, report: Report): void {
  const placeOf = ({ frame }: Occurrence, side: 0 | 1): Frame | null =>
    side === 0 && frame ? compose(motion, frame) : frame
  const isInPlace = (a: Occurrence, b: Occurrence): boolean => isSameFrame(placeOf(a, 0) ?? WORLD, b.frame ?? WORLD)
  const replaced = pairs.at((each, side) => placeOf(each, side)?.origin, SAME_PLACE, isInPlace)
  for (const [before, after] of replaced) {
    const subjects = [before, after].map(({ instance }) => ({ instance, label: names.of(before, 0) }))
    report.sayOfEach(
      'replaced',
      (subject) => `${subject} replaced by ${after.product.label} in ${label}`,
      [subjects[0], subjects[1]],
      {
        figures: { before: before.product.label, after: after.product.label },
        sources: [sourcesOf([before]), sourcesOf([after])],
      },
    )
  }
}

/** What to call the occurrences in one assembly. */
export class Names {
  private readonly alike: Map<Product, Map<string, number>>[]

  constructor(wholes: Both<Product>) {
    this.alike = wholes.map(({ occurrences }) => {
      const counts = new Map<Product, Map<string, number>>()
      for (const { product, name } of occurrences) {
        const byName = getOrAdd(counts, product, () => new Map<string, number>())
        byName.set(name, (byName.get(name) ?? 0) + 1)
      }
      return counts
    })
  }

  /** The name of its part if that is used once. Else its own name, or its place. */
  of({ product, name, frame }: Occurrence, side: 0 | 1): string {
    const byName = this.alike[side].get(product)
    const isAlone = byName?.get(name) === 1
    if (isAlone && byName.size === 1) return product.label
    if (isAlone && name)
      return name.toLowerCase().includes(product.label.toLowerCase()) ? name : `${product.label} (${name})`
    return frame ? `${product.label} at ${coordinates(frame.origin)}` : product.label
  }
}
