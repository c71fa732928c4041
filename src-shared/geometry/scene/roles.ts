import { getOrAdd } from '../../common/get-or-add'
import { firstMatch } from '../../model/entities/families'
import { isPlant } from '../../model/file-kind'
import { instancesOf, type Instance } from '../../model/instance'
import { assignedClass, CLASSIFICATION } from '../../model/structure/classes'
import { productsOf, usagesOf } from '../../model/structure/definitions'
import type { Relations } from '../../model/structure/ifc-relations'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PlantRole } from '../../protocol/scene'

/** Tried in order on the item's classes, its own entity, and the entities of the systems that hold it. */
const PLANT_ROLES: [RegExp, PlantRole][] = [
  [/valve/, 'valve'],
  [/^(straight )?pipes?$|^pipe_class$/, 'pipe'],
  [/fitting|elbow|flange|reducer|olet|^tee$/, 'fitting'],
  [/equipment|pump|vessel|tank|exchanger|^instrumentation/, 'equipment'],
  [/structur|support|steel/, 'structure'],
  [/\bduct|^hvac|^cableway/, 'duct'],
  [/^piping_/, 'fitting'],
]

/** What each item of a plant is, so that a model without colours can be told apart at a glance. */
export function plantRoles(file: ExchangeFile): (definition: Instance) => PlantRole | null {
  if (!isPlant(file)) return () => null
  const classes = new Map<number, string[]>()
  for (const assignment of instancesOf(file, CLASSIFICATION)) {
    const group = assignedClass(assignment)
    const words = group ? [group.text('group.name').toLowerCase(), ...group.names] : []
    for (const row of file.referencesOf(assignment.row)) getOrAdd(classes, row, () => []).push(...words)
  }
  return (definition) => {
    const own = [definition, ...productsOf(definition)].flatMap(({ row }) => classes.get(row) ?? [])
    const systems = usagesOf(definition).flatMap(({ whole }) => whole.names)
    return firstMatch(PLANT_ROLES, own) ?? firstMatch(PLANT_ROLES, [...definition.names, ...systems]) ?? null
  }
}

/** Tried in order on the entities of an element and of its type object. */
const IFC_ROLES: [RegExp, PlantRole][] = [
  [/^ifcvalve/, 'valve'],
  [/^ifcpipesegment/, 'pipe'],
  [/^ifcpipefitting/, 'fitting'],
  [/^ifc(duct|cable|damper|airterminal)/, 'duct'],
  [/^ifcflowsegment/, 'pipe'],
  [/^ifcflowfitting/, 'fitting'],
  [
    /^ifc(wall|slab|roof|beam|column|member|plate|footing|pile|stair|ramp|railing|covering|door|window|curtain)/,
    'structure',
  ],
  [/^ifc(site|building|earthworks|geographic)/, 'structure'],
]

/** Whether a file has the services that make it worth colouring by role. */
export const HAS_PIPING = /^ifc(pipe|valve|flowsegment)/

export function roleOf(element: Instance, relations: Relations): PlantRole {
  const all = [element, ...relations.follow(element, 'type').map(({ instance }) => instance)]
  if (element.is('ifcbuildingelementproxy')) return 'equipment'
  return (
    firstMatch(
      IFC_ROLES,
      all.flatMap(({ names }) => names),
    ) ?? 'equipment'
  )
}
