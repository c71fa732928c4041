// One file needs little of a large schema. In a text that is known to have no errors, attributes, rules and bodies are
// parsed and resolved when they are first read, which no reader of the tree can tell.

/** By the getter of a field that has not been read yet: what is to be done once it has its value. */
const waiting = new WeakMap<object, (() => void)[]>()

/** Makes these fields of the node take their values from `load`, when one of them is first read. */
export function defer<Node extends object, Field extends keyof Node>(
  node: Node,
  fields: readonly Field[],
  load: () => Pick<Node, Field>,
): void {
  const followUps: (() => void)[] = []
  for (const wanted of fields) {
    const get = (): unknown => {
      const loaded = load()
      // Loading may itself have read the field, and so have settled it.
      if (!followUpsOf(node, wanted)) return node[wanted]
      for (const field of fields) Object.defineProperty(node, field, { value: loaded[field], writable: true })
      for (const followUp of followUps) followUp()
      return loaded[wanted]
    }
    waiting.set(get, followUps)
    Object.defineProperty(node, wanted, { get })
  }
}

export function isDeferred<Node extends object>(node: Node, field: keyof Node): boolean {
  return followUpsOf(node, field) !== undefined
}

/** Runs `followUp` now, or else as soon as the deferred field is read. */
export function onceRead<Node extends object>(node: Node, field: keyof Node, followUp: () => void): void {
  if (!followUpsOf(node, field)?.push(followUp)) followUp()
}

function followUpsOf(node: object, field: PropertyKey): (() => void)[] | undefined {
  const descriptor: { get?: object } | undefined = Object.getOwnPropertyDescriptor(node, field)
  return descriptor?.get && waiting.get(descriptor.get)
}
