import { groupedBy } from '../../common/grouped'
import { folded } from '../../common/matching'
import { coordinates } from '../../common/wording'
import type { Instance } from '../../model/instance'
import { productsOf } from '../../model/structure/definitions'
import { compareFacts } from './facts'
import { isSameFrame, SAME_PLACE } from './motion'
import { Pairs } from './pairs'
import { recordKey, type Report } from './report'
import type { Both, Product } from './revision'
import type { ShapeChanges } from './shapes'

/** Exporters change the case and the separators of a name. */
const plain = (name: string): string => folded(name).replace(/[\s_-]+/g, ' ')

/** By GlobalId, then by name, part number and tag, and at last by shape and structure. */
export function pairProducts([before, after]: Both<Product[]>, report: Report, shapes: ShapeChanges): Pairs<Product> {
  const pairs = new Pairs(before, after)
  const byRecord = recordKey(report)
  const inClass = (each: Product, text: string | number | undefined): string | undefined =>
    text === undefined || text === '' ? undefined : `${each.class}\n${text}`
  const fullName = ({ class: kind, number, name }: Product): string => [kind, number, name].join('\n')
  pairs.byUnique(({ globalId }) => globalId)
  pairs.by((each, side) => each.globalId && `${each.globalId} ${byRecord(each, side)}`)
  pairs.by(({ globalId }) => globalId)
  const keepsIds = 2 * pairs.all.length > Math.min(before.length, after.length)
  const isInPlace = (a: Product, b: Product): boolean =>
    fullName(a) === fullName(b) && !!a.frame && !!b.frame && isSameFrame(a.frame, b.frame)
  const records = (each: Product, side: 0 | 1): string => `${fullName(each)}\n${shapes.recordsKey(each, side)}`
  const placeOf = ({ globalId, frame }: Product): Product['frame'] => (globalId === undefined ? null : frame)
  pairs.by((each, side) => (placeOf(each) ? `${records(each, side)} ${placeOf(each)?.origin.join()}` : undefined))
  pairs.at((each) => placeOf(each)?.origin, SAME_PLACE, isInPlace)
  pairs.byUnique((each) => inClass(each, each.number && `${each.number}\n${each.name}`))
  // Where GlobalIds are kept, a new one is a new element, though it has the name of one that is gone.
  if (keepsIds) {
    pairs.byUnique((each) => (each.frame ? undefined : fullName(each)))
    return pairs
  }
  pairs.byUnique(records)
  pairs.by((each, side) => inClass(each, byRecord(each, side)) && `${fullName(each)} ${byRecord(each, side)}`)
  // A plant item is known by its tag. A mechanical exporter may only count its parts in that place.
  const isTagged = (each: Product): boolean => each.class !== ''
  pairs.byUnique((each) => (isTagged(each) ? inClass(each, each.number) : inClass(each, plain(each.name))))
  pairs.byUnique((each) => inClass(each, isTagged(each) || /^\d{1,3}$/.test(each.number) ? '' : plain(each.number)))
  pairs.by((each, side) => (isTagged(each) ? undefined : records(each, side)))
  pairs.byUnique((each, side) =>
    each.frame && each.bodies.length > 0
      ? `${shapes.recordsKey(each, side)} ${[each.frame, ...each.bodies.map(({ frame }) => frame)].map(({ origin }) => origin.join()).join()}`
      : undefined,
  )
  pairs.byUnique((each, side) => (each.frame ? undefined : inClass(each, shapes.recordsKey(each, side))))
  pairs.byUniqueIf(
    (each, side) => (each.frame ? undefined : inClass(each, shapes.roughKey(each, side))),
    (...both) => shapes.isCongruent(both),
  )
  pairs.by((each) => (isTagged(each) && each.frame ? undefined : fullName(each)))
  pairAssemblies(pairs)
  pairs.by((each, side) =>
    isTagged(each) && each.bodies.length === 0 ? inClass(each, byRecord(each, side)) : undefined,
  )
  const [one, other] = [before, after].map(tops)
  // Two files of one part each are taken for revisions of it, whatever they call it.
  if (one.length === 1 && other.length === 1 && pairs.removed.includes(one[0]) && pairs.added.includes(other[0]))
    pairs.take([[one[0], other[0]]])
  return pairs
}

/** Adds its place to the label of an element that shares it with others. */
export function tellApart(products: Product[]): void {
  for (const alike of groupedBy(products, ({ label }) => label).values()) {
    for (const product of alike.length > 1 ? alike : []) {
      const frame = product.globalId === undefined ? product.bodies.at(0)?.frame : product.frame
      if (product.frame && frame) product.label += ` at ${coordinates(frame.origin)}`
    }
  }
}

/** Those that no assembly holds. */
function tops(products: Product[]): Product[] {
  const used = new Set(products.flatMap(({ occurrences }) => occurrences.map(({ product }) => product)))
  return products.filter((product) => !used.has(product) && !product.holder)
}

/** From the bottom up, those that are made of the same parts. */
function pairAssemblies(pairs: Pairs<Product>): void {
  const parts = ({ occurrences }: Product, side: 0 | 1): string | undefined => {
    const rows = occurrences.map(
      ({ product }) =>
        (side === 0 ? pairs.afterOf.get(product) : pairs.beforeOf.has(product) ? product : undefined)?.instance.row,
    )
    return rows.includes(undefined) ? undefined : [...new Set(rows)].sort().join()
  }
  while (pairs.byUnique(parts).length > 0);
}

/** All but the shape and the place. */
export function compareData(report: Report, products: Both<Product>): void {
  const { isOneSystem } = report
  const [before, after] = products
  const differs = (a: string, b: string): boolean => (isOneSystem ? a !== b : plain(a) !== plain(b))
  const sources: Both<Instance[]> = [
    [before.instance, ...productsOf(before.instance)],
    [after.instance, ...productsOf(after.instance)],
  ]
  const isRenamed = differs(before.name, after.name)
  if (isRenamed) {
    const text = before.label.includes(before.name)
      ? `${before.label} renamed to ${after.name || 'nothing'}`
      : `${after.label} renamed from ${before.name} to ${after.name || 'nothing'}`
    report.say('renamed', text, products, { figures: { before: before.name, after: after.name }, sources })
  }
  const isOwn =
    products.some(({ number, name }) => number !== name) &&
    (isOneSystem || products.every(({ number, name }) => number !== name && number !== ''))
  if (isOwn && differs(before.number, after.number)) {
    const name = after.class === '' ? 'part number' : 'tag'
    const text = `${name} of ${before.label} changed from ${before.number || 'nothing'} to ${after.number || 'nothing'}`
    report.say('renamed', text, products, { figures: { name, before: before.number, after: after.number }, sources })
  }
  if (before.class !== after.class && isOneSystem)
    report.say('replaced', `${before.label} changed from ${before.class} to ${after.class}`, products, {
      figures: { before: before.class, after: after.class },
      sources,
    })
  compareFacts(report, products)
}
