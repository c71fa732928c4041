import type { Frame } from '../../common/frame'
import type { Instance } from '../../model/instance'
import type { Units } from '../../model/units/contexts'
import type { EngineeringChange } from '../../protocol/comparison'

// What a file means, in the one form that STEP, IFC and piping are compared in.

export type Both<Value> = readonly [before: Value, after: Value]

export const WHICH = ['earlier', 'later'] as const

/** One item of a shape. It is not meshed unless it differs. */
export interface Body {
  item: Instance
  units: Units
  /** From the item's coordinates to those of its product. */
  frame: Frame
  /** The records that place it there. */
  placedBy: Instance[]
}

/** Such as a centre line or a datum point, which nobody counts among the bodies of a part. */
export const isWire = ({ item }: Body): boolean =>
  item.is(/curve(_set|_with_knots)?$|point$|^(ifc)?((poly)?line|circle|ellipse)$|wireframe/)

/** A named value of a product. */
export interface Fact {
  kind: EngineeringChange['kind']
  text: string
  unit?: string
  /** Where it is numeric: its numbers in a unit that is the same for all files, and how far apart equal ones may be. */
  sizes?: number[]
  tolerance?: number
  /** Where it names something that may be renamed: what stays the same. */
  identity?: string
  /** Exporters fill it in as they please, so between two systems it counts only where both give it. */
  isBookkeeping?: boolean
  /** The records that state it. */
  sources: Instance[]
}

export type Facts = Map<string, Fact>

/** A part, an assembly, a plant item or an IFC object. */
export interface Product {
  instance: Instance
  /** What sentences call it. */
  label: string
  name: string
  /** A part number or a tag. */
  number: string
  /** An IFC entity, or the kind of a plant item. Only products of one class are paired by name. */
  class: string
  globalId?: string
  bodies: Body[]
  /** If it is the same in both files, so are the bodies, which are then never read. */
  shapeKey?: string
  facts: (withColour: boolean) => Facts
  /** Of an IFC object or a plant item, in the model. Null where it has no place, or none that can be read. */
  frame: Frame | null
  placedBy: Instance[]
  /** Its place or shape could not be read, which is among the faults. */
  isUnread?: true
  hasOpenings?: boolean
  /** What holds an IFC object or a plant item, and the record that says so. */
  holder?: { product: Product; by: Instance[] }
  /** What it is said to be added to, if that is not its holder. */
  addedTo?: Product
  /** What an assembly is made of. */
  occurrences: Occurrence[]
}

export interface Occurrence {
  /** The usage, or else whatever places it. */
  instance: Instance
  product: Product
  name: string
  /** In its assembly. Null where it has no place, or none that can be read. */
  frame: Frame | null
  placedBy: Instance[]
  /** More than 1 for a usage that states a quantity. */
  quantity: number
}

export interface Revision {
  products: Product[]
  /** By the id of any record that stands for one. */
  productFor: (id: number) => Product | undefined
  /** What could not be read, each as a clause. */
  faults: string[]
}

export const hasSameShape = ([a, b]: Both<Product>): boolean => a.shapeKey !== undefined && a.shapeKey === b.shapeKey

export function bareProduct(instance: Instance, name: string): Product {
  const place = { frame: null, placedBy: [], occurrences: [] }
  return {
    instance,
    label: name || `#${instance.id}`,
    name,
    number: '',
    class: '',
    bodies: [],
    facts: () => new Map(),
    ...place,
  }
}

/** `valve V-12`, but not `valve Ball valve`. */
export function withClass(kind: string, name: string): string {
  return name.toLowerCase().includes(kind.toLowerCase()) ? name : `${kind} ${name}`.trim()
}
