import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { Instance } from '../../model/instance'
import { productIdentityOf, type ProductIdentity } from '../../model/labels'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Scene, SceneOccurrence } from '../../protocol/scene'

/** One product in one place, with all its items. */
export interface PlacedPart extends ProductIdentity {
  /** The product definition or IFC element, or else the item that belongs to none. */
  instance: number
  occurrences: SceneOccurrence[]
}

/** `file` is the one that the scene was drawn from. Without it, only the parts of other files have names. */
export function placedParts({ shapes, nodes, occurrences }: Scene, file?: ExchangeFile): PlacedPart[] {
  const identities = new Map<number | null, ProductIdentity>()
  const identify = (product: number | null): ProductIdentity => {
    const row = product === null || !file ? NO_ROW : file.rowOf(product)
    return file && row !== NO_ROW ? productIdentityOf(new Instance(file, row)) : { name: '' }
  }
  // A mapped item has a node of its own, below that of its product.
  const placingOf = ({ node, product, shape }: SceneOccurrence): string => {
    if (product === null) return `${node} ${shapes[shape].instance}`
    let at: number | null = node
    while (at !== null && !nodes[at].instances.includes(product)) at = nodes[at].parent
    return `${at ?? node} ${product}`
  }
  return [...groupedBy(occurrences, placingOf).values()].flatMap((placed) => {
    const [{ product, shape }] = placed
    const identity = getOrAdd(identities, product, () => identify(product))
    const parts = [...groupedBy(placed, ({ otherPart }) => `${otherPart?.place} ${otherPart?.name}`).values()]
    return parts.map((members) => {
      // A file that holds one part is known by the product that refers to it.
      const names = [identity.name, members[0].otherPart?.name]
      const name = (parts.length > 1 ? names.reverse() : names).find(Boolean) ?? ''
      return { ...identity, name, instance: product ?? shapes[shape].instance, occurrences: members }
    })
  })
}
