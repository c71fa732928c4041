import { getOrAdd } from '../common/get-or-add'
import { FORMATION, PRODUCT } from '../model/entities/families'
import { asGeometry } from '../model/ifc-geometry'
import { Instance } from '../model/instance'
import { partsOf } from '../model/structure/definitions'
import { isPmi, pmiItems, WHOLE_SHAPE } from '../model/structure/pmi-items'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import type { Scene, SceneSelection } from '../protocol/scene'
import { nearestPlaces } from './probe/nearest-places'
import { heldParts, partTest, selectedParts } from './probe/selected-parts'
import { ANNOTATION } from './scene/annotations'
import { isSurface } from './step/surfaces'

/** Nearly every shape uses these, so selecting one highlights nothing. */
const BACKGROUND = /context$|unit$|^dimensional_exponents$|^ifcownerhistory$/
/** These describe a product, and their references lead towards it. */
const DESCRIPTION =
  /^(product_definition_shape|property_definition|plant_item_connect(or|ion)|(\w+_)?shape_aspect|centre_of_symmetry|(shape|property)_definition_representation|(\w+_)?styled_item|\w*classification_assignment)$/
const MAX_VISITED = 200_000

export type Step = (from: Instance) => Instance[]

const shownByScene = new WeakMap<Scene, Set<number>>()

/**
 * The occurrences that show an instance: those of a shape, representation, product or usage; those that a point or a
 * curve is part of; those of the product that a property describes; and the members of a system or a line.
 * For what lies below a solid or a shell, `parts` narrows that down to faces and edges. The path `within`
 * narrows it down to the places that are nearest to one occurrence.
 */
export function findInScene(
  file: ExchangeFile,
  scene: Scene,
  instance: number,
  within?: readonly number[],
): SceneSelection {
  const row = file.rowOf(instance)
  if (row === NO_ROW) return { occurrences: [] }
  const start = asGeometry(new Instance(file, row))
  const shown = shownInstances(scene)
  const isPart = partTest(file, scene)
  const isDrawn = (instance: Instance): boolean => shown.has(instance.id) || isPart(instance)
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
  const partly = new Set(parts.map(({ shape }) => shape))
  const meant = within
    ? nearestPlaces(file, scene, { found, partly }, within)
    : { occurrences: occurrencesOf(scene, found, partly) }
  return parts.length > 0 ? { ...meant, parts } : meant
}

/** What a dimension, a tolerance or a datum applies to, and the annotations that show it. */
function drawnForPmi(pmi: Instance, isDrawn: (instance: Instance) => boolean): Set<number> {
  const towardsDrawn: Step = (instance) => {
    if (instance.is(WHOLE_SHAPE)) return described(instance)
    return isSurface(instance) ? usersOf(instance) : [...setMembers(instance), ...heldParts(instance)]
  }
  const items = pmiItems(pmi).flatMap((item) => [...search(item, isDrawn, towardsDrawn)])
  return new Set([...items, ...search(pmi, isDrawn, presentedParts)])
}

/** The instances that stand for at least one occurrence. */
export function shownInstances(scene: Scene): Set<number> {
  return getOrAdd(shownByScene, scene, () => gatherShown(scene))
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
export function search(start: Instance, isWanted: (instance: Instance) => boolean, step: Step): Set<number> {
  const found = new Set<number>()
  const visited = new Map([[start.row, start]])
  for (const instance of visited.values()) {
    if (isWanted(instance)) found.add(instance.id)
    else if (visited.size < MAX_VISITED) for (const next of step(instance)) visited.set(next.row, next)
  }
  return found
}

function presentedParts(instance: Instance): Instance[] {
  return [presented, setMembers, heldParts].flatMap((step) => step(instance))
}

function setMembers(instance: Instance): Instance[] {
  return instance.is(/^geometric_(curve_)?set$/) ? instance.targets(/./) : []
}

/** A surface does not lead to the curves that are drawn on it, since those lead on to the neighbouring faces. */
export function usersOf(instance: Instance): Instance[] {
  if (instance.is(BACKGROUND)) return []
  const users = instance.users(/./)
  return isSurface(instance) ? users.filter((user) => !user.is(/pcurve$|^(surface|seam|intersection)_curve$/)) : users
}

export function described(instance: Instance): Instance[] {
  return instance.is(DESCRIPTION) ? instance.targets(/./) : []
}

/** From a value, such as a connect point, up to the property that it gives, and on to the product. */
function describedByValue(instance: Instance): Instance[] {
  if (instance.is(DESCRIPTION)) return [...instance.targets(DESCRIPTION), ...instance.targets(/definition$/)]
  return instance.is(/^cartesian_point$|representation(_item)?$/) ? instance.users(/representation$/) : []
}

/** From a property, a material or a port, across the relationships, to the elements that have it. */
function relatedInIfc(instance: Instance): Instance[] {
  if (instance.is(BACKGROUND)) return []
  return instance.is(/^ifcrel/) ? instance.targets(/^ifc(?!ownerhistory)/) : instance.users(/^ifc(?!relconnectsports)/)
}

function members(instance: Instance): Instance[] {
  return instance.is(PRODUCT) || instance.is(FORMATION) ? instance.users(/definition|_system$/) : partsOf(instance)
}

/** Those in or of the instances that are `found`, and of the shapes that are `partly` selected. */
export function occurrencesOf(
  { shapes, nodes, occurrences }: Scene,
  found: Set<number>,
  partly: Set<number>,
): number[] {
  const inside: boolean[] = []
  for (const { parent, instances } of nodes) {
    inside.push((parent !== null && inside[parent]) || instances.some((id) => found.has(id)))
  }
  return occurrences.flatMap(({ shape, node }, at) =>
    inside[node] || partly.has(shape) || found.has(shapes[shape].instance) ? at : [],
  )
}

/** The members of a layer, the annotations of a saved view, and those that show a dimension, tolerance or datum. */
function presented(instance: Instance): Instance[] {
  if (instance.is(/^presentation_layer_assignment$|invisibility$/)) {
    return instance
      .targets(/./)
      .filter((member) => !member.is('draughting_model'))
      .map((member) =>
        member.is(ANNOTATION) || !member.is(/styled_item$/) ? member : (member.find('styled_item.item') ?? member),
      )
  }
  if (instance.is(/^ifc(presentationlayer|styleditem$|indexedcolourmap$)/)) return instance.targets(/./)
  if (instance.is('draughting_model')) return instance.targets(ANNOTATION)
  // Selecting a part or a feature does not select the notes on it.
  if (instance.is(/^product_definition_shape$|^shape_aspect$/)) return []
  return instance
    .users(/^draughting_model_item_association/)
    .filter((association) => association.find('item_identified_representation_usage.definition')?.row === instance.row)
    .flatMap((association) => association.targets(ANNOTATION))
}
