import type { Frame } from '../../common/frame'
import type { BuiltScene } from '../../geometry/build-scene'
import type { DrawnFile } from '../../geometry/probe/drawn-file'
import type { Instance } from '../../model/instance'
import type { Part } from '../../protocol/part-list'

/** Enough to count the parts. Measuring them takes a `DrawnFile`. */
export type PartsScene = BuiltScene & Pick<DrawnFile, 'file' | 'unit'>

/** As deep as a scene is drawn. */
export const MAX_DEPTH = 200

/** A part or an assembly, before it is measured. */
export interface Item extends Pick<Part, 'id' | 'number' | 'name' | 'kind' | 'notes'> {
  /** What the file states its figures of. It may be in another file. */
  subject?: Instance
  /** The shapes of one piece of a part, as places in the scene's `occurrences`. An assembly has none. */
  occurrences: number[]
  /** From the world to the coordinates of that piece. */
  fromWorld: Frame
  components: Component[]
  /** Only the material of its subject is its own: it is scaled, or is the shape that an assembly has of its own. */
  isDerived?: boolean
  /** It is one of several parts in another file, and its id only refers to that file. */
  isElsewhere?: boolean
  /** The shapes of one piece of an assembly, where they are not just those of its components. */
  allOccurrences?: () => number[]
  /** The other elements that are counted as pieces of it. */
  alike?: Item[]
}

export interface Component {
  item: Item
  quantity: number
}

/** The parts and assemblies of a file. No item holds itself. */
export interface Breakdown {
  roots: Component[]
  notes: string[]
}

export const isAssembly = ({ components }: Item): boolean => components.length > 0

/** How many pieces of each item the file has, in the order in which a walk from the top first meets them. */
export function quantitiesOf(roots: readonly Component[]): Map<Item, number> {
  const quantities = new Map<Item, number>()
  const finished: Item[] = []
  const visit = (item: Item): void => {
    if (quantities.has(item)) return
    quantities.set(item, 0)
    for (const component of item.components) visit(component.item)
    finished.push(item)
  }
  const add = (item: Item, count: number): unknown => quantities.set(item, (quantities.get(item) ?? 0) + count)
  for (const { item } of roots) visit(item)
  for (const { item, quantity } of roots) add(item, quantity)
  for (const whole of finished.reverse())
    for (const { item, quantity } of whole.components) add(item, quantity * (quantities.get(whole) ?? 0))
  return quantities
}

export const oneOfEach = (items: readonly Item[]): Component[] => merged(items.map((item) => ({ item, quantity: 1 })))

/** One component for each item. */
export function merged(components: readonly Component[]): Component[] {
  const quantities = new Map<Item, number>()
  for (const { item, quantity } of components) quantities.set(item, (quantities.get(item) ?? 0) + quantity)
  return Array.from(quantities, ([item, quantity]) => ({ item, quantity }))
}
