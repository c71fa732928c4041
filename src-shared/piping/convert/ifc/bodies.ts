import { determinant, fromMatrix, pointFrom, WORLD, type Frame } from '../../../common/frame'
import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { distance, normalise, ORIGIN, subtract, Y_AXIS, Z_AXIS, type Vec3 } from '../../../common/vector'
import type { BuiltScene } from '../../../geometry/build-scene'
import { closureDefect, closureOf } from '../../../geometry/inspect/mesh-closure'
import { channelsOf } from '../../../geometry/mesh/colour'
import { vectorsOf } from '../../../geometry/mesh/exact-mesh'
import { NO_SIDE, Sides } from '../../../geometry/polyhedra/sides'
import type { StandIn } from '../../../geometry/scene/stand-ins'
import { ROLE_COLOURS, type SceneOccurrence, type SceneShape } from '../../../protocol/scene'
import type { Reference } from '../../authoring/records'
import { integer, item, roundedLength, type IfcRecords } from './ifc-records'
import { placedSweep, sweepOf, type Sweep } from './sweeps'

type Look = Pick<SceneOccurrence, 'colour' | 'opacity' | 'role'>

interface Part {
  type: 'SweptSolid' | 'Tessellation' | 'MappedRepresentation'
  item: Reference
}

export interface WrittenBody {
  shape: Reference | null
  isFaceted: boolean
  /** Whether some of it was a solid, and does not close. */
  isOpen: boolean
}

/** Writes the shapes of a scene, each about the origin of its element. */
export class Bodies {
  private readonly uses = new Map<number, number>()
  private readonly sweeps = new Map<number, Sweep | null>()
  private readonly maps = new Map<string, Reference | null>()
  private readonly open = new Set<SceneShape>()
  private readonly context: Reference

  constructor(
    private readonly records: IfcRecords,
    private readonly built: BuiltScene,
  ) {
    this.context = records.bodyContext
    for (const { shape } of built.scene.occurrences) this.uses.set(shape, (this.uses.get(shape) ?? 0) + 1)
  }

  write(occurrences: readonly SceneOccurrence[], origin: Vec3): WrittenBody {
    const { shapes } = this.built.scene
    // buildingSMART's agreement mpd001 allows one type of shape in a body, even through maps.
    const mustFacet = occurrences.some(({ shape }) => shapes[shape].triangles.length > 0 && !this.sweepAt(shape))
    const parts = occurrences.flatMap((each) => this.partOf(each, origin, mustFacet) ?? [])
    return {
      shape: this.shapeOf(parts),
      isFaceted: parts.some(({ type }) => type !== 'SweptSolid'),
      isOpen: occurrences.some(({ shape }) => this.open.has(shapes[shape])),
    }
  }

  writeStandIn({ rods, diameter, role }: StandIn, origin: Vec3): Reference | null {
    const profile = { radius: diameter / 2, innerRadius: 0 }
    const parts = rods.map(([from, to]) => {
      const sweep = {
        origin: subtract(from, origin),
        z: normalise(subtract(to, from)),
        profile,
        path: { depth: distance(from, to) },
      }
      return this.swept(sweep, { colour: null, role })
    })
    return this.shapeOf(parts)
  }

  /** A representation has one type, so face sets go in through a map where others are mapped. */
  private shapeOf(parts: readonly Part[]): Reference | null {
    if (parts.length === 0) return null
    const byType = [...groupedBy(parts, ({ type }) => type)]
    const mapped = ([type, own]: (typeof byType)[0]): Part[] =>
      type === 'MappedRepresentation' ? own : [this.mapped(this.mapOf(own), WORLD)]
    const body = this.representation(byType.length === 1 ? parts : byType.flatMap(mapped))
    return this.records.addOwn('IfcProductDefinitionShape', null, null, [body])
  }

  private sweepAt(at: number): Sweep | null {
    const { scene, origins } = this.built
    const source = origins.get(at)?.item
    return getOrAdd(this.sweeps, at, () => (source ? sweepOf(scene.shapes[at], source) : null))
  }

  private partOf(occurrence: SceneOccurrence, origin: Vec3, mustFacet: boolean): Part | null {
    const { shape: at, matrix, colour, opacity, role } = occurrence
    const shape = this.built.scene.shapes[at]
    const inWorld = fromMatrix(matrix)
    const frame = { ...inWorld, origin: subtract(inWorld.origin, origin) }
    const sweep = !mustFacet && this.sweepAt(at)
    if (sweep) return this.swept(placedSweep(sweep, frame), occurrence)
    // Viewers differ over maps that mirror or scale.
    if (this.uses.get(at) === 1 || Math.abs(determinant(frame) - 1) > 1e-9)
      return this.faceSet(shape, frame, occurrence)
    const map = getOrAdd(this.maps, `${at} ${colour ?? role} ${opacity}`, () => {
      const part = this.faceSet(shape, WORLD, occurrence)
      return part && this.mapOf([part])
    })
    return map && this.mapped(map, frame)
  }

  private swept({ origin, z, x, profile, path }: Sweep, look: Look): Part {
    const { records } = this
    const [section, position] = [this.profile(profile), records.axes(origin, z, x)]
    const solid =
      'depth' in path
        ? records.addOwn(
            'IfcExtrudedAreaSolid',
            section,
            position,
            records.direction(Z_AXIS),
            roundedLength(path.depth),
          )
        : records.addOwn(
            'IfcRevolvedAreaSolid',
            section,
            position,
            records.add('IfcAxis1Placement', records.point([path.bendRadius, 0, 0]), records.direction(Y_AXIS)),
            Number(path.angle.toFixed(7)),
          )
    return { type: 'SweptSolid', item: this.styled(solid, look) }
  }

  private profile(profile: Sweep['profile']): Reference {
    const { records } = this
    const start = [item('area'), null, records.add('IfcAxis2Placement2D', records.point([0, 0]), null)]
    // Coarser than other lengths, so that equal profiles are written once.
    const size = (length: number): number => Number(length.toFixed(3))
    if ('sides' in profile) return records.add('IfcRectangleProfileDef', ...start, ...profile.sides.map(size))
    const { radius, innerRadius } = profile
    return innerRadius > 0
      ? records.add('IfcCircleHollowProfileDef', ...start, size(radius), size(radius - innerRadius))
      : records.add('IfcCircleProfileDef', ...start, size(radius))
  }

  private faceSet(shape: SceneShape, frame: Frame, look: Look): Part | null {
    const points: Vec3[] = []
    const known = new Map<string, number>()
    const places = vectorsOf(shape.positions).map((local) => {
      const point = pointFrom(frame, local).map(roundedLength) as [number, number, number]
      return getOrAdd(known, point.join(), () => points.push(point) - 1)
    })
    const order = determinant(frame) < 0 ? [0, 2, 1] : [0, 1, 2]
    const triangles = Array.from({ length: shape.triangles.length / 3 }, (_, at) =>
      order.map((corner) => places[shape.triangles[3 * at + corner]]),
    ).filter(([a, b, c]) => a !== b && b !== c && c !== a)
    if (triangles.length === 0) return null
    const isClosed = shape.kind === 'solid' && !closureDefect(closureOf(points, triangles), shape.instance, ORIGIN)
    if (shape.kind === 'solid' && !isClosed) this.open.add(shape)
    const indexes = triangles.map((corners) => corners.map((at) => integer(at + 1)))
    const list = this.records.addOwn('IfcCartesianPointList3D', points)
    // To agreement gem001, a solid that touches itself is not closed. Nor is it open, so that is left unsaid.
    const closed = isClosed && !isManifold(points, triangles) ? null : item(isClosed ? 't' : 'f')
    const set = this.records.addOwn('IfcTriangulatedFaceSet', list, null, closed, indexes, null)
    return { type: 'Tessellation', item: this.styled(set, look) }
  }

  private mapOf(parts: readonly Part[]): Reference {
    return this.records.addOwn('IfcRepresentationMap', this.records.axes(ORIGIN), this.representation(parts))
  }

  private mapped(map: Reference, { origin, x, y, z }: Frame): Part {
    const { records } = this
    const [first, second, third] = [x, y, z].map((axis) => records.direction(axis))
    const operator = records.add('IfcCartesianTransformationOperator3D', first, second, records.point(origin), 1, third)
    return { type: 'MappedRepresentation', item: records.addOwn('IfcMappedItem', map, operator) }
  }

  private representation(parts: readonly Part[]): Reference {
    const items = parts.map((part) => part.item)
    return this.records.addOwn('IfcShapeRepresentation', this.context, 'Body', parts[0].type, items)
  }

  /** What has no colour gets that of its role, as in the 3D view. */
  private styled(solid: Reference, { colour, opacity = 1, role }: Look): Reference {
    const { records } = this
    const shown = colour ?? (role && ROLE_COLOURS[role])
    if (shown === null) return solid
    const [red, green, blue, transparency] = [...channelsOf(shown), 1 - opacity].map((share) =>
      Number(share.toFixed(4)),
    )
    const shading = records.add(
      'IfcSurfaceStyleShading',
      records.add('IfcColourRgb', null, red, green, blue),
      transparency,
    )
    const style = records.add('IfcSurfaceStyle', colour === null ? role : null, item('both'), [shading])
    records.addOwn('IfcStyledItem', solid, [style], null)
    return solid
  }
}

/** Whether each edge has just two triangles. */
function isManifold(points: readonly Vec3[], triangles: readonly number[][]): boolean {
  return !new Sides({ points, faces: triangles.map((corners) => [corners]) }).mates.includes(NO_SIDE)
}
