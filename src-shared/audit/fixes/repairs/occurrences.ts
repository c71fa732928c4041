import { toMatrix } from '../../../common/frame'
import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { refuse } from '../../../common/user-error'
import type { BuiltScene } from '../../../geometry/build-scene'
import { SceneTree } from '../../../geometry/scene/scene-tree'
import { ASSEMBLY_USAGE, REPRESENTATION } from '../../../model/entities/families'
import { unlessFaulty } from '../../../model/fault'
import type { Instance } from '../../../model/instance'
import { productNameOf, usageBy, usagesIn } from '../../../model/structure/definitions'
import { SHAPE_LINK } from '../../../model/structure/shapes'
import type { Draft } from '../../../part21/edit/draft'
import { mentionsOf } from '../../../part21/record-cache'
import type { Fix } from '../fix'
import { drop, droppedIn } from './edits'
import { built, decline, withId, type Repair } from './repair'

/** These only describe what they refer to, and mean nothing without it. */
const DESCRIPTION =
  /^(product_definition_shape|property_definition|(shape|property)_definition_representation|context_dependent_shape_representation|(id|name|description)_attribute|general_property_association|presentation_style_by_context|invisibility|cc_design_\w+)$|styled_item$|_assignment$/
/** In millimetres, and for the axes. */
const SAME_PLACE = 1e-3

/** Drops the second of two uses of one shape in one place, or the first if only the second is referred to. */
export const dropOccurrence: Repair = (second, { related }, shapes) => {
  const scene = built(shapes)
  const first = withId(second, related?.[0])
  if (placedBy(first, scene)?.row !== placedBy(second, scene)?.row || !inOnePlace(first, second, scene))
    decline(`#${first.id} and #${second.id} place different assemblies, which have only this part in common`)
  const fixOf = (placer: Instance, twin: Instance): Fix => {
    const roots = [placer, ...companionsOf(placer, scene)]
    const name = placer.is(ASSEMBLY_USAGE) ? `the use #${placer.id} of ${productNameOf(placer)}` : `#${placer.id}`
    return { key: 'drop-occurrence', title: `Delete ${name}, which repeats #${twin.id}`, apply: removalOf(roots) }
  }
  return [unlessFaulty(() => fixOf(second, first)) ?? fixOf(first, second)]
}

/** Where the two placements differ, the user must say which is meant. */
export const dropPlacement: Repair = (usage, { related = [] }, shapes) => {
  const [first, second] = [0, 1].map((at) => withId(usage, related.at(at)))
  if (inOnePlace(first, second, built(shapes))) {
    const title = `Delete the placement #${second.id}, which repeats #${first.id}`
    return [{ key: 'drop-placement', title, apply: removalOf([second]) }]
  }
  const options = [first, second].map(({ id }) => `#${id}`)
  const removals = [second, first].map((other) => removalOf([other]))
  const fix: Fix = {
    key: 'keep-placement',
    title: 'Keep one of the two placements, and delete the other…',
    once: true,
    input: { kind: 'choice', label: 'The placement to keep', options },
    apply(draft, answer) {
      if (!options.includes(answer)) refuse(`Choose ${options.join(' or ')}.`)
      removals[options.indexOf(answer)](draft)
    },
  }
  return [fix]
}

const trees = new WeakMap<BuiltScene, SceneTree>()
const treeOf = (shapes: BuiltScene): SceneTree => getOrAdd(trees, shapes, () => new SceneTree(shapes.scene))

function inOnePlace(a: Instance, b: Instance, shapes: BuiltScene): boolean {
  const [ours, theirs] = [a, b].map(({ id }) => {
    const node = treeOf(shapes).nodeOf(id) ?? decline(`#${id} is not drawn`)
    return toMatrix(shapes.nodeFrames[node])
  })
  return ours.every((value, at) => Math.abs(value - theirs[at]) <= SAME_PLACE)
}

/** The product, or else the representation, that a usage, a mapped item or a relationship places. */
function placedBy(placer: Instance, { structure }: BuiltScene): Instance | undefined {
  if (placer.is(ASSEMBLY_USAGE)) return usageBy(placer)?.part
  const shape = placer.is('mapped_item')
    ? placer.get('mapped_item.mapping_source').get('representation_map.mapped_representation')
    : placer.get('representation_relationship.rep_1')
  return structure.ownerOf(shape) ?? shape
}

/** A mapped item has a usage beside it in the parts list, which must go with it. */
function companionsOf(placer: Instance, shapes: BuiltScene): Instance[] {
  if (!placer.is('mapped_item')) return []
  const holders = placer.users(REPRESENTATION)
  const tied = holders.flatMap((holder) =>
    holder
      .users(SHAPE_LINK)
      .flatMap((link) => link.targets('product_definition_shape'))
      .flatMap((shape) => shape.targets(ASSEMBLY_USAGE)),
  )
  if (tied.length > 0) return tied
  const known = getOrAdd(pairings, shapes, () => new Map<number, Map<number, Instance>>())
  return holders.flatMap(
    (holder) => getOrAdd(known, holder.row, () => usagesByItem(holder, shapes)).get(placer.row) ?? [],
  )
}

const pairings = new WeakMap<BuiltScene, Map<number, Map<number, Instance>>>()

/** With nothing to tie them, the usages of a part are taken to be in the order of its mapped items. */
function usagesByItem(holder: Instance, shapes: BuiltScene): Map<number, Instance> {
  const whole = shapes.structure.ownerOf(holder)
  const usagesByPart = groupedBy(whole ? usagesIn(whole) : [], ({ part }): number | undefined => part.row)
  const pairs = new Map<number, Instance>()
  for (const [part, items] of groupedBy(holder.targets('mapped_item'), (item) => placedBy(item, shapes)?.row)) {
    const usages = usagesByPart.get(part)
    if (usages?.length === items.length)
      items.forEach(({ row }, at) => getOrAdd(pairs, row, () => usages[at].relationship))
  }
  return pairs
}

function removalOf(roots: Instance[]): (draft: Draft) => void {
  // Declines now, rather than when it is applied.
  withDescriptions(roots, new Set())
  return (draft) => drop(draft, withDescriptions(roots, droppedIn(draft)), { isIdle: onlyListsPlacement })
}

/** An assembly lists the place of each component. Its first item is its own origin. */
function onlyListsPlacement(user: Instance, used: Instance): boolean {
  if (!used.is('axis2_placement_3d') || !user.is(REPRESENTATION)) return false
  return user.file.referencesOf(user.row)[0] !== used.row && user.users(SHAPE_LINK).length > 0
}

/** Adds the records that cannot stand without these. One that only has them in a list, beside others, stays. */
function withDescriptions(roots: Instance[], gone: ReadonlySet<number>): Instance[] {
  const going = new Map(roots.map((root) => [root.row, root]))
  const isLeft = (holder: Instance, id: unknown): boolean => {
    const row = holder.file.rowOf(Number(id))
    return !going.has(row) && !gone.has(row)
  }
  for (const instance of going.values()) {
    for (const user of instance.users(/./)) {
      if (going.has(user.row)) continue
      const list = mentionsOf(instance.id, user.file, user.row).find(({ depth }) => depth === 1)?.list
      // A style's list is a path through the assembly, and means something else with a step missing.
      const staysOn = list !== undefined && !user.is(/styled_item$/)
      if (staysOn && list.value.some((member) => isLeft(user, member.value))) continue
      if (!user.is(DESCRIPTION) && !(staysOn && user.is(REPRESENTATION)))
        decline(`#${user.id} (${user.typeName}) depends on #${instance.id}, and would be lost`)
      going.set(user.row, user)
    }
  }
  return [...going.values()]
}
