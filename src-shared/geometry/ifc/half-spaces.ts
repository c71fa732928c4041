import { pointFrom, pointIn } from '../../common/frame'
import type { Instance } from '../../model/instance'
import { sampleCurve } from '../curves/sample'
import { MeshBuilder } from '../mesh/mesh-builder'
import type { HalfSpace } from '../solids/csg/expression'
import { loopPoints } from '../solids/profile'
import { extrude } from '../solids/swept-areas'
import type { GeometryReader } from '../step/reader'
import { areasWithin } from './areas'
import { readJoined } from './outlines'

/** What a polygonal boundary encloses: a prism without ends, along the z axis of its position. */
export function readPrism(read: GeometryReader, instance: Instance): HalfSpace {
  const frame = read.position(instance)
  const boundary = readJoined(read, instance.get('polygonalboundary'), true)
  const areas = instance.blaming(() => areasWithin([sampleCurve(boundary, read.tolerance)], instance))
  const corners = areas.flatMap(({ loops }) => loopPoints(loops[0]))
  return {
    kind: 'half-space',
    instance: instance.id,
    isInFront: false,
    landmarks: corners.map((point) => pointFrom(frame, point)),
    behind(centre, reach) {
      const mesh = new MeshBuilder(instance.id)
      // Some writers give the points a height.
      const origin = pointFrom(frame, [0, 0, pointIn(frame, centre)[2] - reach - corners[0][2]])
      for (const area of areas) extrude(mesh, area, [0, 0, 2 * reach], { ...frame, origin })
      return mesh.exact()
    },
  }
}
