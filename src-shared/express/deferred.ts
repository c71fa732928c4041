// One file needs little of a large schema. In a text that is known to have no errors, entities, rules and bodies are
// parsed and resolved when they are first read, which no reader of the tree can tell.
import { getOrAdd } from '../common/get-or-add'

/** Fields of one node that get their values together. */
interface Deferral {
  fields: readonly PropertyKey[]
  load: () => object
  followUps: (() => void)[]
}

const deferrals = new WeakMap<object, Deferral[]>()
/** By field. With a getter of its own, each node would need a hidden class of its own. */
const accessors = new Map<PropertyKey, PropertyDescriptor>()

/** Makes these fields of the node take their values from `load`, when one of them is first read. */
export function defer<Node extends object, Field extends keyof Node>(
  node: Node,
  fields: readonly Field[],
  load: () => Pick<Node, Field>,
): void {
  getOrAdd(deferrals, node, () => []).push({ fields, load, followUps: [] })
  for (const field of fields)
    Object.defineProperty(
      node,
      field,
      getOrAdd(accessors, field, () => accessorOf(field)),
    )
}

export function isDeferred<Node extends object>(node: Node, field: keyof Node): boolean {
  return deferralOf(node, field) !== undefined
}

/** Runs `followUp` now, or else as soon as the deferred field is read. */
export function onceRead<Node extends object>(node: Node, field: keyof Node, followUp: () => void): void {
  if (!deferralOf(node, field)?.followUps.push(followUp)) followUp()
}

function deferralOf(node: object, field: PropertyKey): Deferral | undefined {
  return deferrals.get(node)?.find(({ fields }) => fields.includes(field))
}

function accessorOf(field: PropertyKey): PropertyDescriptor {
  function get(this: Record<PropertyKey, unknown>): unknown {
    const deferral = deferralOf(this, field) as Deferral
    const loaded = deferral.load() as typeof this
    // Loading may itself have read the field, and so have settled it.
    if (deferralOf(this, field) === deferral) settle(this, deferral, loaded)
    return this[field]
  }
  return { get, enumerable: true, configurable: true }
}

function settle(node: object, deferral: Deferral, loaded: Record<PropertyKey, unknown>): void {
  deferrals.set(node, deferrals.get(node)?.filter((other) => other !== deferral) ?? [])
  for (const field of deferral.fields) Object.defineProperty(node, field, { value: loaded[field], writable: true })
  for (const followUp of deferral.followUps) followUp()
}
