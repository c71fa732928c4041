import type { Vec3 } from '../../common/vector'
import { closureDefect, closureOfSides, SAME_EDGE } from '../inspect/mesh-closure'
import type { MeshBuilder, Paint } from '../mesh/mesh-builder'
import { FacetDrawing } from './facet-drawing'
import { matchNeighbours, turnOutwards } from './orient'
import { areaVectors, Sides, totalArea, type Polyhedron } from './sides'
import { stitched } from './stitch'

export interface PolyhedronSource extends Polyhedron {
  instance: number
  /** The instance of each face. Without them, each smooth stretch of facets is drawn as one face. */
  ids?: readonly number[]
  /** One for each point. Without them, they are worked out. */
  normals?: readonly Vec3[]
  /** For each face. Equal ones are the same object. */
  paints?: readonly (Paint | undefined)[]
  /** Whether the file calls it closed. */
  isSolid: boolean
  /** False where faces could not be read, so that it is bound to be open. */
  isWhole: boolean
  /** The faces from this one on bound voids. */
  firstVoid?: number
}

/** A volume under this part of its area to the power of 1.5 is that of a sheet with two sides. */
const NO_VOLUME = 1e-9

/** Draws facets, shaded smoothly between creases. Tells whether they are a solid: called one, or closed anyway. */
export function meshPolyhedron(mesh: MeshBuilder, written: PolyhedronSource): boolean {
  const { points, instance, firstVoid = Infinity } = written
  let [source, sides] = [written, new Sides(written)]
  if (sides.count === 0) return source.isSolid
  const areas = areaVectors(points, sides)
  // One open side puts the volume in doubt. The audit counts them by itself.
  const closure = closureOfSides(points, sides, areas, 1)
  const isClosed = closure.open.length === 0
  const isSolid = source.isSolid || (isClosed && Math.abs(closure.volume) > NO_VOLUME * totalArea(areas) ** 1.5)
  const defect = source.isSolid && source.isWhole && closureDefect(closure, instance, points[0])
  if (defect) mesh.addInspection({ defects: [defect], gaps: [] })
  if (isSolid && isClosed && sides.balances.some((balance) => balance % 2 !== 0)) {
    source = { ...written, faces: stitched(written, sides, SAME_EDGE) }
    sides = new Sides(source)
  }
  const orientation = matchNeighbours(sides)
  const outside = isSolid ? turnOutwards(points, sides, areas, orientation, firstVoid) : []
  if (outside.length > 0) {
    const faces = outside.flatMap((face) => source.ids?.[face] ?? [])
    const [message, point] = [
      'A void of this solid does not lie inside its outer shell.',
      points[sides.starts[sides.firsts[outside[0]]]],
    ]
    mesh.addInspection({
      defects: [{ code: 'void-outside', instance, message, doubt: 'a void lies outside it', point, faces }],
      gaps: [],
    })
  }
  new FacetDrawing(mesh, source, sides, areas, orientation.signs).draw()
  return isSolid
}
