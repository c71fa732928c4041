import type { Instances } from '../instances'
import type { Containment, Products } from './products'

const PROJECT = /^ifcproject(library)?$/
const PRODUCT_SHAPE = /^ifcproductdefinitionshape$/
const REPRESENTATION = /^ifc(shape|topology)representation$/
const SHAPE_ASPECT = /^ifcshapeaspect$/
const ITEMS_POSITION = 3

/** Relationships that put one product inside another, with the positions of the whole and of its parts. */
const RELATIONSHIPS: [family: RegExp, parent: number, children: number][] = [
  [/^ifcrel(aggregates|nests|voidselement|projectselement|adherestoelement)$/, 4, 5],
  [/^ifcrelcontainedinspatialstructure$/, 5, 4],
  [/^ifcrelconnectsporttoelement$/, 5, 4],
]

export function ifcProducts(instances: Instances): Products {
  const containments = RELATIONSHIPS.flatMap(([family, parentAt, childrenAt]) =>
    instances.rowsOf(family).flatMap((relationship): Containment[] => {
      const values = instances.valuesFrom(relationship, 'ifcroot')
      const children = instances.rowsIn(values.at(childrenAt))
      return instances
        .rowsIn(values.at(parentAt))
        .flatMap((parent) => children.map((child) => ({ parent, child, relationship })))
    }),
  )
  const all = new Set(instances.rowsOf(PROJECT))
  for (const { parent, child } of containments) all.add(parent).add(child)
  for (const shape of instances.rowsOf(PRODUCT_SHAPE)) {
    for (const user of instances.file.usersOf(shape)) if (!instances.is(user, SHAPE_ASPECT)) all.add(user)
  }
  return {
    all: [...all],
    containments,
    looseTitle: 'Outside the project',
    isMainRoot: (product) => instances.is(product, PROJECT),
    detailOf: (product) => spellingOf(instances, product),
    productFor: (row) =>
      instances.is(row, PRODUCT_SHAPE) ? instances.file.usersOf(row).find((user) => all.has(user)) : undefined,
    representationsOf: (product) =>
      instances.targetsOf(product, PRODUCT_SHAPE).flatMap((shape) => instances.targetsOf(shape, REPRESENTATION)),
    itemsOf: (representation) =>
      instances.rowsIn(instances.valuesFrom(representation, 'ifcrepresentation').at(ITEMS_POSITION)),
  }
}

/** IFC runs its words together, so its names read better with the schema's capitals. */
function spellingOf(instances: Instances, row: number): string {
  const entity = instances.vocabulary.shapeOf(instances.file.typeIndexOf(row)).leaves.at(0)
  return entity ? entity.schema.source.textOf(entity.syntax.name) : instances.typeNameOf(row)
}
