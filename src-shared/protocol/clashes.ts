import { z } from 'zod'
import { distance, type Bounds, type Vec3 } from '../common/vector'
import { millimetres } from '../common/wording'
import { MAX_CLEARANCE } from './piping-model'

/** In millimetres. With 0, only what overlaps is found. */
export const clearance = z.number().nonnegative().max(MAX_CLEARANCE)

const documentId = z.int().nonnegative()
const path = z.string().min(1).max(32_768)

export const clashRequests = {
  /** The baseline that accepts a document's clashes, or with null, none. One that does not exist yet is empty. */
  chooseBaseline: z.strictObject({ documentId, path: path.nullable() }),
  /** Writes to the document's baseline. `identity` is that of a finding. */
  acceptClash: z.strictObject({ documentId, identity: z.string().max(64), accepted: z.boolean() }),
  /** Holds each of these documents against each other. It is the first that the search can be cancelled by. */
  findClashesBetween: z.strictObject({ documentId, others: z.array(documentId).min(1).max(100), clearance }),
  cancelClashesBetween: z.strictObject({ documentId }),
  getMapConversion: z.strictObject({ documentId }),
}

/** A part in one place. */
export interface ClashParty {
  /** A place in the list of the files that were searched. */
  file: number
  id: number
  name: string
  /** With its kind and line, where it has them. */
  title: string
  /** Places in the `occurrences` of that file's scene. */
  occurrences: number[]
}

/** The figures are those of a clash within one file. */
export interface ClashBetween {
  a: ClashParty
  b: ClashParty
  distance: number
  point: Vec3
  between?: readonly [Vec3, Vec3]
  accuracy: number
}

export interface ClashesBetween {
  /** The worst first. */
  clashes: ClashBetween[]
  /** For each file, how many parts were tested, and how many shapes were not: undrawn ones, and curves and points. */
  files: { tested: number; notDrawn: number; withoutFaces: number }[]
  /** What was not tested, and why the files may be out of place, a sentence each. */
  notes: string[]
  /** False if it stopped at the limit. */
  isComplete: boolean
}

/** Where a file of a scene lies. `bounds` is null while it has no shapes. */
export interface FilePlace {
  name: string
  bounds: Bounds | null
  mapConversion: string | null
}

/** Why files that are laid over each other by their coordinates may not belong so. The first is the scene's own. */
export function placementNotes(files: readonly FilePlace[]): string[] {
  const [own, ...others] = files
  const notes = others.flatMap(({ name, bounds }) => {
    if (!own.bounds || !bounds) return []
    const [[ownLeast, ownMost], [least, most]] = [own.bounds, bounds]
    const gap = Math.hypot(...least.map((low, axis) => Math.max(0, low - ownMost[axis], ownLeast[axis] - most[axis])))
    if (gap <= Math.max(distance(ownLeast, ownMost), distance(least, most))) return []
    return `${name} lies ${Number((gap / 1000).toPrecision(3)).toLocaleString('en-US')} m from ${own.name}. They may have different origins or units.`
  })
  if (files.every(({ mapConversion }) => mapConversion === own.mapConversion)) return notes
  const places = files.map(({ name, mapConversion }) => `${name}: ${mapConversion ?? 'none'}`).join('; ')
  return [...notes, `The files state different places on the map, which are not applied (${places}).`]
}

export interface ClashResponses {
  findClashesBetween: ClashesBetween
  cancelClashesBetween: null
  /** In words. Null for a file that states none. */
  getMapConversion: string | null
  chooseBaseline: null
  acceptClash: null
}

/** `overlap by 12 mm`, `touch`, or `are 30 mm apart`. */
export function describeDistance(length: number): string {
  return length < 0 ? `overlap by ${millimetres(-length)}` : length === 0 ? 'touch' : `are ${millimetres(length)} apart`
}
