import { WORLD, type Frame } from '../../common/frame'
import { Z_AXIS } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { Ellipse } from '../curves/conics'
import { sampleCurve, type Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { facing, placedRuns, polygon, profileOf, type Profile } from '../solids/profile'
import type { GeometryReader } from '../step/reader'

/** The areas of a profile, in the plane z = 0 and facing up. `mesh` is told of repairs that change the figure. */
export function readProfiles(read: GeometryReader, profile: Instance, mesh?: MeshBuilder): Profile[] {
  void mesh
  return [profile.blaming(() => facing(profileOf(readOutlines(read, profile)), Z_AXIS))]
}

/** The lines of a profile, open or closed, in the plane z = 0. */
export function readOutlines(read: GeometryReader, profile: Instance): Run[][] {
  const sampled = (curve: Instance): Run[] => sampleCurve(read.curve(curve), read.tolerance)
  if (profile.is('ifcarbitraryopenprofiledef')) return [sampled(profile.get('curve'))]
  if (profile.is(/^ifcarbitrary/)) return [profile.get('outercurve'), ...profile.findAll('innercurves')].map(sampled)
  if (profile.is(/^ifccircle(hollow)?profiledef$/)) {
    const radius = read.positiveLength(profile, 'radius')
    const inner = profile.has('wallthickness') ? radius - read.positiveLength(profile, 'wallthickness') : 0
    const frame = positionOf(read, profile)
    return [radius, inner]
      .filter((each) => each > 0)
      .map((each) => sampleCurve(new Ellipse(frame, each), read.tolerance))
  }
  if (!profile.is('ifcrectangleprofiledef'))
    throw profile.fault('is not a profile that Stepbench can draw', 'unsupported-geometry')
  const [x, y] = read.positiveLengths(profile, 'xdim', 'ydim').map((size) => size / 2)
  return [
    placedRuns(
      polygon([
        [-x, -y, 0],
        [x, -y, 0],
        [x, y, 0],
        [-x, y, 0],
      ]),
      positionOf(read, profile),
    ),
  ]
}

/** Since IFC4, profiles and sweeps may leave their position out. */
export function positionOf(read: GeometryReader, instance: Instance): Frame {
  return instance.has('position') ? read.position(instance) : WORLD
}
