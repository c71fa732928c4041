import { distinct, type Instance } from '../instance'
import type { IfcModel } from './ifc-model'

const OF_MATERIAL = /^ifcmaterial(list|(layer|profile|constituent)(set(usage)?)?)?$/

export interface HeldMaterial {
  /** A material, or a list, a set or a usage of several. */
  definition: Instance
  /** The id of the IfcRelAssociatesMaterial. */
  by: number
  /** The type that it is inherited from. */
  type?: Instance
}

/** Its own, or else those of its type. A valid file gives an object one at most. */
export function materialsOf(model: IfcModel, object: Instance): HeldMaterial[] {
  const heldBy = (holder: Instance, type?: Instance): HeldMaterial[] =>
    model.relations.follow(holder, 'material').map(({ instance, by }) => ({ definition: instance, by, type }))
  const [own, type] = [heldBy(object), model.typeOf(object)]
  return own.length > 0 || !type ? own : heldBy(type, type)
}

/** The definition, and the sets, layers, profiles, constituents and materials in it. */
export function materialParts(definition: Instance): Instance[] {
  const parts = [definition]
  // A usage, its set, a layer and its material.
  for (let [level, depth] = [parts, 1]; depth < 4; depth++) {
    level = distinct(level.flatMap((each) => each.targets(OF_MATERIAL)))
    parts.push(...level)
  }
  return distinct(parts)
}
