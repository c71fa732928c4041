// An Information Delivery Specification (IDS 1.0), as plain data.

export type Cardinality = 'required' | 'optional' | 'prohibited'

export const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const
export const LENGTHS = ['length', 'minLength', 'maxLength'] as const

/** What a name or a value must be. Every part that is given must hold. A `simpleValue` is an enumeration of one. */
export interface Restriction
  extends Partial<Record<(typeof BOUNDS)[number], string>>, Partial<Record<(typeof LENGTHS)[number], number>> {
  /** Any one of them. */
  enumeration?: string[]
  /** Any one of them. */
  patterns?: string[]
}

/** The relations of `partOf`, as IDS writes them. */
export const RELATIONS = [
  'IFCRELAGGREGATES',
  'IFCRELASSIGNSTOGROUP',
  'IFCRELCONTAINEDINSPATIALSTRUCTURE',
  'IFCRELNESTS',
  'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT',
] as const

export interface Facets {
  entity: { name: Restriction; predefinedType?: Restriction }
  attribute: { name: Restriction; value?: Restriction }
  /** `dataType` is in lower case. */
  property: { propertySet: Restriction; baseName: Restriction; dataType?: string; value?: Restriction }
  classification: { system: Restriction; value?: Restriction }
  material: { value?: Restriction }
  partOf: { entity: Facets['entity']; relation?: (typeof RELATIONS)[number] }
}

export type Facet = { [Kind in keyof Facets]: { kind: Kind } & Facets[Kind] }[keyof Facets]

export type Requirement = Facet & { cardinality: Cardinality; instructions?: string }

export interface Specification {
  name: string
  line: number
  identifier?: string
  description?: string
  instructions?: string
  cardinality: Cardinality
  applicability: Facet[]
  requirements: Requirement[]
}

export interface Ids {
  /** The file, as it was named. */
  file: string
  title: string
  specifications: Specification[]
  /** Why a file that is attached in the window can no longer be used. It then has no specifications. */
  failure?: string
}
