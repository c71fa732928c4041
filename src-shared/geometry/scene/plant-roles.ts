import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PlantRole } from '../../protocol/scene'
import { attributes, DEFINITION_RELATIONSHIP } from '../step/attributes'
import { entitiesOf, type Entity } from '../step/entity'

const GROUP = attributes('group', 0, 'name')
const ASSIGNMENT = attributes('classification_assignment', 0, 'assigned_class')

/** Tried in order on the item's classes, its own entity, and the entities of the systems that hold it. */
const ROLES: [RegExp, PlantRole][] = [
  [/valve/, 'valve'],
  [/^(straight )?pipes?$|^pipe_class$/, 'pipe'],
  [/fitting|elbow|flange|reducer|olet|^tee$/, 'fitting'],
  [/equipment|pump|vessel|tank|exchanger|^instrumentation/, 'equipment'],
  [/structur|support|steel/, 'structure'],
  [/\bduct|^hvac|^cableway/, 'duct'],
  [/^piping_/, 'fitting'],
]

/** What each item of a plant is, so that a model without colours can be told apart at a glance. */
export function plantRoles(file: ExchangeFile): (definition: Entity) => PlantRole | null {
  if (entitiesOf(file, /^(plant|piping_component_definition|plant_csg_shape_representation)$/).length === 0) {
    return () => null
  }
  const classes = new Map<number, string[]>()
  for (const assignment of entitiesOf(file, /classification_assignment$/)) {
    const group = assignment.find(ASSIGNMENT.assigned_class)
    const words = group ? [group.text(GROUP.name).toLowerCase(), ...group.names] : []
    for (const row of file.referencesOf(assignment.row)) kept(classes, row, () => []).push(...words)
  }
  return (definition) => {
    const products = definition.targets(/^product_definition_formation/).flatMap((each) => each.targets('product'))
    const own = [definition, ...products].flatMap(({ row }) => classes.get(row) ?? [])
    const systems = definition
      .users('product_definition_relationship')
      .flatMap((each) => each.find(DEFINITION_RELATIONSHIP.relating_product_definition)?.names ?? [])
    return roleAmong(own) ?? roleAmong([...definition.names, ...systems]) ?? null
  }
}

function roleAmong(words: string[]): PlantRole | undefined {
  return ROLES.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1]
}
