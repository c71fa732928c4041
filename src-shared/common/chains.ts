/** All that `roots` lead to, each after what it leads to unless that closes a cycle. It uses no stack of calls. */
export function dependenciesFirst<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[] {
  const order: Node[] = []
  const seen = new Set<Node>()
  const path: Node[] = []
  const remaining = [roots[Symbol.iterator]()]
  while (remaining.length > 0) {
    const step = remaining[remaining.length - 1].next()
    if (step.done) {
      remaining.pop()
      order.push(...path.splice(-1))
    } else if (!seen.has(step.value)) {
      seen.add(step.value)
      path.push(step.value)
      remaining.push(next(step.value)[Symbol.iterator]())
    }
  }
  return order
}

/** The nodes that stand more than `longest` links above the foot of a chain. Each is the foot of a new one. */
export function pastChainLength<Node>(
  roots: Iterable<Node>,
  next: (node: Node) => readonly Node[],
  longest: number,
): Node[] {
  const heights = new Map<Node, number>()
  return dependenciesFirst(roots, next).filter((node) => {
    const height = next(node).reduce((most, below) => Math.max(most, (heights.get(below) ?? -1) + 1), 0)
    heights.set(node, height > longest ? 0 : height)
    return height > longest
  })
}
