import { kept } from '../common/kept'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import type { Scene, SceneSelection } from '../protocol/scene'
import { heldParts, partTest, selectedParts } from './probe/selected-parts'
import { presented } from './scene/presented'
import { DEFINITION_RELATIONSHIP } from './step/attributes'
import { Entity } from './step/entity'
import { isPmi, pmiItems, WHOLE_SHAPE } from './step/pmi-items'
import { isSurface } from './step/surfaces'

/** These stand behind nearly every shape, so they point to none. */
const BACKGROUND = /context$|unit$|^dimensional_exponents$|^ifcownerhistory$/
/** These describe a product, and name it or something nearer to it. */
const DESCRIPTION =
  /^(product_definition_shape|property_definition|plant_item_connect(or|ion)|(\w+_)?shape_aspect|centre_of_symmetry|(shape|property)_definition_representation|(\w+_)?styled_item|\w*classification_assignment)$/
const MOST_VISITED = 200_000

export type Step = (from: Entity) => Entity[]

const shownByScene = new WeakMap<Scene, Set<number>>()

/**
 * The occurrences that show an instance: those of a shape, representation, product or usage; those that a point or a
 * curve is part of; those of the product that a property describes; and the members of a system or a line.
 * For what lies below a solid or a shell, `parts` narrows that down to faces and edges.
 */
export function findInScene(file: ExchangeFile, scene: Scene, instance: number): SceneSelection {
  const row = file.rowOf(instance)
  if (row === NO_ROW) return { occurrences: [] }
  const start = new Entity(file, row)
  const shown = shownInstances(scene)
  const isPart = partTest(file, scene)
  const isDrawn = (entity: Entity): boolean => shown.has(entity.id) || isPart(entity)
  let found = isPmi(start) ? drawnForPmi(start, isDrawn) : new Set<number>()
  for (const step of [
    setMembers,
    heldParts,
    presentedParts,
    usersOf,
    described,
    members,
    describedByValue,
    relatedInIfc,
  ]) {
    if (found.size === 0) found = search(start, isDrawn, step)
  }
  if (found.size === 0) return { occurrences: [] }
  const parts = selectedParts(scene, found)
  const occurrences = occurrencesOf(scene, found, new Set(parts.map(({ shape }) => shape)))
  return parts.length > 0 ? { occurrences, parts } : { occurrences }
}

/** What a dimension, a tolerance or a datum applies to, and the annotations that show it. */
function drawnForPmi(pmi: Entity, isDrawn: (entity: Entity) => boolean): Set<number> {
  const towardsDrawn: Step = (entity) => {
    if (entity.is(WHOLE_SHAPE)) return described(entity)
    return isSurface(entity) ? usersOf(entity) : [...setMembers(entity), ...heldParts(entity)]
  }
  const items = pmiItems(pmi).flatMap((item) => [...search(item, isDrawn, towardsDrawn)])
  return new Set([...items, ...search(pmi, isDrawn, presentedParts)])
}

/** The instances that stand for at least one occurrence. */
export function shownInstances(scene: Scene): Set<number> {
  return kept(shownByScene, scene, () => gatherShown(scene))
}

function gatherShown(scene: Scene): Set<number> {
  const shown = new Set(scene.shapes.map(({ instance }) => instance))
  const seen = new Set<number>()
  for (const { node } of scene.occurrences) {
    for (let at: number | null = node; at !== null && !seen.has(at); at = scene.nodes[at].parent) {
      seen.add(at)
      for (const id of scene.nodes[at].instances) shown.add(id)
    }
  }
  return shown
}

/** Follows `step` from `start`, stopping at each instance that is wanted. */
export function search(start: Entity, isWanted: (entity: Entity) => boolean, step: Step): Set<number> {
  const found = new Set<number>()
  const visited = new Map([[start.row, start]])
  for (const entity of visited.values()) {
    if (isWanted(entity)) found.add(entity.id)
    else if (visited.size < MOST_VISITED) for (const next of step(entity)) visited.set(next.row, next)
  }
  return found
}

function presentedParts(entity: Entity): Entity[] {
  return [presented, setMembers, heldParts].flatMap((step) => step(entity))
}

function setMembers(entity: Entity): Entity[] {
  return entity.is(/^geometric_(curve_)?set$/) ? entity.targets(/./) : []
}

/** A surface does not lead to the curves that are drawn on it, since those lead on to the neighbouring faces. */
export function usersOf(entity: Entity): Entity[] {
  if (entity.is(BACKGROUND)) return []
  const users = entity.users(/./)
  return isSurface(entity) ? users.filter((user) => !user.is(/pcurve$|^(surface|seam|intersection)_curve$/)) : users
}

export function described(entity: Entity): Entity[] {
  return entity.is(DESCRIPTION) ? entity.targets(/./) : []
}

/** From a value, such as a connect point, up to the property that it gives, and on to the product. */
function describedByValue(entity: Entity): Entity[] {
  if (entity.is(DESCRIPTION)) return [...entity.targets(DESCRIPTION), ...entity.targets(/definition$/)]
  return entity.is(/^cartesian_point$|representation(_item)?$/) ? entity.users(/representation$/) : []
}

/** From a property, a material or a port, across the relationships, to the elements that have it. */
function relatedInIfc(entity: Entity): Entity[] {
  if (entity.is(BACKGROUND)) return []
  return entity.is(/^ifcrel/) ? entity.targets(/^ifc(?!ownerhistory)/) : entity.users(/^ifc(?!relconnectsports)/)
}

function members(entity: Entity): Entity[] {
  const { relating_product_definition: whole, related_product_definition: part } = DEFINITION_RELATIONSHIP
  if (entity.is(/^(product|plant|product_definition_formation\w*)$/)) return entity.users(/definition|_system$/)
  return entity
    .users(/^product_definition_(relationship|usage)$|_usage(_occurrence)?$/)
    .flatMap((relationship) => (relationship.find(whole)?.row === entity.row ? (relationship.find(part) ?? []) : []))
}

function occurrencesOf({ shapes, nodes, occurrences }: Scene, found: Set<number>, partly: Set<number>): number[] {
  const inside: boolean[] = []
  for (const { parent, instances } of nodes) {
    inside.push((parent !== null && inside[parent]) || instances.some((id) => found.has(id)))
  }
  return occurrences.flatMap(({ shape, node }, at) =>
    inside[node] || partly.has(shape) || found.has(shapes[shape].instance) ? at : [],
  )
}
