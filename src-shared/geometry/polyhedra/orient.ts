import { boundsOf, liesWithin, type Bounds, type Vec3 } from '../../common/vector'
import { NO_SIDE, volumeUnder, type Sides } from './sides'

/** Faces that hang together. */
interface Patch {
  faces: number[]
  isClosed: boolean
}

/** Past this many lumps, those that face inwards are taken for voids without looking for what holds them. */
const MAX_LUMPS_SEARCHED = 2000

export interface Orientation {
  /** By face: -1 where it is to be turned round, and else 1. */
  signs: Int8Array
  patches: Patch[]
}

/** Turns faces to match their neighbours. Each patch faces as most of its faces are written. */
export function matchNeighbours({ firsts, faces, starts, mates, edges }: Sides): Orientation {
  const signs = new Int8Array(firsts.length - 1)
  const patches: Patch[] = []
  for (let first = 0; first < signs.length; first++) {
    if (signs[first] !== 0) continue
    signs[first] = 1
    const patch = { faces: [first], isClosed: true }
    let votes = 0
    for (let at = 0; at < patch.faces.length; at++) {
      const face = patch.faces[at]
      votes += signs[face]
      for (let side = firsts[face]; side < firsts[face + 1]; side++) {
        const mate = mates[side]
        if (mate === NO_SIDE) patch.isClosed &&= edges[side] === NO_SIDE
        else if (signs[faces[mate]] === 0) {
          signs[faces[mate]] = starts[mate] === starts[side] ? -signs[face] : signs[face]
          patch.faces.push(faces[mate])
        }
      }
    }
    if (votes < 0) turn(patch.faces, signs)
    if (firsts[first] < firsts[first + 1]) patches.push(patch)
  }
  return { signs, patches }
}

/**
 * Turns the lumps of a solid outwards and its voids inwards. A void lies within the box of a larger lump, and either
 * faces against the largest lump or has faces from `firstVoid` on. Gives the faces of such a void that lies outside.
 */
export function turnOutwards(
  points: readonly Vec3[],
  sides: Sides,
  areas: Float64Array,
  { signs, patches }: Orientation,
  firstVoid: number,
): number[] {
  // Patches that are open, or meet along shared edges, only enclose something together.
  const rest = patches.filter(({ isClosed }) => !isClosed).flatMap(({ faces }) => faces)
  const groups = [...patches.filter(({ isClosed }) => isClosed).map(({ faces }) => faces), rest]
  const lumps = groups
    .filter((faces) => faces.length > 0)
    .map((faces) => ({
      faces,
      volume: faces.reduce((sum, face) => sum + signs[face] * volumeUnder(face, points, sides, areas), 0),
    }))
    .sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume))
  const boxes: (Bounds | undefined)[] = []
  const cornersOf = (face: number): Vec3[] =>
    Array.from(sides.starts.subarray(sides.firsts[face], sides.firsts[face + 1]), (place) => points[place])
  const boxOf = (at: number): Bounds => (boxes[at] ??= boundsOf(lumps[at].faces.flatMap(cornersOf)))
  return lumps.flatMap(({ faces, volume }, at) => {
    const mayBeVoid = at > 0 && (faces[0] >= firstVoid || volume * lumps[0].volume < 0)
    const isVoid =
      mayBeVoid &&
      (lumps.length > MAX_LUMPS_SEARCHED || lumps.some((_, other) => other < at && liesWithin(boxOf(at), boxOf(other))))
    if (volume < 0 !== isVoid) turn(faces, signs)
    return !isVoid && faces[0] >= firstVoid ? faces : []
  })
}

function turn(faces: readonly number[], signs: Int8Array): void {
  for (const face of faces) signs[face] = -signs[face]
}
