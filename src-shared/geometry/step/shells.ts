import { meshShell, type Face, type ShellKind } from '../brep/shell'
import { asGeometryFault } from '../math/fault'
import type { Bounds } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { attributes, type Attribute } from './attributes'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { Topology, turnedFace } from './topology'

const BREP = attributes('manifold_solid_brep', 1, 'outer')
const VOIDS = attributes('brep_with_voids', 2, 'voids')
const FACE_SET = attributes('connected_face_set', 1, 'cfs_faces')
const ORIENTED_SHELLS = ['closed', 'open'].map((kind) =>
  attributes(`oriented_${kind}_shell`, 2, 'element', 'orientation'),
)
const SURFACE_MODELS = new Map([
  ['shell_based_surface_model', attributes('shell_based_surface_model', 1, 'sbsm_boundary').sbsm_boundary],
  ['face_based_surface_model', attributes('face_based_surface_model', 1, 'fbsm_faces').fbsm_faces],
])

export const BREP_NAMES = 'manifold_solid_brep brep_with_voids faceted_brep'
const SHELL = /^((oriented_)?(closed|open)_shell|connected_face_(sub_)?set)$/
const FACE = /^(advanced_face|face_surface|oriented_face|subface|face)$/

/** A surface model, or a shell or a face by itself. */
export function isSheet(item: Entity): boolean {
  return item.lookUp(SURFACE_MODELS) !== undefined || item.is(SHELL) || item.is(FACE)
}

export function meshBrep(read: GeometryReader, brep: Entity, mesh: MeshBuilder): void {
  const shells = new Shells(read, mesh)
  const voidIn = shells.draw(brep.entity(BREP.outer), 'outer')
  if (brep.is('brep_with_voids'))
    for (const shell of shells.membersOf(brep, VOIDS.voids)) shells.draw(shell, { voidIn })
}

export function meshSheet(read: GeometryReader, item: Entity, mesh: MeshBuilder): void {
  const shells = new Shells(read, mesh)
  const boundary = item.lookUp(SURFACE_MODELS)
  for (const shell of boundary ? shells.membersOf(item, boundary) : [item]) shells.draw(shell, 'open')
}

class Shells {
  constructor(
    private readonly read: GeometryReader,
    private readonly mesh: MeshBuilder,
  ) {}

  draw(shell: Entity, kind: ShellKind): Bounds {
    return meshShell(this.mesh, this.facesOf(shell, new Topology(this.read)), kind, this.read.tolerance)
  }

  /** Each once. One that is missing costs only itself. */
  membersOf(holder: Entity, attribute: Attribute): Entity[] {
    const members = holder
      .list(attribute)
      .flatMap((value) => this.sparing(holder, () => holder.entity(attribute, value)))
    return [...new Map(members.map((member) => [member.row, member])).values()]
  }

  private facesOf(shell: Entity, topology: Topology): Face[] {
    const oriented = ORIENTED_SHELLS.find(({ element }) => shell.is(element.owner))
    if (oriented) {
      const faces = this.read.nested(shell, () => this.facesOf(shell.entity(oriented.element), topology))
      return shell.isFalse(oriented.orientation) ? faces.map(turnedFace) : faces
    }
    const faces = shell.is(FACE) ? [shell] : this.membersOf(shell, FACE_SET.cfs_faces)
    return faces.flatMap((face) => this.sparing(face, () => topology.face(face)))
  }

  private sparing<Result>(subject: Entity, work: () => Result): Result[] {
    try {
      return [work()]
    } catch (error) {
      this.mesh.fail(subject.id, asGeometryFault(error))
      return []
    }
  }
}
