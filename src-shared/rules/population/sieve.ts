import type { Dependencies } from './dependencies'

/** The mark of an instance that cannot matter, and of one that always may. */
export const MARK = { none: 0, candidate: -1 } as const

/**
 * Narrows a large extent down to the few instances that a rule must look at. Each instance gets a mark when its row is
 * checked, so this work is shared among threads and follows edits as the rows' own checks do. An instance is a
 * candidate if it is marked as one, or if another has the same mark.
 */
export class Sieve {
  readonly node: number
  /** By id. */
  private readonly marks = new Map<number, number>()

  constructor(private readonly dependencies: Dependencies) {
    this.node = dependencies.addNodes(1)
  }

  set(id: number, mark: number): void {
    const { marks } = this
    if ((marks.size === 0 ? MARK.none : (marks.get(id) ?? MARK.none)) === mark) return
    if (mark === MARK.none) marks.delete(id)
    else marks.set(id, mark)
    this.dependencies.invalidate(this.node)
  }

  pairs(): Float64Array {
    const pairs = new Float64Array(2 * this.marks.size)
    let at = 0
    this.marks.forEach((mark, id) => {
      pairs[at++] = id
      pairs[at++] = mark
    })
    return pairs
  }

  setPairs(pairs: Float64Array): void {
    for (let at = 0; at < pairs.length; at += 2) this.set(pairs[at], pairs[at + 1])
  }

  candidates(): number[] {
    const sorted = Int32Array.from(this.marks.values()).sort()
    const wanted = new Set(sorted.filter((mark, at) => at > 0 && mark === sorted[at - 1])).add(MARK.candidate)
    const ids: number[] = []
    this.marks.forEach((mark, id) => wanted.has(mark) && ids.push(id))
    return ids
  }
}
