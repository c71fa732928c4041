import { compose, invert, pointFrom, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { add, boundsOf, diagonalOf, type Bounds, type Vec3 } from '../../common/vector'
import { ASSEMBLY_USAGE, REPRESENTATION } from '../../model/entities/families'
import { unlessFaulty } from '../../model/fault'
import { distinct, type Instance } from '../../model/instance'
import { SHAPE_LINK } from '../../model/structure/shapes'
import { unitsOf, type UnitOverride, type Units } from '../../model/units/contexts'
import type { SceneShape } from '../../protocol/scene'
import type { BuiltScene } from '../build-scene'
import { vectorsOf } from '../mesh/exact-mesh'
import { SceneTree } from '../scene/scene-tree'
import { canMesh, isPartOfShape } from '../step/items'
import { itemFrameOf, massPropertiesOf, placedProperties, totalOf, type MassProperties } from './mass-properties'

/** The shape of a product, a component or a shape aspect, in the coordinates that its properties are stated in. */
export interface Measured {
  properties: MassProperties
  /** Of the solids, and of everything. They are those of the meshes. */
  boxes: () => Bounds[]
  /** Roughly how far across it is. */
  size: number
  /** Places in the scene's `occurrences`. */
  occurrences: number[]
  /** Why the figures cannot be relied on, as a clause. */
  doubt?: string
}

/** By a shape's positions, which stay the same object for as long as no edit touches its item. */
const known = new WeakMap<Float32Array, MassProperties | null>()

/** Measures what a scene shows, each item once. */
export class ProductMeasures {
  readonly tree: SceneTree
  private readonly measured = new Map<number, Measured | null>()
  private readonly shapesByItem = new Map<number, number>()

  constructor(
    private readonly built: BuiltScene,
    private readonly unit?: UnitOverride,
    private readonly tick?: () => void,
  ) {
    this.tree = new SceneTree(built.scene)
    for (const [shape, { item, members, via }] of built.origins)
      if (!via && !members) this.shapesByItem.set(item.row, shape)
  }

  /** A usage is measured in the coordinates of its assembly. Null for what has no shape. */
  of(subject: Instance): Measured | null {
    return getOrAdd(this.measured, subject.row, () => {
      const node = this.tree.nodeOf(subject.id)
      if (node === undefined) return subject.is(/shape_aspect$/) ? this.ofAspect(subject) : null
      const { nodeFrames, scene } = this.built
      const own = subject.is(ASSEMBLY_USAGE) ? scene.nodes[node].parent : node
      return this.ofOccurrences(this.tree.occurrencesIn(node), own === null ? WORLD : invert(nodeFrames[own]))
    })
  }

  private ofOccurrences(occurrences: number[], fromWorld: Frame): Measured {
    const { scene, origins } = this.built
    let doubt: string | undefined
    const placed = occurrences.flatMap((at) => {
      const occurrence = scene.occurrences[at]
      const [shape, origin] = [scene.shapes[occurrence.shape], origins.get(occurrence.shape)]
      const properties = this.ofShape(occurrence.shape)
      doubt ??= this.doubtOf(occurrence.shape, properties)
      if (!origin || !properties) return []
      return {
        shape,
        properties,
        centre: origin.centre,
        frame: compose(fromWorld, itemFrameOf(occurrence, origin.centre)),
      }
    })
    const boxOf = (some: typeof placed): Bounds =>
      boundsOf(
        some.flatMap(({ shape, centre, frame }) => {
          return boundsOf(pointsOf(shape).map((point) => pointFrom(frame, add(point, centre))))
        }),
      )
    const groups = [
      placed.filter(({ shape }) => shape.kind === 'solid'),
      placed.filter(({ shape }) => shape.kind !== 'wireframe'),
      placed,
    ]
    const properties = totalOf(placed.map((each) => placedProperties(each.properties, each.frame)))
    const ends = placed.flatMap(({ shape, centre, frame }) =>
      cornersOf(shape).map((corner) => pointFrom(frame, add(corner, centre))),
    )
    return {
      properties,
      occurrences,
      doubt,
      size: diagonalOf(ends),
      boxes: () => groups.filter(({ length }) => length > 0).map(boxOf),
    }
  }

  /** In the coordinates of its item. Null for one that has no item, or that cannot be measured. */
  ofShape(shape: number): MassProperties | null {
    const origin = this.built.origins.get(shape)
    if (!origin) return null
    const { item, members, units } = origin
    return getOrAdd(known, this.built.scene.shapes[shape].positions, () => {
      if (!members) return this.ofItem(item, units)
      const all = members.flatMap((member) => this.ofItem(member, units) ?? [])
      return all.length === members.length ? totalOf(all) : null
    })
  }

  private ofItem(item: Instance, units: Units): MassProperties | null {
    return unlessFaulty(() => massPropertiesOf(item, units, this.tick))
  }

  private doubtOf(shape: number | undefined, properties: MassProperties | null): string | undefined {
    if (!properties) return 'a part of the shape could not be measured'
    const { instance, volumeDoubt } = shape === undefined ? {} : this.built.scene.shapes[shape]
    return volumeDoubt && `the solid #${instance} cannot be relied on, as ${volumeDoubt}`
  }

  /** One solid of several, or some faces or curves. */
  private ofAspect(aspect: Instance): Measured | null {
    const links = aspect.users('property_definition').flatMap((property) => property.users(SHAPE_LINK))
    const holders = links.flatMap((link) => link.targets(/shape_representation$/))
    const usages = aspect.users(/^(geometric_item_specific_usage|item_identified_representation_usage)$/)
    const held = [
      ...holders.map((holder) => ({ holder, items: holder.findAll('representation.items') })),
      ...usages.map((usage) => ({
        holder: usage.targets(REPRESENTATION).at(0),
        items: usage.findAll('item_identified_representation_usage.identified_item'),
      })),
    ]
    const members = (item: Instance): Instance[] =>
      item.is(/^geometric_(curve_)?set$/) ? item.findAll('geometric_set.elements') : [item]
    const items = distinct(held.flatMap((each) => each.items).flatMap(members)).filter(
      (item) => canMesh(item) || isPartOfShape(item),
    )
    if (items.length === 0) return null
    const units = unitsOf(held[0].holder?.find('representation.context_of_items'), this.unit)
    let doubt: string | undefined
    const all = items.flatMap((item) => {
      const shape = this.shapesByItem.get(item.row)
      const properties = shape === undefined ? this.ofItem(item, units) : this.ofShape(shape)
      doubt ??= this.doubtOf(shape, properties)
      return properties ?? []
    })
    const shapes = new Set(items.map(({ row }) => this.shapesByItem.get(row)))
    const occurrences = [...shapes].flatMap((shape) =>
      shape === undefined ? [] : (this.tree.firstOccurrences.get(shape) ?? []),
    )
    const properties = totalOf(all)
    const drawn = [...shapes].flatMap((shape) =>
      shape === undefined ? [] : diagonalOf(cornersOf(this.built.scene.shapes[shape])),
    )
    const size = drawn.reduce(
      (a, b) => Math.max(a, b),
      Math.max(Math.sqrt(properties.sheetArea.size + properties.outerArea.size), properties.length.size / Math.PI, 1),
    )
    return { properties, size, occurrences, doubt, boxes: () => [] }
  }
}

function pointsOf({ positions, lines, points }: SceneShape): Vec3[] {
  return [positions, lines, points].flatMap(vectorsOf)
}

const corners = new WeakMap<SceneShape, Bounds>()

function cornersOf(shape: SceneShape): Bounds {
  return getOrAdd(corners, shape, () => boundsOf(pointsOf(shape)))
}
