import { instancesOf } from '../instance'
import type { Instances } from '../instances'
import { sidesOf } from './ifc-relations'
import type { Products } from './products'

const PROJECT = /^ifcproject(library)?$/
const PRODUCT_SHAPE = /^ifcproductdefinitionshape$/
const REPRESENTATION = /^ifc(shape|topology)representation$/
const SHAPE_ASPECT = /^ifcshapeaspect$/

/** The relationships that put one product inside another, in the order in which their parts are shown. */
const CONTAINING = [
  /^ifcrel(aggregates|nests|voidselement|projectselement|adherestoelement)$/,
  /^ifcrelcontainedinspatialstructure$/,
  /^ifcrelconnectsporttoelement$/,
]

export function ifcProducts(instances: Instances): Products {
  const containments = CONTAINING.flatMap((family) => instancesOf(instances.file, family)).flatMap((relationship) => {
    const { from: parts, to: wholes } = sidesOf(relationship)
    return wholes.flatMap(({ row: parent }) =>
      parts.map(({ row: child }) => ({ parent, child, relationship: relationship.row })),
    )
  })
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
    itemsOf: (representation) => instances.rowsAt(representation, 'ifcrepresentation.items'),
  }
}

/** IFC runs its words together, so its names read better with the schema's capitals. */
function spellingOf(instances: Instances, row: number): string {
  const entity = instances.vocabulary.combinationOf(instances.file.typeIndexOf(row)).leaves.at(0)
  return entity ? entity.schema.source.textOf(entity.syntax.name) : instances.typeNameOf(row)
}
