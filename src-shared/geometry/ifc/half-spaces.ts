import { pointFrom, pointIn } from '../../common/frame'
import { diagonalOf, distance, scale, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { sampleCurve } from '../curves/sample'
import { MeshBuilder } from '../mesh/mesh-builder'
import type { HalfSpace } from '../solids/csg/expression'
import { loopPoints, placedProfile, polygon, profileOf } from '../solids/profile'
import { extrude } from '../solids/swept-areas'
import type { GeometryReader } from '../step/reader'

const ENDS_MEET = 1e-6

/** What a polygonal boundary encloses: a prism without ends, along the z axis of its position. */
export function readPrism(read: GeometryReader, instance: Instance): HalfSpace {
  const frame = read.position(instance)
  const runs = sampleCurve(read.curve(instance.get('polygonalboundary')), read.tolerance)
  const corners = runs.flatMap(({ points }, at) => (at + 1 < runs.length ? points.slice(0, -1) : points))
  // Some writers leave out the closing point, or give the points a height.
  const flat = corners.map(([x, y]): Vec3 => [x, y, 0])
  if (flat.length > 1 && distance(flat[0], flat[flat.length - 1]) < ENDS_MEET * diagonalOf(flat)) flat.pop()
  const area = instance.blaming(() => profileOf([polygon(flat)]))
  return {
    kind: 'half-space',
    instance: instance.id,
    isInFront: false,
    landmarks: loopPoints(area.loops[0]).map((point) => pointFrom(frame, point)),
    behind(centre, reach) {
      const mesh = new MeshBuilder(instance.id)
      const bottom: Vec3 = [0, 0, pointIn(frame, centre)[2] - reach]
      extrude(mesh, placedProfile(area, { ...frame, origin: pointFrom(frame, bottom) }), scale(frame.z, 2 * reach))
      return mesh.exact()
    },
  }
}
