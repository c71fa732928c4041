/** The node of everything where nothing is tracked. It never becomes stale. */
export const NO_NODE = 0
const FIRST_CAPACITY = 1024

/**
 * Which results were computed from which inputs. Inputs and results are numbered nodes, and each node has a linked
 * list of the results that read it. Typed arrays keep millions of them small. A node outlives its cached result, so
 * forgetting a result breaks no chain.
 */
export class Dependencies {
  /** The node of the result that is being computed. */
  reader = NO_NODE
  private nodeCount = 1
  private stale = new Uint8Array(FIRST_CAPACITY)
  private firstEdges = new Int32Array(FIRST_CAPACITY)
  /** Pairs: the reader, and the next edge. */
  private edges = new Int32Array(FIRST_CAPACITY)
  private edgesEnd = 2
  private freeEdge = NO_NODE

  /** Without tracking, results are still cached, but nothing can be invalidated. */
  constructor(readonly tracks: boolean) {}

  /** The first of `count` new nodes. */
  addNodes(count: number): number {
    if (!this.tracks) return NO_NODE
    const first = this.nodeCount
    this.nodeCount += count
    if (this.nodeCount > this.stale.length) {
      this.stale = copiedInto(new Uint8Array(this.nodeCount * 2), this.stale)
      this.firstEdges = copiedInto(new Int32Array(this.nodeCount * 2), this.firstEdges)
    }
    return first
  }

  isStale(node: number): boolean {
    return this.stale[node] === 1
  }

  markFresh(node: number): void {
    this.stale[node] = 0
  }

  read(node: number): void {
    if (this.reader !== NO_NODE) this.addEdge(node)
  }

  /** Marks a node stale, and every result that depends on it. */
  invalidate(changed: number): void {
    if (!this.tracks) return
    const { edges, firstEdges } = this
    const pending = [changed]
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.stale[node] = 1
      for (let edge = firstEdges[node]; edge !== NO_NODE;) {
        const next = edges[edge + 1]
        pending.push(edges[edge])
        edges[edge + 1] = this.freeEdge
        this.freeEdge = edge
        edge = next
      }
      firstEdges[node] = NO_NODE
    }
  }

  private addEdge(node: number): void {
    const first = this.firstEdges[node]
    if (this.edges[first] === this.reader) return
    const edge = this.takeEdge()
    this.edges[edge] = this.reader
    this.edges[edge + 1] = first
    this.firstEdges[node] = edge
  }

  private takeEdge(): number {
    const edge = this.freeEdge
    if (edge !== NO_NODE) {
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
  result: Result | undefined = undefined
  running = false

  constructor(
    readonly node: number,
    /** For one that an instance holds: what it is the result of, and the instance's next. */
    readonly key: object | null = null,
    readonly next: Memo<unknown> | null = null,
  ) {}
}
