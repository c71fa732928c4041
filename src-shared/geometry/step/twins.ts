import { isAmongBodies } from './body-boxes'
import type { Entity } from './entity'

const REPRESENTATION = /shape_representation$/
const EXACT = /brep|^shell_based_surface_model$/

/** Whether an item is only the tessellation of an exact solid or shell, which is drawn in its place. */
export function repeatsExactShape(item: Entity): boolean {
  if (!item.is(/^tessellated_(solid|shell)$/)) return false
  const faces = item.targets(/triangulated_face$/).flatMap((face) => face.targets(/^(advanced_face|face_surface)$/))
  const shells = [...item.targets(/^(open|closed)_shell$/), ...(faces.at(0)?.users(/^(open|closed)_shell$/) ?? [])]
  const linked = [...item.targets(EXACT), ...shells.flatMap((shell) => shell.users(EXACT))]
  if (linked.some((shape) => shape.users(REPRESENTATION).length > 0)) return true
  return item.users('tessellated_shape_representation').some((holder) => {
    const bodies = alternativesTo(holder).flatMap((other) =>
      other.targets(EXACT).map((body) => ({ body, holder: other })),
    )
    return bodies.length > 0 && isAmongBodies({ body: item, holder }, bodies)
  })
}

/** The representations of the same shape: those tied to this one with no transformation, however indirectly. */
export function alternativesTo(representation: Entity): Entity[] {
  const found = new Map([[representation.row, representation]])
  for (const known of found.values()) {
    const ties = known
      .users(/^(shape_)?representation_relationship$/)
      .filter((tie) => !tie.is('representation_relationship_with_transformation'))
    const definitions = known
      .users('shape_definition_representation')
      .flatMap((use) => use.targets('product_definition_shape'))
      .flatMap((shape) => shape.users('shape_definition_representation'))
    for (const other of [...ties, ...definitions].flatMap((tie) => tie.targets(REPRESENTATION)))
      found.set(other.row, other)
  }
  return [...found.values()]
}
