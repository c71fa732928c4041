import { compose, pointFrom, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { add, boundsOf, ORIGIN, subtract, type Bounds, type Vec3 } from '../../common/vector'
import {
  itemFrameOf,
  ofMesh,
  placedProperties,
  totalOf,
  type MassProperties,
} from '../../geometry/inspect/mass-properties'
import { isPolyhedron } from '../../geometry/ifc/polyhedra'
import { centroidOf, sumOf } from '../../geometry/inspect/moments'
import { ProductMeasures } from '../../geometry/inspect/product-measures'
import type { DrawnFile } from '../../geometry/probe/drawn-file'
import type { Instance } from '../../model/instance'
import type { Part } from '../../protocol/part-list'
import { extentOf } from './extent'

export interface ShapeFigures extends Pick<Part, 'volume' | 'area' | 'centroid' | 'box' | 'volumeDoubt'> {
  solids: { item?: Instance; volume: number }[]
}

/** Measures some of a scene's occurrences together. */
export class ShapeMeasures {
  private readonly exact: ProductMeasures
  private readonly properties = new Map<number, MassProperties>()
  private readonly extents = new Map<string, Bounds>()

  constructor(
    private readonly drawn: DrawnFile,
    private readonly tick?: () => void,
  ) {
    this.exact = new ProductMeasures(drawn, drawn.unit, tick)
  }

  of(occurrences: readonly number[], fromWorld: Frame): ShapeFigures {
    const { scene, origins } = this.drawn
    const placed = occurrences.map((at) => {
      this.tick?.()
      const occurrence = scene.occurrences[at]
      const { shape } = occurrence
      const origin = origins.get(shape)
      const frame = compose(fromWorld, itemFrameOf(occurrence, origin?.centre ?? ORIGIN))
      const properties = placedProperties(this.propertiesOf(shape), frame)
      return { ...scene.shapes[shape], shape, origin, frame, properties }
    })
    const solids = placed.filter(({ kind }) => kind === 'solid')
    const total = totalOf(placed.map(({ properties }) => properties))
    const area = [total.outerArea, total.voidArea, total.sheetArea].reduce(sumOf)
    const moment = [total.volume, area, total.length, total.points].find(({ size }) => size > 0)
    // The curves and planes around a solid are no part of its size.
    const boxed = [solids, placed.filter(({ kind }) => kind === 'surface'), placed].find(({ length }) => length > 0)
    const corners = boxed?.flatMap(({ shape, frame, origin }) => this.cornersOf(shape, frame, origin?.centre ?? ORIGIN))
    const doubts = solids.map(
      ({ volumeDoubt, properties }) => volumeDoubt ?? (properties.volume.size < 0 ? 'it folds through itself' : null),
    )
    const [least, most] = corners ? boundsOf(corners) : []
    return {
      volume: total.volume.size > 0 ? total.volume.size : null,
      area: area.size > 0 ? area.size : null,
      centroid: moment ? [...centroidOf(moment)] : null,
      box: least && most ? [...least, ...most] : null,
      volumeDoubt: doubts.find(Boolean) ?? null,
      solids: solids.map(({ origin, properties }) => ({ item: origin?.item, volume: properties.volume.size })),
    }
  }

  /** What openings have cut, or a placement has stretched, is not as its records say, so it is measured as it is drawn. */
  private propertiesOf(at: number): MassProperties {
    return getOrAdd(this.properties, at, () => {
      const { scene, origins, meshes } = this.drawn
      const shape = scene.shapes[at]
      const origin = origins.get(at)
      const isAsDrawn = !origin || isPolyhedron(origin.item) || meshes.sourceOf(shape)?.form
      return (isAsDrawn ? null : this.exact.ofShape(at)) ?? ofMesh({ shape, centre: origin?.centre ?? ORIGIN })
    })
  }

  /** The points of a shape are gone through once for each way that it is turned. */
  private cornersOf(shape: number, frame: Frame, centre: Vec3): Vec3[] {
    const turn = [frame.x, frame.y, frame.z].flat().map((value) => Math.round(value * 1e9))
    const extent = getOrAdd(this.extents, `${shape} ${turn.join()}`, () => {
      this.tick?.()
      const tips = (this.propertiesOf(shape).tips ?? []).map((tip) => subtract(tip, centre))
      return extentOf(this.drawn, shape, frame, tips)
    })
    return extent.map((corner) => add(corner, pointFrom(frame, centre)))
  }
}
