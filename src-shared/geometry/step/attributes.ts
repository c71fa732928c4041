/** Where a value stands in a record. Knowing this for the few entities that it reads, geometry needs no schema. */
export interface Attribute {
  name: string
  /** The entity that declares it, which names its part of a complex instance. */
  owner: string
  /** In that part. */
  ownPosition: number
  /** In a simple instance. */
  position: number
}

/** The attributes that `owner` declares, in order. They follow the `inherited` ones of its supertypes. */
export function attributes<Name extends string>(
  owner: string,
  inherited: number,
  ...names: Name[]
): Record<Name, Attribute> {
  const entries = names.map((name, at) => [name, { name, owner, ownPosition: at, position: inherited + at }])
  return Object.fromEntries(entries) as Record<Name, Attribute>
}

export const ITEM = attributes('representation_item', 0, 'name')
export const REPRESENTATION = attributes('representation', 0, 'name', 'items', 'context_of_items')
export const DEFINITION_RELATIONSHIP = attributes(
  'product_definition_relationship',
  0,
  'id',
  'name',
  'description',
  'relating_product_definition',
  'related_product_definition',
)
