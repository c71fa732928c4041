import type { Manifold } from 'manifold-3d'
import { pointFrom } from '../../../common/frame'
import { boundsOf, type Vec3 } from '../../../common/vector'
import { DataFault } from '../../../model/fault'
import { booleanLibrary } from '../../libraries'
import { vectorsOf, type ExactMesh } from '../../mesh/exact-mesh'
import { MeshBuilder } from '../../mesh/mesh-builder'
import { welded } from '../../polyhedra/sides'
import { block } from '../primitives'
import { isWithinSolids, type Expression, type HalfSpace, type Operation, type Solid } from './expression'
import { addResult, PROPERTIES, type SourceFace } from './result'
import { WorkSpace } from './work-space'

/** How much larger than the operands all of space is taken to be. Half spaces alone may meet far from their origins. */
const ROOM_ABOUT_SOLIDS = [1.1]
const ROOM_ABOUT_HALF_SPACES = [4, 64, 1024]
/** The id given to the faces of the box that stands in for all of space. */
const END_OF_SPACE = -1
export const NO_MATERIAL = new DataFault('its operations leave no material')
const NOT_CUT = new DataFault('it is not a closed solid, so it is not cut out', 'unsupported-geometry')

export function meshExpression(mesh: MeshBuilder, expression: Expression): void {
  const solids = expression.filter((term) => term.kind === 'solid')
  const points = solids.flatMap((solid) => boundsOf(vectorsOf(solid.mesh.positions)))
  const isEnclosed = isWithinSolids(expression)
  if (!isEnclosed) for (const term of expression) if (term.kind === 'half-space') points.push(...term.landmarks)

  let isEmpty = false
  for (const room of isEnclosed ? ROOM_ABOUT_SOLIDS : ROOM_ABOUT_HALF_SPACES) {
    const space = new WorkSpace(points, room, solids.at(0)?.mesh)
    const evaluation = new Evaluation(space, isEnclosed, mesh.tick)
    try {
      const result = evaluation.of(expression).getMesh()
      const { faces } = evaluation
      isEmpty = result.numTri === 0
      if (!isEmpty && !result.faceID.some((face) => faces[face].instance === END_OF_SPACE)) {
        for (const instance of evaluation.skipped) mesh.fail(instance, NOT_CUT)
        return addResult(mesh, result, faces, space.frame)
      }
    } finally {
      evaluation.release()
    }
  }
  throw isEmpty ? NO_MATERIAL : new DataFault('it has no bounds')
}

class Evaluation {
  /** The library tags each triangle with an index into this list. */
  readonly faces: SourceFace[] = []
  /** The optional operands that are not closed. */
  readonly skipped: number[] = []
  private readonly library = booleanLibrary()
  private readonly made = new Set<Manifold>()
  private allOfSpace?: Manifold

  constructor(
    private readonly space: WorkSpace,
    private readonly isEnclosed: boolean,
    private readonly tick: () => void,
  ) {}

  of(expression: Expression): Manifold {
    const values: Manifold[] = []
    const lastUsers = new Map<number, Operation>()
    for (const term of expression)
      if ('operands' in term) for (const operand of term.operands) lastUsers.set(operand, term)
    for (const term of expression) {
      this.tick()
      if (term.kind === 'solid') values.push(this.solid(term))
      else if (term.kind === 'half-space') values.push(this.halfSpace(term))
      else if (term.kind === 'nothing') values.push(this.nothing())
      else {
        values.push(this.apply(term.kind, values[term.operands[0]], values[term.operands[1]]))
        // The library does a chain of operations in one batch, but only if nothing holds the results in between.
        for (const operand of term.operands) if (lastUsers.get(operand) === term) this.drop(values[operand])
      }
    }
    const result = values[values.length - 1]
    const status = result.status()
    if (status !== 'NoError') throw new DataFault(`its boolean operations failed (${status})`, 'meshing-failed')
    return result
  }

  /** No garbage collector sees the library's memory. */
  release(): void {
    for (const each of this.made) each.delete()
  }

  private apply(operator: Operation['kind'], first: Manifold, second: Manifold): Manifold {
    return this.keep(this.library.Manifold[operator](first, second))
  }

  private nothing(): Manifold {
    return this.keep(this.library.Manifold.union([]))
  }

  private halfSpace({ instance, behind, isInFront }: HalfSpace): Manifold {
    const { frame, radius } = this.space
    const solid = (): Manifold => this.solid({ instance, mesh: behind(frame.origin, 2 * radius) })
    if (this.isEnclosed && !isInFront) return solid()
    if (!this.allOfSpace) {
      const cube = new MeshBuilder(END_OF_SPACE)
      const corner = { ...frame, origin: pointFrom(frame, [-radius, -radius, -radius]) }
      block(cube, corner, [2 * radius, 2 * radius, 2 * radius])
      this.allOfSpace = this.solid({ instance, mesh: cube.exact() })
    }
    return this.apply(isInFront ? 'difference' : 'intersection', this.allOfSpace, solid())
  }

  private solid({ instance, mesh, isOptional }: Omit<Solid, 'kind'>): Manifold {
    const vertProperties = this.space.propertiesOf(mesh)
    const input = new this.library.Mesh({
      numProp: PROPERTIES,
      vertProperties,
      triVerts: Uint32Array.from(mesh.triangles),
      faceID: this.enterFaces(instance, mesh),
      ...mergesOf(vertProperties),
    })
    try {
      return this.keep(new this.library.Manifold(input))
    } catch {
      // The library's own search is slow, but also finds the vertices that differ by rounding.
      Object.assign(input, { mergeFromVert: new Uint32Array(), mergeToVert: new Uint32Array() }).merge()
    }
    try {
      return this.keep(new this.library.Manifold(input))
    } catch {
      if (!isOptional) throw new DataFault(`its operand #${instance} is not a closed solid`, 'bad-geometry', instance)
      this.skipped.push(instance)
      return this.nothing()
    }
  }

  private enterFaces(operand: number, { triangles, faceEnds, faceInstances }: ExactMesh): Uint32Array {
    const ids = new Uint32Array(triangles.length / 3)
    faceEnds.forEach((end, at) =>
      ids.fill(this.faces.push({ operand, instance: faceInstances[at] }) - 1, faceEnds[at - 1] ?? 0, end),
    )
    return ids
  }

  private drop(made: Manifold): void {
    if (this.made.delete(made)) made.delete()
  }

  private keep(made: Manifold): Manifold {
    this.made.add(made)
    return made
  }
}

/** Each face has vertices of its own, for the sake of its normals. This pairs those that are in the same place. */
function mergesOf(properties: Float32Array): { mergeFromVert: Uint32Array; mergeToVert: Uint32Array } {
  const points: Vec3[] = []
  for (let at = 0; at < properties.length; at += PROPERTIES)
    points.push([properties[at], properties[at + 1], properties[at + 2]])
  const firsts = welded(points)
  const mergeFromVert = Uint32Array.from(firsts.keys()).filter((at) => firsts[at] !== at)
  return { mergeFromVert, mergeToVert: mergeFromVert.map((at) => firsts[at]) }
}
