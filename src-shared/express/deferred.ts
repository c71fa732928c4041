// Most of a schema's text is rules and functions, of which one file needs few. In a text that is known to have no
// errors, they are parsed and resolved when they are first read, which no reader of the tree can tell.

/** For each node that is not yet parsed, what is to be done once it is. */
const waiting = new WeakMap<object, (() => void)[]>()

/** Makes these fields of the node take their values from `parse`, when one of them is first read. */
export function defer<Node extends object, Field extends keyof Node>(
  node: Node,
  fields: readonly Field[],
  parse: () => Pick<Node, Field>,
): void {
  const followUps: (() => void)[] = []
  waiting.set(node, followUps)
  for (const wanted of fields) {
    Object.defineProperty(node, wanted, {
      get() {
        const parsed = parse()
        for (const field of fields) Object.defineProperty(node, field, { value: parsed[field], writable: true })
        waiting.delete(node)
        for (const followUp of followUps) followUp()
        return parsed[wanted]
      },
    })
  }
}

/** Runs `followUp` now, or else as soon as the node's deferred fields are parsed. */
export function onceParsed(node: object, followUp: () => void): void {
  if (!waiting.get(node)?.push(followUp)) followUp()
}
