/**
 * Every node reachable from `roots`, each after the nodes it leads to, except where that closes a cycle. It does not
 * recurse, so a long chain cannot overflow the stack.
 */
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

/** The nodes at which a chain grows past `longest` links. Counting starts again from each of them. */
export function nodesPastDepth<Node>(
  roots: Iterable<Node>,
  next: (node: Node) => readonly Node[],
  longest: number,
): Node[] {
  const heights = new Map<Node, number>()
  return dependenciesFirst(roots, next).filter((node) => {
    const height = next(node).reduce((max, below) => Math.max(max, (heights.get(below) ?? -1) + 1), 0)
    heights.set(node, height > longest ? 0 : height)
    return height > longest
  })
}
