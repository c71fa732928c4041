export type PmiCategory = 'dimension' | 'tolerance' | 'datum' | 'datum target'

/** A dimension, a geometric tolerance or a datum. What the file does not say is left out. */
export interface PmiFacts {
  category: PmiCategory
  /** Such as `diameter`, `surface profile` or `point`. */
  kind: string
  name?: string
  /** The nominal value of a dimension, or the magnitude of a tolerance. */
  value?: number
  /** Of every figure here. */
  unit?: string
  /** Such as `±0.1`, `+0.2 / 0`, `34.8 to 35.2` or `H7`. */
  tolerance?: string
  lowerLimit?: number
  upperLimit?: number
  modifiers?: string[]
  /** The references of a tolerance, by precedence; or the label of a datum or a target. */
  datums?: string[]
}
