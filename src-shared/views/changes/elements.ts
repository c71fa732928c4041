import { compose, invert, WORLD, type Frame } from '../../common/frame'
import { ORIGIN, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { isSameFrame, MODEL_AXES, motionOf } from './motion'
import type { Pairs } from './pairs'
import type { Report } from './report'
import type { Both, Product } from './revision'
import { displacementOf, type ShapeChanges, type ShapeMatch } from './shapes'

interface Placed {
  frames: Both<Frame>
  shape: ShapeMatch
  moved: { map: Frame; pivot: Vec3 } | null
}

/** Compares IFC objects and plant items, which each have their own place in the model. Gives those whose place or shape changed. */
export function compareElements(pairs: Pairs<Product>, report: Report, shapes: ShapeChanges): Set<Product> {
  const changed = new Set<Product>()
  const placed = new Map<Product, Placed>()
  for (const products of pairs.all) {
    report.tick()
    const [before, after] = products
    compareHolders(products, pairs, report)
    if (before.isUnread || after.isUnread || (!before.frame && !after.frame)) continue
    const frames = [before.frame ?? WORLD, after.frame ?? WORLD] as const
    const said = report.count
    const shape = shapes.compare(products, { frame: { ...frames[1], origin: ORIGIN } }, () => [
      compose(invert(frames[1]), frames[0]),
    ])
    if (report.count > said) changed.add(after)
    if (before.frame && after.frame) placed.set(after, { frames, shape, moved: displacementOf(...frames, shape) })
  }
  const stayed = new Set<Product | undefined>()
  for (const [product, { moved }] of placed) if (!moved) stayed.add(product.holder?.product)
  for (const products of pairs.all) {
    const own = placed.get(products[1])
    if (!own?.moved) continue
    changed.add(products[1])
    const sources: Both<Instance[]> = [
      [...products[0].placedBy, ...own.shape.sources[0]],
      [...products[1].placedBy, ...own.shape.sources[1]],
    ]
    const holder = products[1].holder?.product
    const outer = holder && placed.get(holder)?.moved
    // What went along with its holder is told of that, unless something else stayed behind.
    if (
      outer &&
      !stayed.has(holder) &&
      isSameFrame(compose(outer.map, own.frames[0]), compose(own.frames[1], own.shape.motion))
    ) {
      report.accountFor(sources)
      continue
    }
    const { kind, text, figures } = motionOf(own.moved.map, own.moved.pivot, MODEL_AXES)
    report.sayOfEach(kind, (subject) => `${subject} ${text}`, products, { figures, sources })
  }
  for (const [side, products] of [pairs.removed, pairs.added].entries()) {
    for (const product of products) {
      const [kind, preposition] = side === 0 ? (['removed', 'from'] as const) : (['added', 'to'] as const)
      const holder = product.addedTo ?? product.holder?.product
      const text = `${product.label} ${kind}${holder ? ` ${preposition} ${holder.label}` : ''}`
      const own = [product.instance, ...product.bodies.flatMap(({ item, placedBy }) => [item, ...placedBy])]
      report.say(kind, text, side === 0 ? [product, undefined] : [undefined, product], {
        sources: side === 0 ? [own, []] : [[], own],
      })
    }
  }
  return changed
}

function compareHolders(products: Both<Product>, pairs: Pairs<Product>, report: Report): void {
  const [was, is] = products.map(({ holder }) => holder)
  if (was ? is !== undefined && pairs.afterOf.get(was.product) === is.product : !is) return
  const [before, after] = [was?.product.label ?? null, is?.product.label ?? null]
  const predicate =
    before && after ? `moved from ${before} to ${after}` : after ? `put in ${after}` : `taken out of ${before}`
  report.sayOfEach('regrouped', (subject) => `${subject} ${predicate}`, products, {
    figures: { before, after },
    sources: [was?.by ?? [], is?.by ?? []],
  })
}
