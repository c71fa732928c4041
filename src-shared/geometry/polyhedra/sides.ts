import type { Vec3 } from '../../common/vector'

/** Flat faces. Each is its outline and then its holes, as places in `points`, with the face on their left. */
export interface Polyhedron {
  points: readonly Vec3[]
  faces: readonly (readonly (readonly number[])[])[]
}

export const NO_SIDE = -1

/**
 * How the faces of a polyhedron meet. Each corner of each loop starts a side, and they are numbered in that order.
 * Points with the same coordinates count as one. It is all typed arrays, since a model has millions of sides.
 */
export class Sides {
  readonly count: number
  /** By face, its first side. One more ends the last face. */
  readonly firsts: Int32Array
  readonly faces: Int32Array
  /** Where each starts, as the first of the points in that place. */
  readonly starts: Int32Array
  /** The next in its loop. */
  readonly nexts: Int32Array
  /** The first side between the same two points. `NO_SIDE` for one of no length. */
  readonly edges: Int32Array
  /** By that first side: how many lie there, and how many more of them run its way than against it. */
  readonly uses: Int32Array
  readonly balances: Int32Array
  /** The other side, where there are just two. */
  readonly mates: Int32Array

  constructor({ points, faces }: Polyhedron) {
    let count = 0
    for (const loops of faces) for (const loop of loops) count += loop.length
    this.count = count
    // One allocation, since most polyhedra are small.
    const room = new Int32Array(7 * count + faces.length + 1)
    const column = (at: number): Int32Array => room.subarray(at * count, (at + 1) * count)
    this.faces = column(0)
    this.starts = column(1)
    this.nexts = column(2)
    this.uses = column(3)
    this.balances = column(4)
    this.edges = column(5).fill(NO_SIDE)
    this.mates = column(6).fill(NO_SIDE)
    this.firsts = room.subarray(7 * count)
    this.number(faces, welded(points))
    this.pair()
  }

  endOf(side: number): number {
    return this.starts[this.nexts[side]]
  }

  private number(faces: Polyhedron['faces'], places: Int32Array): void {
    const { firsts, starts, nexts } = this
    let side = 0
    for (let face = 0; face < faces.length; face++) {
      for (const loop of faces[face]) {
        for (let at = 0; at < loop.length; at++, side++) {
          this.faces[side] = face
          starts[side] = places[loop[at]]
          nexts[side] = at + 1 < loop.length ? side + 1 : side - at
        }
      }
      firsts[face + 1] = side
    }
  }

  private pair(): void {
    const { count, starts, nexts, edges, uses, balances, mates } = this
    const slots = emptySlots(count)
    const mask = slots.length - 1
    for (let side = 0; side < count; side++) {
      const from = starts[side]
      const to = starts[nexts[side]]
      if (from === to) continue
      let slot = mixed(Math.imul(Math.min(from, to), 73856093) ^ Math.imul(Math.max(from, to), 19349663)) & mask
      let edge = slots[slot]
      while (edge !== NO_SIDE) {
        const start = starts[edge]
        const end = starts[nexts[edge]]
        if ((start === to && end === from) || (start === from && end === to)) break
        edge = slots[(slot = (slot + 1) & mask)]
      }
      if (edge === NO_SIDE) edge = slots[slot] = side
      edges[side] = edge
      uses[edge]++
      balances[edge] += starts[edge] === from ? 1 : -1
    }
    for (let side = 0; side < count; side++) {
      const edge = edges[side]
      if (edge === side || edge === NO_SIDE || uses[edge] !== 2) continue
      mates[side] = edge
      mates[edge] = side
    }
  }
}

/** For a hash table with open addressing. */
function emptySlots(count: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(count + 1) + 0.6)).fill(NO_SIDE)
}

function mixed(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x45d9f3b)
  return once ^ (once >>> 16)
}

const number = new Float64Array(3)
const bits = new Int32Array(number.buffer)

/** For each point, the first that has its coordinates. */
export function welded(points: readonly Vec3[]): Int32Array {
  const places = new Int32Array(points.length)
  const slots = emptySlots(points.length)
  const mask = slots.length - 1
  for (let at = 0; at < points.length; at++) {
    const point = points[at]
    // Adding 0 makes -0 into 0.
    for (let axis = 0; axis < 3; axis++) number[axis] = point[axis] + 0
    let hash = 0
    for (let word = 0; word < 6; word++) hash = mixed(hash ^ bits[word])
    let slot = hash & mask
    let known = slots[slot]
    while (known !== NO_SIDE) {
      const other = points[known]
      if (other[0] === point[0] && other[1] === point[1] && other[2] === point[2]) break
      known = slots[(slot = (slot + 1) & mask)]
    }
    places[at] = known === NO_SIDE ? (slots[slot] = at) : known
  }
  return places
}

/** Three numbers for each face: its normal, as long as its area is large. */
export function areaVectors(points: readonly Vec3[], { firsts, starts, nexts }: Sides): Float64Array {
  const areas = new Float64Array(3 * (firsts.length - 1))
  for (let face = 0; face + 1 < firsts.length; face++) {
    const origin = points[starts[firsts[face]]]
    for (let side = firsts[face] + 1; side < firsts[face + 1]; side++) {
      const from = points[starts[side]]
      const to = points[starts[nexts[side]]]
      for (let axis = 0; axis < 3; axis++) {
        const u = axis === 2 ? 0 : axis + 1
        const v = u === 2 ? 0 : u + 1
        areas[3 * face + axis] +=
          ((from[u] - origin[u]) * (to[v] - origin[v]) - (from[v] - origin[v]) * (to[u] - origin[u])) / 2
      }
    }
  }
  return areas
}

/** That of the pyramid from the first point to a face. */
export function volumeUnder(face: number, points: readonly Vec3[], sides: Sides, areas: Float64Array): number {
  if (sides.firsts[face] === sides.firsts[face + 1]) return 0
  const corner = points[sides.starts[sides.firsts[face]]]
  let volume = 0
  for (let axis = 0; axis < 3; axis++) volume += (corner[axis] - points[0][axis]) * areas[3 * face + axis]
  return volume / 3
}

export function totalArea(areas: Float64Array): number {
  let total = 0
  for (let at = 0; at < areas.length; at += 3) total += Math.hypot(areas[at], areas[at + 1], areas[at + 2])
  return total
}
