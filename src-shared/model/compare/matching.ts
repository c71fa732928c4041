import { getOrAdd } from '../../common/get-or-add'
import { NO_ROW } from '../../part21/links'
import type { Graph } from './graph'
import { mixed, summed } from './hash'

/** One of the two files. */
export interface Side {
  graph: Graph
  isFirst: boolean
  /** For each row, the row of the other file that it is matched with. */
  partners: Int32Array
  /** The row in the first file that stands for a matched row of this one. */
  pairOf: (row: number) => number
}

export type Sides = [first: Side, second: Side]

/** A number for a reference's target that is the same in both files if it is matched, and unique if it is not. */
export function targetOf({ partners, pairOf, isFirst }: Side, row: number): number {
  return partners[row] === NO_ROW ? mixed(Number(isFirst), row) : pairOf(row)
}

/** A hash of where all of a row's references lead. */
export function targetsOf(side: Side, row: number): number {
  const { starts, rows, places } = side.graph.down
  let sum = 0
  for (let at = starts[row]; at < starts[row + 1]; at++) sum = summed(sum, mixed(places[at], targetOf(side, rows[at])))
  return sum
}

/** A hash by which rows of the two files are matched. Zero for a row that has no such key. */
type Key = (side: Side, row: number) => number

const byContent: Key = ({ graph }, row) => graph.below[row]
const byContentAndUse: Key = ({ graph }, row) => mixed(graph.below[row], graph.above[row])
const byUse: Key = ({ graph }, row) => graph.above[row]
const byValues: Key = ({ graph }, row) => graph.own[row]
const byType: Key = ({ graph }, row) => graph.type[row]
const byName: Key = ({ graph }, row) => graph.name[row]
const byGlobalId: Key = ({ graph }, row) => graph.globalId[row]

/** By its entities, and the pairs that it refers to. */
const byTargets: Key = ({ graph, partners, pairOf }, row) => {
  const { starts, rows, places } = graph.down
  let sum = 0
  for (let at = starts[row]; at < starts[row + 1]; at++) {
    if (partners[rows[at]] !== NO_ROW) sum = summed(sum, mixed(places[at], pairOf(rows[at])))
  }
  return sum && mixed(graph.type[row], sum)
}

/** An unmatched row with more neighbours than this is not looked through. */
const MAX_NEIGHBOURS = 12

/** Hashes the matched rows around a row in both directions, looking through up to `reach` unmatched rows. */
function bySurroundings(side: Side, row: number, reach: number): number {
  const { graph, partners, pairOf } = side
  let hash = graph.type[row]
  for (const { starts, rows, places } of [graph.down, graph.up]) {
    let sum = 0
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const next = rows[at]
      const isOpen = partners[next] === NO_ROW
      const looksOn = isOpen && reach > 0 && degreeOf(graph, next) <= MAX_NEIGHBOURS
      const seen = looksOn ? bySurroundings(side, next, reach - 1) : isOpen ? graph.type[next] : pairOf(next)
      sum = summed(sum, mixed(places[at], seen))
    }
    hash = mixed(hash, sum)
  }
  return hash
}

function degreeOf({ down, up }: Graph, row: number): number {
  return down.starts[row + 1] - down.starts[row] + up.starts[row + 1] - up.starts[row]
}

/** Unmatched rows of each file that could be one another. */
type Group = [first: number[], second: number[]]

/** How far to look for what tells identical rows apart. The second is tried when a change lies within the first. */
const REACHES = [3, 0]
/** How many twins are tried for the one that fits best, which keeps a large group of them linear. */
const MAX_TWINS_TRIED = 64
const MATCHES_BETWEEN_TICKS = 8192

/** The row of the other file that has the same id. */
export function rowWithSameId({ instances }: Graph, row: number, other: Graph): number {
  return other.instances.file.rowOf(instances.file.idOf(row))
}

/**
 * Pairs the instances of two files, the surest first. Each pair makes more of its neighbours sure, so most are found
 * by following references. Twins that nothing tells apart are paired one at a time, so that each choice guides the next.
 */
export class Matching {
  readonly sides: Sides
  /** Rows of the first file, in the order in which they were matched. */
  private readonly matched: number[] = []
  private followed = 0
  private readonly twins: Group[] = []

  constructor(
    first: Graph,
    second: Graph,
    private readonly tick: () => void,
    { trustsIds = false } = {},
  ) {
    const unmatched = ({ own }: Graph): Int32Array => new Int32Array(own.length).fill(NO_ROW)
    const partners = unmatched(second)
    this.sides = [
      { graph: first, isFirst: true, partners: unmatched(first), pairOf: (row) => row },
      { graph: second, isFirst: false, partners, pairOf: (row) => partners[row] },
    ]
    const all: Group = [first.rows, second.rows]
    if (trustsIds) this.pairSameIds(all)
    for (const key of [byGlobalId, byContentAndUse, byUse, byContent]) this.pairSingles(all, key)
    this.pairEquals(all, byContentAndUse)
    this.pairChanged()
    this.pairEquals(all, byContent)
    for (const key of [byName, byValues]) this.pairSingles(all, key)
    this.pairChanged()
  }

  private pair(first: number, second: number): void {
    this.sides[0].partners[first] = second
    this.sides[1].partners[second] = first
    if (this.matched.push(first) % MATCHES_BETWEEN_TICKS === 0) this.tick()
  }

  /** A GlobalId is IFC's own statement of identity, so it is matched before the id. */
  private pairSameIds(all: Group): void {
    const [one, other] = this.sides
    this.pairAlone(all, byGlobalId)
    for (const row of one.graph.rows) {
      const namesake = rowWithSameId(one.graph, row, other.graph)
      if (namesake === NO_ROW || one.graph.type[row] !== other.graph.type[namesake]) continue
      if (one.partners[row] === NO_ROW && other.partners[namesake] === NO_ROW) this.pair(row, namesake)
    }
  }

  /** The groups with an unmatched row of each file. */
  private grouped(among: Group, key: Key): Group[] {
    const groups = new Map<number, Group>()
    this.sides.forEach((side, which) => {
      for (const row of among[which]) {
        const hash = side.partners[row] === NO_ROW ? key(side, row) : 0
        if (hash !== 0)
          (which === 0 ? getOrAdd(groups, hash, (): Group => [[], []]) : groups.get(hash))?.[which].push(row)
      }
    })
    return [...groups.values()].filter(([, second]) => second.length > 0)
  }

  /** Pairs the rows that are alone with their key, and gives the other groups. */
  private pairAlone(among: Group, key: Key): Group[] {
    return this.grouped(among, key).filter(([first, second]) => {
      const isAlone = first.length === 1 && second.length === 1
      if (isAlone) this.pair(first[0], second[0])
      return !isAlone
    })
  }

  private pairSingles(among: Group, key: Key): void {
    this.pairAlone(among, key)
    this.follow()
  }

  /** The unmatched neighbours of a pair, by the place of the reference. */
  private neighboursOf(row: number, direction: 'down' | 'up'): Group[] {
    let groups: Map<number, Group> | undefined
    this.sides.forEach(({ graph, partners }, which) => {
      const { starts, rows, places } = graph[direction]
      const from = which === 0 ? row : this.sides[0].partners[row]
      for (let at = starts[from]; at < starts[from + 1]; at++) {
        if (partners[rows[at]] !== NO_ROW) continue
        const members = getOrAdd((groups ??= new Map<number, Group>()), places[at], (): Group => [[], []])[which]
        if (members.at(-1) !== rows[at]) members.push(rows[at])
      }
    })
    return groups ? [...groups.values()].filter(([first, second]) => first.length > 0 && second.length > 0) : []
  }

  /** Pairs the neighbours of new pairs that have the same content, or that differ only further down. */
  private follow(): void {
    while (this.followed < this.matched.length) {
      const row = this.matched[this.followed++]
      for (const group of this.neighboursOf(row, 'down')) {
        for (const twins of this.pairAlone(group, byContentAndUse)) this.twins.push(twins)
        this.pairAlone(group, byContent)
      }
      for (const group of this.neighboursOf(row, 'up')) {
        for (const twins of this.pairAlone(group, byContentAndUse)) this.twins.push(twins)
        this.pairAlone(group, byUse)
      }
    }
  }

  private pairEquals(among: Group, key: Key): void {
    for (const twins of this.grouped(among, key)) this.twins.push(twins)
    this.pairTwins()
  }

  /** The latest group first, since it lies nearest to what has just been paired. */
  private pairTwins(): void {
    const [one, other] = this.sides
    for (let group = this.twins.at(-1); group; group = this.twins.at(-1)) {
      const [first, second] = group
      while (first.length > 0 && one.partners[first[first.length - 1]] !== NO_ROW) first.pop()
      while (second.length > 0 && other.partners[second[second.length - 1]] !== NO_ROW) second.pop()
      const row = first.pop()
      if (row === undefined || second.length === 0) {
        this.twins.pop()
        continue
      }
      this.pair(
        row,
        this.bestTwin(
          row,
          second.slice(-MAX_TWINS_TRIED).filter((each) => other.partners[each] === NO_ROW),
        ),
      )
      this.follow()
    }
  }

  private bestTwin(row: number, candidates: number[]): number {
    for (const reach of candidates.length > 1 ? REACHES : []) {
      const wanted = bySurroundings(this.sides[0], row, reach)
      const fitting = candidates.findLast((each) => bySurroundings(this.sides[1], each, reach) === wanted)
      if (fitting !== undefined) return fitting
    }
    return candidates[candidates.length - 1]
  }

  /** Unmatched rows at the same attribute of a matched pair are taken as one instance that has changed. */
  private pairChanged(): void {
    // This also visits the pairs that it makes.
    for (const row of this.matched) {
      for (const group of this.neighboursOf(row, 'down')) {
        this.pairEquals(group, byContent)
        for (const key of [byValues, byName, byTargets, byType]) this.pairSingles(group, key)
      }
      for (const group of this.neighboursOf(row, 'up')) this.pairUsers(group)
      this.pairTwins()
    }
  }

  /** Many things use one context or unit, so a user must have more in common with its partner than that. */
  private pairUsers(group: Group): void {
    const isTop = ({ graph }: Side, row: number): boolean => graph.up.starts[row] === graph.up.starts[row + 1]
    this.pairSingles(group, (side, row) => mixed(byValues(side, row), byTargets(side, row)))
    this.pairSingles(group, (side, row) => (isTop(side, row) ? byTargets(side, row) : 0))
  }
}
