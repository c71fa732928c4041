import { compose, invert, WORLD, type Frame } from '../../common/frame'
import { groupedBy } from '../../common/grouped'
import type { Attribute } from '../../model/attributes'
import { Instance } from '../../model/instance'
import type { Placing, ShapeStructure } from '../../model/structure/shapes'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import { isPartOfShape, isPointOrCurve } from '../step/items'
import type { GeometryReader } from '../step/reader'
import type { MeshedItem, Shapes } from './shapes'

/** In AP227 the other items of a representation are given in the coordinates of the placement with this name. */
export const PLANT_ITEM_FRAME = 'plant item orientation'

/** A shape costs some kilobytes however little it holds, which a scan of a million points cannot afford for each. */
export const MAX_SEPARATE_MEMBERS = 5000
const MAX_MERGED_MEMBERS = 10_000

export interface Drawn extends MeshedItem {
  frame: Frame
  /** The item, and then whatever holds it. */
  holders: Instance[]
}

export interface Component {
  representation: Instance
  frame: Frame
  /** The mapped item or the relationship, and then the usage, if there is one. */
  placedBy: Instance[]
}

/** What one representation holds, in its own coordinates. */
export interface Contents {
  drawn: Drawn[]
  components: Component[]
}

export function readContents(
  representation: Instance,
  structure: ShapeStructure,
  { shapes, appearances }: { shapes: Shapes; appearances: { keyOf(member: Instance): string } },
  tick: () => void,
  onDrawn: (drawn: Drawn) => void,
): Contents {
  const read = shapes.readerFor(representation)
  const contents: Contents = { drawn: [], components: [] }
  const items = membersOf(representation, 'representation.items', shapes)
  const orientation = items.find(
    (item) => item.is('axis2_placement_3d') && item.text('representation_item.name') === PLANT_ITEM_FRAME,
  )
  const frame = orientation ? shapes.attempt(representation, () => read.placement(orientation)) : WORLD
  if (!frame) return contents

  const draw = (meshed: MeshedItem, holders: Instance[]): void => {
    const drawn = { ...meshed, frame, holders }
    contents.drawn.push(drawn)
    onDrawn(drawn)
  }
  /** Merges the points and curves of a long list that look alike. Gives the members that are still to be drawn. */
  const afterMerging = (members: Instance[], holders: Instance[]): Instance[] => {
    if (members.length <= MAX_SEPARATE_MEMBERS) return members
    const isLoose = (member: Instance): boolean => isPointOrCurve(member) && isPartOfShape(member)
    const rest = members.filter((member) => !isLoose(member))
    for (const alike of groupedBy(members.filter(isLoose), (member) => appearances.keyOf(member)).values()) {
      for (let at = 0; at < alike.length; at += MAX_MERGED_MEMBERS) {
        const some = alike.slice(at, at + MAX_MERGED_MEMBERS)
        const { meshed, left } =
          some.length > 1 ? shapes.meshTogether(read, holders[0], some) : { meshed: undefined, left: some }
        if (meshed) draw(meshed, [some[0], ...holders])
        for (const member of left) rest.push(member)
      }
    }
    return rest
  }
  const add = (item: Instance, outer: Instance[]): void => {
    tick()
    const holders = [item, ...outer]
    if (item.is('mapped_item')) {
      if (mapsOtherFile(item)) return
      const component = shapes.attempt(item, () => mappedComponent(item, frame, read, shapes))
      if (component) contents.components.push(component)
    } else if (item.is(/^geometric_(curve_)?set$/) && outer.length === 1) {
      for (const member of afterMerging(membersOf(item, 'geometric_set.elements', shapes), holders)) {
        const curve = isStyledCurve(member) && shapes.attempt(member, () => member.get('styled_item.item'))
        if (curve) add(curve, [member, ...holders])
        else if (isPartOfShape(member)) add(member, holders)
      }
    } else {
      const meshed = shapes.mesh(read, item)
      if (meshed) draw(meshed, holders)
    }
  }
  for (const item of afterMerging(items.filter(isPartOfShape), [representation])) add(item, [representation])

  for (const placing of structure.placingsIn(representation)) {
    const { child, relationship, usage } = placing
    const placed = shapes.attempt(relationship, () => placingFrame(placing, structure, shapes))
    const placedBy = usage ? [relationship, usage] : [relationship]
    if (placed) contents.components.push({ representation: child, frame: placed, placedBy })
  }
  return contents
}

/** AP210 gives a curve its width by making the member of a set both a curve and an annotation of the real curve. */
export function isStyledCurve(item: Instance): boolean {
  return item.is('curve') && item.is('annotation_curve_occurrence')
}

function mapsOtherFile(item: Instance): boolean {
  return isInOtherFile(item, item.find('mapped_item.mapping_source')?.value('representation_map.mapped_representation'))
}

function isInOtherFile({ file }: Instance, value: Parameter | undefined): boolean {
  return value?.kind === 'reference' && file.externalAddress(value.value) !== undefined
}

/** Those that exist, each once. A missing one costs only itself. */
export function membersOf(holder: Instance, attribute: Attribute, shapes: Shapes): Instance[] {
  const values = shapes.attempt(holder, () => holder.list(attribute)) ?? []
  const rows = values.map((value) => (value.kind === 'reference' ? holder.file.rowOf(value.value) : NO_ROW))
  const isMissing = (value: Parameter, at: number): boolean =>
    rows[at] === NO_ROW && !(attribute === 'representation.items' && isInOtherFile(holder, value))
  if (values.some(isMissing)) shapes.reportMissingMember(holder, attribute)
  return [...new Set(rows)].filter((row) => row !== NO_ROW).map((row) => new Instance(holder.file, row))
}

export function mappedComponent(item: Instance, frame: Frame, read: GeometryReader, shapes: Shapes): Component {
  const map = item.get('mapped_item.mapping_source')
  const representation = map.get('representation_map.mapped_representation')
  const origin = shapes.readerFor(representation).transformation(map.get('representation_map.mapping_origin'))
  const target = read.transformation(item.get('mapped_item.mapping_target'))
  return { representation, frame: compose(frame, compose(target, invert(origin))), placedBy: [item] }
}

function placingFrame(placing: Placing, structure: ShapeStructure, shapes: Shapes): Frame {
  const { relationship, child, parent, reversed } = placing
  if (!relationship.is('representation_relationship_with_transformation')) return WORLD
  const operator = relationship.get('representation_relationship_with_transformation.transformation_operator')
  if (!operator.is('item_defined_transformation')) {
    const frame = shapes.readerFor(reversed ? child : parent).transformation(operator)
    return reversed ? invert(frame) : frame
  }
  const [origin, target] = structure.placementsOf(placing, operator)
  return compose(
    shapes.readerFor(parent).transformation(target),
    invert(shapes.readerFor(child).transformation(origin)),
  )
}
