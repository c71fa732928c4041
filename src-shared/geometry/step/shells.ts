import type { Bounds } from '../../common/vector'
import type { Attribute } from '../../model/attributes'
import { asDataFault } from '../../model/fault'
import { byEntity, distinct, type Instance } from '../../model/instance'
import { meshShell, type Face, type ShellKind } from '../brep/shell'
import type { MeshBuilder } from '../mesh/mesh-builder'
import type { GeometryReader } from './reader'
import { Topology, turnedFace } from './topology'

const ORIENTED_SHELLS = byEntity<Attribute>({
  oriented_closed_shell: 'closed_shell_element',
  oriented_open_shell: 'open_shell_element',
})
const SURFACE_MODELS = byEntity<Attribute>({
  shell_based_surface_model: 'sbsm_boundary',
  face_based_surface_model: 'fbsm_faces',
})

export const BREP_NAMES = 'manifold_solid_brep brep_with_voids faceted_brep'
const SHELL = /^((oriented_)?(closed|open)_shell|connected_face_(sub_)?set)$/
const FACE = /^(advanced_face|face_surface|oriented_face|subface|face)$/

/** A surface model, or a shell or a face by itself. */
export function isSheet(item: Instance): boolean {
  return item.lookUp(SURFACE_MODELS) !== undefined || item.is(SHELL) || item.is(FACE)
}

export function meshBrep(read: GeometryReader, brep: Instance, mesh: MeshBuilder): void {
  const shells = new Shells(read, mesh)
  const voidIn = shells.draw(brep.get('manifold_solid_brep.outer'), 'outer')
  if (brep.is('brep_with_voids'))
    for (const shell of shells.membersOf(brep, 'brep_with_voids.voids')) shells.draw(shell, { voidIn })
}

export function meshSheet(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const shells = new Shells(read, mesh)
  const boundary = item.lookUp(SURFACE_MODELS)
  for (const shell of boundary ? shells.membersOf(item, boundary) : [item]) shells.draw(shell, 'open')
}

class Shells {
  constructor(
    private readonly read: GeometryReader,
    private readonly mesh: MeshBuilder,
  ) {}

  draw(shell: Instance, kind: ShellKind): Bounds {
    return meshShell(this.mesh, this.facesOf(shell, new Topology(this.read)), kind, this.read.tolerance)
  }

  /** Each once. One that is missing costs only itself. */
  membersOf(holder: Instance, attribute: Attribute): Instance[] {
    const members = holder.list(attribute).flatMap((value) => this.attempt(holder, () => holder.get(attribute, value)))
    return distinct(members)
  }

  private facesOf(shell: Instance, topology: Topology): Face[] {
    const element = shell.lookUp(ORIENTED_SHELLS)
    if (element) {
      const faces = this.read.nested(shell, () => this.facesOf(shell.get(element), topology))
      return shell.isFalse('orientation') ? faces.map(turnedFace) : faces
    }
    const faces = shell.is(FACE) ? [shell] : this.membersOf(shell, 'connected_face_set.cfs_faces')
    return faces.flatMap((face) => this.attempt(face, () => topology.face(face)))
  }

  private attempt<Result>(subject: Instance, work: () => Result): Result[] {
    try {
      return [work()]
    } catch (error) {
      this.mesh.fail(subject.id, asDataFault(error))
      return []
    }
  }
}
