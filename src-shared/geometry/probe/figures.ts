import { determinant, pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { add, dot, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { asGeometry } from '../../model/ifc-geometry'
import { Instance } from '../../model/instance'
import type { PartFigures, SceneShape } from '../../protocol/scene'
import { pointAt } from '../mesh/measure'
import { areaVector } from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { isSurface } from '../step/surfaces'
import { Topology } from '../step/topology'
import { itemFrameOf } from '../inspect/mass-properties'
import { readerOf, type DrawnFile } from './drawn-file'
import { edgeFigures, fittedEdgeFigures } from './edge-figures'
import { fittedFigures, surfaceFigures, type Figures } from './face-figures'
import { edgePoints, faceVertices, moved } from './parts'

/** These are flat, though they may be shaded as parts of something round. */
const FACET = /^ifc(face|indexedpolygonalface(withvoids)?)$/

export interface PartAddress {
  occurrence: number
  part: 'face' | 'edge'
  index: number
}

/** Null for a part that the scene does not have, or that has no exact geometry, such as an annotation. */
export function partFigures(drawn: DrawnFile, { occurrence, part, index }: PartAddress): PartFigures | null {
  const placed = drawn.scene.occurrences.at(occurrence)
  if (!placed) return null
  const idIn = (shape: SceneShape): number | undefined =>
    (part === 'face' ? shape.faceInstances : shape.edgeInstances).at(index)
  const shown = drawn.scene.shapes[placed.shape]
  const [id, source] = [idIn(shown), drawn.meshes.sourceOf(shown)]
  if (!source || id === undefined) return null
  const { shape, centre, units, form, otherFile: file = drawn.file } = source
  const read = readerOf(drawn, units)
  const instance = asGeometry(new Instance(file, file.rowOf(idIn(shape) ?? id)))
  // The records of a shape that is cut or stretched no longer say where its faces lie.
  const ofFace = (): Figures => {
    const exact = instance.is(FACET)
      ? facetFigures(shape, index, centre)
      : form
        ? null
        : surfaceFiguresOf(read, instance)
    return faceFigures(exact, shape, index, centre)
  }
  const ofEdge = (): Figures =>
    (form ? null : edgeFigures(read, instance)) ?? fittedEdgeFigures(moved(edgePoints(shape, index), centre))
  const figures = part === 'face' ? ofFace() : ofEdge()
  return { instance: id, ...inWorld(figures, itemFrameOf(placed, source.centre)) }
}

function facetFigures({ positions, triangles, faceEnds }: SceneShape, face: number, centre: Vec3): Figures {
  const corners = Array.from(triangles.subarray(face && 3 * faceEnds[face - 1], 3 * faceEnds[face]), (at) =>
    pointAt(positions, at),
  )
  const areas = corners.flatMap((_, at) => (at % 3 === 0 ? [areaVector(corners.slice(at, at + 3))] : []))
  return { kind: 'plane', centre: add(corners[0], centre), normal: normalise(areas.reduce(add)) }
}

function surfaceFiguresOf(read: GeometryReader, instance: Instance): Figures | null {
  if (isSurface(instance)) return surfaceFigures(read.surface(instance).surface)
  try {
    const { surface } = new Topology(read).face(instance)
    return surface && surfaceFigures(surface)
  } catch (error) {
    // A primitive, a sweep or a tessellation has faces that have no records of their own.
    if (error instanceof DataFault) return null
    throw error
  }
}

function faceFigures(exact: Figures | null, shape: SceneShape, face: number, centre: Vec3): Figures {
  const vertices = faceVertices(shape, face)
  const points = vertices.map((at) => add(pointAt(shape.positions, at), centre))
  const normals = vertices.map((at) => pointAt(shape.normals, at))
  const figures = exact ?? fittedFigures(points, normals)
  if (!figures.normal || !figures.centre) return figures
  // The mesh knows which side the material is on, even where the file has it wrong.
  const normal = scale(figures.normal, dot(figures.normal, normals[0]) < 0 ? -1 : 1)
  const middle = scale(points.reduce(add), 1 / points.length)
  return { ...figures, normal, centre: subtract(middle, scale(normal, dot(subtract(middle, figures.centre), normal))) }
}

function inWorld(figures: Figures, frame: Frame): Omit<PartFigures, 'instance'> {
  // A scene scales all three axes alike.
  const factor = Math.cbrt(Math.abs(determinant(frame)))
  const { centre, axis, normal, ...world } = figures
  for (const key of ['radius', 'minorRadius', 'length'] as const) if (world[key] !== undefined) world[key] *= factor
  return {
    ...world,
    ...(centre && { centre: [...pointFrom(frame, centre)] }),
    ...(axis && { axis: [...normalise(vectorFrom(frame, axis))] }),
    ...(normal && { normal: [...normalise(vectorFrom(frame, normal))] }),
  }
}
