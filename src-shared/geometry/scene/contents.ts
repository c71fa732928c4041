import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import { compose, invert, WORLD, type Frame } from '../math/frame'
import { attributes, ITEM, REPRESENTATION, type Attribute } from '../step/attributes'
import { Entity } from '../step/entity'
import { isPartOfShape } from '../step/items'
import type { GeometryReader } from '../step/reader'
import type { MeshedItem, Shapes } from './shapes'
import type { Placing, ShapeStructure } from './structure'
import { STYLED } from './styles'

export const SET = attributes('geometric_set', 1, 'elements')
export const MAPPED = attributes('mapped_item', 1, 'mapping_source', 'mapping_target')
export const MAP = attributes('representation_map', 0, 'mapping_origin', 'mapped_representation')
export const TRANSFORMING = attributes('representation_relationship_with_transformation', 4, 'transformation_operator')
export const BY_ITEMS = attributes('item_defined_transformation', 0, 'name', 'description', 'item_1', 'item_2')

/** In AP227 the other items of a representation are given in the coordinates of the placement with this name. */
export const PLANT_ITEM_FRAME = 'plant item orientation'

export interface Drawn extends MeshedItem {
  frame: Frame
  /** The item, and then whatever holds it. */
  holders: Entity[]
}

export interface Component {
  representation: Entity
  frame: Frame
  /** The mapped item or the relationship, and then the usage, if there is one. */
  placedBy: Entity[]
}

/** What one representation holds, in its own coordinates. */
export interface Contents {
  drawn: Drawn[]
  components: Component[]
}

export function readContents(
  representation: Entity,
  structure: ShapeStructure,
  shapes: Shapes,
  tick: () => void,
  onDrawn: (drawn: Drawn) => void,
): Contents {
  const read = shapes.readerFor(representation)
  const contents: Contents = { drawn: [], components: [] }
  const items = membersOf(representation, REPRESENTATION.items, shapes)
  const orientation = items.find((item) => item.is('axis2_placement_3d') && item.text(ITEM.name) === PLANT_ITEM_FRAME)
  const frame = orientation ? shapes.attempt(representation, () => read.placement(orientation)) : WORLD
  if (!frame) return contents

  const add = (item: Entity, outer: Entity[]): void => {
    tick()
    const holders = [item, ...outer]
    if (item.is('mapped_item')) {
      if (mapsOtherFile(item)) return
      const component = shapes.attempt(item, () => mappedComponent(item, frame, read, shapes))
      if (component) contents.components.push(component)
    } else if (item.is(/^geometric_(curve_)?set$/) && outer.length === 1) {
      for (const member of membersOf(item, SET.elements, shapes)) {
        const curve = isStyledCurve(member) && shapes.attempt(member, () => member.entity(STYLED.item))
        if (curve) add(curve, [member, ...holders])
        else if (isPartOfShape(member)) add(member, holders)
      }
    } else {
      const meshed = shapes.mesh(read, item)
      if (!meshed) return
      const drawn = { ...meshed, frame, holders }
      contents.drawn.push(drawn)
      onDrawn(drawn)
    }
  }
  for (const item of items.filter(isPartOfShape)) add(item, [representation])

  for (const placing of structure.placingsIn(representation)) {
    const { child, relationship, usage } = placing
    const placed = shapes.attempt(relationship, () => placingFrame(placing, shapes))
    const placedBy = usage ? [relationship, usage] : [relationship]
    if (placed) contents.components.push({ representation: child, frame: placed, placedBy })
  }
  return contents
}

/** AP210 gives a curve its width by making the member of a set both a curve and an annotation of the real curve. */
export function isStyledCurve(item: Entity): boolean {
  return item.is('curve') && item.is('annotation_curve_occurrence')
}

function mapsOtherFile(item: Entity): boolean {
  return isInOtherFile(item, item.find(MAPPED.mapping_source)?.value(MAP.mapped_representation))
}

function isInOtherFile({ file }: Entity, value: Parameter | undefined): boolean {
  return value?.kind === 'reference' && file.externalAddress(value.value) !== undefined
}

/** Those that exist, each once. A missing one costs only itself. */
export function membersOf(holder: Entity, attribute: Attribute, shapes: Shapes): Entity[] {
  const values = shapes.attempt(holder, () => holder.list(attribute)) ?? []
  const rows = values.map((value) => (value.kind === 'reference' ? holder.file.rowOf(value.value) : NO_ROW))
  const isMissing = (value: Parameter, at: number): boolean =>
    rows[at] === NO_ROW && !(attribute === REPRESENTATION.items && isInOtherFile(holder, value))
  if (values.some(isMissing)) shapes.reportMissingMember(holder, attribute)
  return [...new Set(rows)].filter((row) => row !== NO_ROW).map((row) => new Entity(holder.file, row))
}

export function mappedComponent(item: Entity, frame: Frame, read: GeometryReader, shapes: Shapes): Component {
  const map = item.entity(MAPPED.mapping_source)
  const representation = map.entity(MAP.mapped_representation)
  const origin = shapes.readerFor(representation).transformation(map.entity(MAP.mapping_origin))
  const target = read.transformation(item.entity(MAPPED.mapping_target))
  return { representation, frame: compose(frame, compose(target, invert(origin))), placedBy: [item] }
}

function placingFrame({ relationship, child, parent, reversed }: Placing, shapes: Shapes): Frame {
  if (!relationship.is('representation_relationship_with_transformation')) return WORLD
  const operator = relationship.entity(TRANSFORMING.transformation_operator)
  if (!operator.is('item_defined_transformation')) {
    const frame = shapes.readerFor(reversed ? child : parent).transformation(operator)
    return reversed ? invert(frame) : frame
  }
  const items = [operator.entity(BY_ITEMS.item_1), operator.entity(BY_ITEMS.item_2)]
  if (reversed) items.reverse()
  // Some writers give the items in the other order. Which representation lists each one shows that.
  const suits = ([first, second]: Entity[]): boolean => lists(child, first) && lists(parent, second)
  if (!suits(items) && suits(items.toReversed())) items.reverse()
  const origin = shapes.readerFor(child).transformation(items[0])
  return compose(shapes.readerFor(parent).transformation(items[1]), invert(origin))
}

function lists(representation: Entity, item: Entity): boolean {
  return item.file.usersOf(item.row).includes(representation.row)
}
