/** One product inside another. Products are rows of the file. */
export interface Containment {
  parent: number
  child: number
  /** The instance that says so. */
  relationship: number
}

/** How one family of schemas writes down products, their structure and their shapes. */
export interface Products {
  /** In the order to show them. */
  all: number[]
  containments: Containment[]
  /** The heading for roots that stand apart from the main structure. */
  looseTitle: string
  isMainRoot(product: number, hasChildren: boolean): boolean
  /** Dimmer text for a product's row. */
  detailOf(product: number, containment?: Containment): string
  /** The product that an instance belongs to, if it is its shape, its usage in an assembly or the like. */
  productFor(row: number): number | undefined
  representationsOf(product: number): number[]
  itemsOf(representation: number): number[]
}
