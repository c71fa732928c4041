import type { TextRange } from '../common/finding'

// What both editors are told. Every string is plain text, never markup.

/** A place in the document that was asked, when `path` is null, or else in another file. */
export interface TextPlace {
  path: string | null
  range: TextRange
}

export interface Definition extends TextPlace {
  /** The text there, to show before its file is opened. */
  preview?: string
}

export interface ListedPlace extends TextPlace {
  label: string
  detail: string
}

/** The first of the places that match a filter, and how many do. */
export interface PlaceList {
  places: ListedPlace[]
  total: number
}

export type HoverBlock =
  | { kind: 'title'; text: string; detail?: string }
  | { kind: 'text'; text: string }
  | { kind: 'code'; language: 'part21' | 'express' | 'plaintext'; text: string }
  /** Rows of equal length, whose first cell names the row. */
  | { kind: 'table'; rows: string[][] }

export interface Hover {
  range: TextRange
  blocks: HoverBlock[]
}
