import type { OnProgress } from '../../common/progress'
import { NO_ROW } from '../../part21/links'
import type { Instances } from '../instances'
import { canonical } from './canonical'
import { hashOfText, mixed, summed } from './hash'

/** Instances in or above a cycle cannot be hashed from the leaves up, so their hash covers this many references. */
const ROUNDS_IN_CYCLES = 8
const ROWS_BETWEEN_REPORTS = 8192
const GLOBAL_ID = /^[0-9A-Za-z_$]{22}$/

/** The references in one direction: those of row r are from `starts[r]` up to `starts[r + 1]`. */
interface Edges {
  starts: Uint32Array
  rows: Int32Array
  /** The attribute and position that each reference is written at, hashed. */
  places: Float64Array
}

/**
 * A file's instances as a graph with no ids, and for each row, hashes that do not depend on ids or order.
 * Baselines and SARIF reports store `below` and `globalId`, so their values must not change.
 */
export class Graph {
  /** Those that are instances. */
  readonly rows: number[] = []
  readonly down: Edges
  readonly up: Edges
  /** The hash of its entities. */
  readonly type: Float64Array
  /** The hash of its entities and its own values, without what it refers to. */
  readonly own: Float64Array
  /** The hash of `own` and of everything that it refers to, at any depth. */
  readonly below: Float64Array
  /** The hash of `own` and of everything that refers to it, at any depth. */
  readonly above: Float64Array
  /** The hash of its entities and its first string, which is usually its id or name. Zero when that is empty. */
  readonly name: Float64Array
  /** The hash of IFC's GlobalId, or zero. */
  readonly globalId: Float64Array

  constructor(
    readonly instances: Instances,
    onProgress?: OnProgress,
  ) {
    const { file } = instances
    const column = (): Float64Array => new Float64Array(file.rowCount)
    ;[this.type, this.own, this.name, this.globalId] = [column(), column(), column(), column()]
    const references = file.data.links.referenceRows.length
    this.down = {
      starts: new Uint32Array(file.rowCount + 1),
      rows: new Int32Array(references),
      places: new Float64Array(references),
    }
    for (let row = 0; row < file.rowCount; row++) {
      if (row % ROWS_BETWEEN_REPORTS === 0) onProgress?.(row / file.rowCount)
      this.down.starts[row + 1] = this.down.starts[row]
      if (!file.isDuplicate(row)) this.read(row)
    }
    this.up = reversed(this.down)
    this.below = propagateHashes(this.own, this.down, this.up)
    this.above = propagateHashes(this.own, this.up, this.down)
  }

  private read(row: number): void {
    const { instances, down } = this
    const { file } = instances
    const typeName = file.typeOf(row).names.join()
    const parameters = instances.namedParameters(row)
    const values = parameters.map(({ name, parameter, slot }) => {
      const text = canonical(parameter, slot?.original.syntax.type, (id, place) => {
        const target = file.rowOf(id)
        if (target === NO_ROW) return `<${file.externalAddress(id) ?? 'missing'}>`
        down.rows[down.starts[row + 1]] = target
        down.places[down.starts[row + 1]++] = hashOfText(name + place)
        return '#'
      })
      return `${name}=${text}`
    })
    this.rows.push(row)
    this.type[row] = hashOfText(typeName)
    // The parts of a complex instance may be written in any order.
    this.own[row] = mixed(this.type[row], hashOfText(values.sort().join()))
    const first = parameters.at(0)?.parameter
    if (first?.kind !== 'string' || first.value.trim() === '') return
    this.name[row] = mixed(this.type[row], hashOfText(first.value))
    if (typeName.startsWith('ifc') && GLOBAL_ID.test(first.value)) this.globalId[row] = hashOfText(first.value)
  }
}

function reversed({ starts, rows, places }: Edges): Edges {
  const count = starts[starts.length - 1]
  const back: Edges = {
    starts: new Uint32Array(starts.length),
    rows: new Int32Array(count),
    places: new Float64Array(count),
  }
  for (let at = 0; at < count; at++) back.starts[rows[at] + 1]++
  for (let row = 1; row < starts.length; row++) back.starts[row] += back.starts[row - 1]
  const next = back.starts.slice()
  for (let row = 0; row < starts.length - 1; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      back.rows[next[rows[at]]] = row
      back.places[next[rows[at]]++] = places[at]
    }
  }
  return back
}

/** For each row, a hash of its own and of all the rows that `along` leads to, in topological order (Kahn). */
function propagateHashes(own: Float64Array, along: Edges, against: Edges): Float64Array {
  const hashes = own.slice()
  const hashOf = (row: number): number => {
    let sum = 0
    for (let at = along.starts[row]; at < along.starts[row + 1]; at++)
      sum = summed(sum, mixed(along.places[at], hashes[along.rows[at]]))
    return mixed(own[row], sum)
  }
  const waiting = new Int32Array(own.length)
  const ready: number[] = []
  for (let row = 0; row < own.length; row++) {
    waiting[row] = along.starts[row + 1] - along.starts[row]
    if (waiting[row] === 0) ready.push(row)
  }
  for (const row of ready) {
    hashes[row] = hashOf(row)
    for (let at = against.starts[row]; at < against.starts[row + 1]; at++) {
      if (--waiting[against.rows[at]] === 0) ready.push(against.rows[at])
    }
  }
  const cyclic = ready.length < own.length ? [...own.keys()].filter((row) => waiting[row] > 0) : []
  for (let round = 0; round < ROUNDS_IN_CYCLES; round++) {
    cyclic.map(hashOf).forEach((hash, at) => (hashes[cyclic[at]] = hash))
  }
  return hashes
}
