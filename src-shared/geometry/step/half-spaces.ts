import { pointFrom, pointIn, type Frame } from '../../common/frame'
import { scale, type Vec3 } from '../../common/vector'
import { byEntity, type Instance } from '../../model/instance'
import { MeshBuilder } from '../mesh/mesh-builder'
import type { HalfSpace } from '../solids/csg/expression'
import { block, cone, cylinder, sphere, torus } from '../solids/primitives'
import type { GeometryReader } from './reader'

const PART_OF_SURFACE = /^(rectangular_trimmed|curve_bounded)_surface$/

/** What lies behind an elementary surface. */
interface Region {
  /** How far the surface is from its own origin. */
  size: number
  /** As far as `reach` from `centre`, which is in the surface's own coordinates. */
  draw: (mesh: MeshBuilder, frame: Frame, centre: Vec3, reach: number) => void
}

const moved = (frame: Frame, to: Vec3): Frame => ({ ...frame, origin: pointFrom(frame, to) })

const REGIONS = byEntity<(read: GeometryReader, surface: Instance) => Region>({
  plane: behindPlane,
  cylindrical_surface: insideCylinder,
  conical_surface: insideCone,
  spherical_surface: insideSphere,
  toroidal_surface: insideTorus,
})

/** The agreement flag is true if the surface's normal points away from the material. */
export function readHalfSpace(read: GeometryReader, instance: Instance): HalfSpace {
  let surface = instance.get('base_surface')
  const { isTurned = false } = read.surface(surface)
  while (surface.is(PART_OF_SURFACE)) surface = surface.targets(/surface$|^plane$/)[0]
  const region = surface.lookUp(REGIONS)?.(read, surface)
  if (!region)
    throw surface.fault(
      'is not an elementary surface, as that of a half space must be to be drawn',
      'unsupported-geometry',
    )
  const own = read.position(surface)
  const isInFront = instance.boolean('agreement_flag') === isTurned
  // What is in front of a plane is behind the opposite one, which saves an operation.
  const isOpposite = isInFront && surface.is('plane')
  const frame = isOpposite ? { ...own, y: scale(own.y, -1), z: scale(own.z, -1) } : own
  return {
    kind: 'half-space',
    instance: instance.id,
    isInFront: isInFront && !isOpposite,
    landmarks: [-region.size, region.size].map((size) => pointFrom(frame, [size, size, size])),
    behind(centre, reach) {
      const mesh = new MeshBuilder(instance.id)
      surface.blaming(() => region.draw(mesh, frame, pointIn(frame, centre), reach))
      return mesh.exact()
    },
  }
}

function behindPlane(): Region {
  return {
    size: 0,
    draw(mesh, frame, [x, y, z], reach) {
      const top = Math.min(0, z + reach)
      const depth = Math.max(reach, top - z + reach)
      block(mesh, moved(frame, [x - reach, y - reach, top - depth]), [2 * reach, 2 * reach, depth])
    },
  }
}

function insideCylinder(read: GeometryReader, surface: Instance): Region {
  const size = read.positiveLength(surface, 'radius')
  return {
    size,
    draw: (mesh, frame, [, , z], reach) =>
      cylinder(mesh, moved(frame, [0, 0, z - reach]), size, 2 * reach, read.tolerance),
  }
}

/** The half of the cone that its position lies in. */
function insideCone(read: GeometryReader, surface: Instance): Region {
  const [size, slope] = [read.length(surface, 'radius'), Math.tan(read.angle(surface, 'semi_angle'))]
  if (!(slope > 0)) throw surface.fault('has a semi_angle that is not between 0 and a right angle')
  const apex = -size / slope
  return {
    size,
    draw(mesh, frame, [, , z], reach) {
      const low = Math.max(apex, z - reach)
      const radii = [low, low + 2 * reach].map((level) => (level - apex) * slope)
      cone(mesh, moved(frame, [0, 0, low]), radii, 2 * reach, read.tolerance)
    },
  }
}

function insideSphere(read: GeometryReader, surface: Instance): Region {
  const size = read.positiveLength(surface, 'radius')
  return { size, draw: (mesh, { origin }) => sphere(mesh, origin, size, read.tolerance) }
}

function insideTorus(read: GeometryReader, surface: Instance): Region {
  const [major, minor] = read.positiveLengths(surface, 'major_radius', 'minor_radius')
  return { size: major + minor, draw: (mesh, frame) => torus(mesh, frame, major, minor, read.tolerance) }
}
