import type { PlantRole } from '../../protocol/scene'
import type { Entity } from '../step/entity'
import type { Relations } from './relations'

/** Tried in order on the entities of an element and of its type object. */
const ROLES: [RegExp, PlantRole][] = [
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

export function roleOf(element: Entity, relations: Relations): PlantRole {
  const all = [element, ...relations.follow(element, 'type').map(({ entity }) => entity)]
  if (element.is('ifcbuildingelementproxy')) return 'equipment'
  return ROLES.find(([pattern]) => all.some((each) => each.is(pattern)))?.[1] ?? 'equipment'
}
