import { normalFrameOf, pointFrom, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { normalise, type Vec3 } from '../../common/vector'
import { DataFault, isLoss } from '../../model/fault'
import type { Instance } from '../../model/instance'
import type { PartStyle, SceneShape } from '../../protocol/scene'
import type { MeshedShell } from '../brep/shell'
import { placedInspection, volumeDoubtOf, type Inspection } from '../inspect/defect'
import { vectorsOf, type ExactMesh } from './exact-mesh'
import { NumberList } from './number-list'
import { packedShape } from './packed-shape'

export interface CentredShape {
  shape: SceneShape
  /** Where the shape's own origin lies in the coordinates that it was built in. */
  centre: Vec3
  /** The parts of it that could not be drawn. */
  failures: Failure[]
  inspection: Inspection
  /** The colours that the item gives its own faces. */
  faceStyles?: PartStyle[]
  /** Set where openings are cut out of the item, or it is stretched. */
  form?: { stretch?: Frame }
}

export interface Paint {
  colour: number
  opacity: number
}

export interface MeshOptions {
  /** Also measures gaps and small features on the exact geometry, which drawing has no use for. */
  measuresGaps?: boolean
  /** Is given each shell that is drawn as it is, rather than as an operand. */
  onShell?: (shell: MeshedShell) => void
}

export interface Failure {
  instance: number
  fault: DataFault
}

/** Much beyond this, squares overflow the single precision that meshes are kept in. */
const MAX_COORDINATE = 1e17

export const isInRange = (coordinate: number): boolean => Math.abs(coordinate) < MAX_COORDINATE

/** Gathers one shape, face by face, in double precision. */
export class MeshBuilder {
  private readonly positions = new NumberList()
  private readonly normals = new NumberList()
  private readonly triangles = new NumberList()
  private readonly faceEnds: number[] = []
  private readonly faceInstances: number[] = []
  private readonly lines = new NumberList()
  private readonly edgeEnds: number[] = []
  private readonly edgeInstances: number[] = []
  private readonly points = new NumberList()
  private readonly failures: Failure[] = []
  private inspection: Inspection = { defects: [], gaps: [] }
  private paints?: Map<Paint, number[]>

  constructor(
    private readonly instance: number,
    /** To be called between long steps. It may cancel the work by throwing. */
    readonly tick: () => void = () => undefined,
    readonly options: MeshOptions = {},
  ) {}

  addInspection({ defects, gaps }: Inspection): void {
    for (const defect of defects) this.inspection.defects.push(defect)
    for (const gap of gaps) this.inspection.gaps.push(gap)
  }

  fail(instance: number, fault: DataFault): void {
    this.failures.push({ instance, fault })
  }

  /** Notes that bad data was read as its writer must have meant it. `predicate` says what is wrong and what was done. */
  mend(instance: Instance, predicate: string): void {
    this.fail(instance.id, instance.fault(predicate, 'mended-geometry'))
  }

  vertex(position: Vec3, normal: Vec3): number {
    this.normals.add(normal[0], normal[1], normal[2])
    this.positions.add(position[0], position[1], position[2])
    return this.positions.length / 3 - 1
  }

  /** Anticlockwise from outside. One with two corners in the same place, as at a pole, is left out. */
  triangle(a: number, b: number, c: number): void {
    if (!this.coincide(a, b) && !this.coincide(b, c) && !this.coincide(c, a)) this.triangles.add(a, b, c)
  }

  /** Makes a face of the triangles since the last one, if there are any. */
  endFace(instance: number = this.instance, paint?: Paint): void {
    const end = this.triangles.length / 3
    if (end === (this.faceEnds.at(-1) ?? 0)) return
    if (paint) getOrAdd((this.paints ??= new Map<Paint, number[]>()), paint, () => []).push(this.faceEnds.length)
    this.faceEnds.push(end)
    this.faceInstances.push(instance)
  }

  polyline(points: readonly Vec3[]): void {
    for (let at = 1; at < points.length; at++) {
      const from = points[at - 1]
      const to = points[at]
      if (from[0] !== to[0] || from[1] !== to[1] || from[2] !== to[2]) {
        this.lines.add(from[0], from[1], from[2])
        this.lines.add(to[0], to[1], to[2])
      }
    }
  }

  /** Makes an edge of the lines since the last one, if there are any. */
  endEdge(instance: number = this.instance): void {
    const end = this.lines.length / 6
    if (end === (this.edgeEnds.at(-1) ?? 0)) return
    this.edgeEnds.push(end)
    this.edgeInstances.push(instance)
  }

  /** A line that is an edge by itself. */
  edge(points: readonly Vec3[]): void {
    this.polyline(points)
    this.endEdge()
  }

  point(point: Vec3): void {
    this.points.add(...point)
  }

  exact(): ExactMesh {
    this.endEdge()
    const { faceEnds, faceInstances, edgeEnds, edgeInstances } = this
    const [positions, normals, triangles, lines] = this.lists.map((list) => list.toArray())
    return { positions, normals, triangles, faceEnds, faceInstances, lines, edgeEnds, edgeInstances }
  }

  get hasFaces(): boolean {
    return this.triangles.length > 0
  }

  /** Meshes an operand of this shape separately. Its failures and defects count as this shape's, where it lies in `frame`. */
  apart(instance: number, draw: (part: MeshBuilder) => void, frame = WORLD): ExactMesh {
    const part = new MeshBuilder(instance, this.tick, { measuresGaps: this.options.measuresGaps })
    draw(part)
    if (part.triangles.length === 0) throw part.failures.at(0)?.fault ?? new DataFault('it has no extent')
    if (!part.positions.view.every(isInRange)) throw new DataFault('its coordinates are out of range')
    for (const failure of part.failures) this.failures.push(failure)
    this.addInspection(placedInspection(part.inspection, frame))
    const exact = part.exact()
    part.release()
    return exact
  }

  /** Puts what `draw` adds in the place of all that has been drawn, unless it throws. */
  redraw(draw: (fresh: MeshBuilder) => void): void {
    const fresh = new MeshBuilder(this.instance, this.tick, this.options)
    draw(fresh)
    this.release()
    const { positions, normals, triangles, faceEnds, faceInstances, lines, edgeEnds, edgeInstances, paints } = fresh
    Object.assign(this, {
      positions,
      normals,
      triangles,
      faceEnds,
      faceInstances,
      lines,
      edgeEnds,
      edgeInstances,
      paints,
    })
    this.failures.push(...fresh.failures)
  }

  /** Maps all that has been drawn through a frame that does not mirror. */
  stretch(frame: Frame): void {
    const map = ({ view }: NumberList, change: (vector: Vec3) => Vec3): void =>
      vectorsOf(view).forEach((vector, at) => view.set(change(vector), 3 * at))
    const across = normalFrameOf(frame)
    map(this.normals, (normal) => normalise(vectorFrom(across, normal)))
    for (const list of [this.positions, this.lines, this.points]) map(list, (point) => pointFrom(frame, point))
    this.inspection = placedInspection(this.inspection, frame)
  }

  /** Centring keeps the detail of a small item far from the origin, which single precision would lose. It ends the builder's use. */
  finish(kind: SceneShape['kind']): CentredShape {
    const { failures, inspection } = this
    const drawn = [this.positions, this.lines, this.points]
    if (drawn.every(({ length }) => length === 0)) throw failures.at(0)?.fault ?? new DataFault('it has no extent')
    const centre = centreOf(drawn)
    this.endEdge()
    const { positions, normals, triangles, faceEnds, faceInstances, lines, edgeEnds, edgeInstances, points } = this
    const parts = { positions, normals, triangles, faceEnds, faceInstances, lines, edgeEnds, edgeInstances, points }
    const shape = packedShape(this.instance, kind, parts, centre)
    this.release()
    const doubt = volumeDoubtOf(inspection) ?? doubtFrom(failures)
    if (kind === 'solid' && doubt) shape.volumeDoubt = doubt
    const faceStyles = this.paints && Array.from(this.paints, ([paint, parts]) => ({ ...paint, parts }))
    return { shape, centre, failures, inspection, ...(faceStyles && { faceStyles }) }
  }

  private get lists(): NumberList[] {
    return [this.positions, this.normals, this.triangles, this.lines, this.points]
  }

  private release(): void {
    for (const list of this.lists) list.release()
  }

  private coincide(a: number, b: number): boolean {
    const at = this.positions.values
    return at[3 * a] === at[3 * b] && at[3 * a + 1] === at[3 * b + 1] && at[3 * a + 2] === at[3 * b + 2]
  }
}

function doubtFrom(failures: readonly Failure[]): string | undefined {
  if (failures.some(({ fault }) => isLoss(fault))) return 'a part of it could not be drawn'
  return failures.some(({ fault }) => fault.code === 'mended-geometry') ? 'it is drawn after a repair' : undefined
}

function centreOf(lists: NumberList[]): Vec3 {
  const middle = (axis: number): number => {
    let least = Infinity
    let most = -Infinity
    for (const { values, length } of lists) {
      for (let at = axis; at < length; at += 3) {
        least = Math.min(least, values[at])
        most = Math.max(most, values[at])
      }
    }
    if (!isInRange(least) || !isInRange(most)) throw new DataFault('its coordinates are out of range')
    return (least + most) / 2
  }
  return [middle(0), middle(1), middle(2)]
}
