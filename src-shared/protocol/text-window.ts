import { z } from 'zod'
import type { TextPosition } from '../common/finding'
import type { DocumentText } from './workspace'

const place = z.int().positive()

/** A line and column, or how far through the file's bytes. */
export const windowPlace = z.union([
  z.strictObject({ line: place, column: place }),
  z.strictObject({ fraction: z.number().min(0).max(1) }),
])

export type WindowPlace = z.infer<typeof windowPlace>

/** A stretch of a document's text. It starts or ends inside a line only where no line end is near. */
export interface TextWindow extends DocumentText {
  start: TextPosition
  /** The place that was asked for, or the nearest that the file has. */
  place: TextPosition
  linesAfter: number
  /** How far through the file's bytes it starts and ends: exactly 0 and 1 at the ends of the file. */
  from: number
  to: number
  cutsLine: boolean
}
