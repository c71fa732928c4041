const NONE = 0
const FIRST_CAPACITY = 1024

/**
 * Which results were computed from which inputs. Inputs and results are numbered nodes, and each node has a linked
 * list of the results that read it. Typed arrays keep millions of them small.
 */
export class Dependencies {
  /** The node of the result that is being computed. */
  reader = NONE
  private nodeCount = 1
  private fresh = new Uint8Array(FIRST_CAPACITY)
  private firstEdges = new Int32Array(FIRST_CAPACITY)
  /** Pairs: the reader, and the next edge. */
  private edges = new Int32Array(FIRST_CAPACITY)
  private edgesEnd = 2
  private freeEdge = NONE

  /** Without tracking, results are still cached, but nothing can be invalidated. */
  constructor(private readonly tracks: boolean) {}

  /** The first of `count` new nodes, none of them fresh. */
  addNodes(count: number): number {
    const first = this.nodeCount
    this.nodeCount += count
    if (this.nodeCount > this.fresh.length) {
      this.fresh = copiedInto(new Uint8Array(this.nodeCount * 2), this.fresh)
      if (this.tracks) this.firstEdges = copiedInto(new Int32Array(this.nodeCount * 2), this.firstEdges)
    }
    return first
  }

  isFresh(node: number): boolean {
    return this.fresh[node] === 1
  }

  markFresh(node: number): void {
    this.fresh[node] = 1
  }

  read(node: number): void {
    if (!this.tracks || this.reader === NONE) return
    const first = this.firstEdges[node]
    if (this.edges[first] === this.reader) return
    const edge = this.takeEdge()
    this.edges[edge] = this.reader
    this.edges[edge + 1] = first
    this.firstEdges[node] = edge
  }

  /** Computes the result of a node. If `compute` throws, the node stays stale. */
  refresh<Result>(node: number, compute: () => Result): Result {
    const outer = this.reader
    this.reader = node
    try {
      const result = compute()
      this.fresh[node] = 1
      return result
    } finally {
      this.reader = outer
    }
  }

  /** Marks a node stale, and every result that depends on it. */
  invalidate(changed: number): void {
    const { edges, firstEdges } = this
    const pending = [changed]
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.fresh[node] = 0
      for (let edge = firstEdges[node]; edge !== NONE;) {
        const next = edges[edge + 1]
        pending.push(edges[edge])
        edges[edge + 1] = this.freeEdge
        this.freeEdge = edge
        edge = next
      }
      firstEdges[node] = NONE
    }
  }

  private takeEdge(): number {
    const edge = this.freeEdge
    if (edge !== NONE) {
      this.freeEdge = this.edges[edge + 1]
      return edge
    }
    if (this.edgesEnd === this.edges.length) this.edges = copiedInto(new Int32Array(this.edgesEnd * 2), this.edges)
    return (this.edgesEnd += 2) - 2
  }
}

function copiedInto<Column extends Uint8Array | Int32Array>(larger: Column, old: Column): Column {
  larger.set(old)
  return larger
}

/** A cached result: a derived value, or what a function gave for some arguments. */
export class Memo<Result> {
  result: Result | null = null
  running = false

  constructor(readonly node: number) {}
}
