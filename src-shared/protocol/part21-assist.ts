import type { TextPosition, TextRange } from '../common/finding'

export interface AttributeHint extends TextPosition {
  name: string
}

/** The attributes of the entity that is being written. */
export interface Signature {
  entity: string
  attributes: { name: string; type: string; note: string }[]
  /** The one that the cursor is in. Past the last when there are too many values. */
  active: number
}

export interface DataCompletion {
  kind: 'entity' | 'type' | 'item' | 'instance' | 'keyword'
  label: string
  detail: string
  /** What to insert instead of the label, in the snippet syntax of the Language Server Protocol. */
  snippet?: string
}

export interface DataCompletions {
  /** The word that is being typed, which may go on after the cursor. */
  range: TextRange
  /** The likeliest first. */
  items: DataCompletion[]
  /** More would fit, so the next key must ask again. */
  incomplete: boolean
}
