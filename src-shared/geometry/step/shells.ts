import type { Attribute } from '../../model/attributes'
import { asDataFault } from '../../model/fault'
import { byEntity, distinct, type Instance } from '../../model/instance'
import type { Face } from '../brep/face'
import { meshShell, type MeshedShell } from '../brep/shell'
import { inspectShell, type ShellSource } from '../inspect/inspect-shell'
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
export const SHELL = /^((oriented_)?(closed|open)_shell|connected_face_(sub_)?set)$/
export const FACE = /^(advanced_face|face_surface|oriented_face|subface|face)$/

/** A surface model, or a shell or a face by itself. */
export function isSheet(item: Instance): boolean {
  return item.lookUp(SURFACE_MODELS) !== undefined || item.is(SHELL) || item.is(FACE)
}

export function isMadeOfShells(item: Instance): boolean {
  return isSheet(item) || BREP_NAMES.split(' ').some((name) => item.is(name))
}

export function meshBrep(read: GeometryReader, brep: Instance, mesh: MeshBuilder): void {
  const shells = new Shells(read, mesh)
  const outer = shells.draw(brep.get('manifold_solid_brep.outer'), 'outer')
  if (!brep.is('brep_with_voids')) return
  for (const shell of distinct(shells.membersOf(brep, 'brep_with_voids.voids'))) shells.draw(shell, outer)
}

export function meshSheet(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const shells = new Shells(read, mesh)
  const boundary = item.lookUp(SURFACE_MODELS)
  for (const shell of boundary ? distinct(shells.membersOf(item, boundary)) : [item]) shells.draw(shell, 'open')
}

class Shells {
  constructor(
    private readonly read: GeometryReader,
    private readonly mesh: MeshBuilder,
  ) {}

  /** A void is given the outer shell of its solid. */
  draw(shell: Instance, role: 'open' | 'outer' | MeshedShell): MeshedShell {
    const { mesh } = this
    const outer = typeof role === 'object' ? role : undefined
    const { faces, ...source } = this.contentsOf(shell, new Topology(this.read))
    const meshed = meshShell(
      mesh,
      faces,
      typeof role === 'object' ? { voidIn: role.bounds } : role,
      this.read.tolerance,
    )
    inspectShell(meshed, { ...source, outer, isClosed: role !== 'open' || shell.is(/closed_shell$/) }, mesh)
    mesh.options.onShell?.(meshed)
    return meshed
  }

  /** One that is missing costs only itself. */
  membersOf(holder: Instance, attribute: Attribute): Instance[] {
    return holder.list(attribute).flatMap((value) => this.attempt(holder, () => holder.get(attribute, value)))
  }

  private contentsOf(shell: Instance, topology: Topology): Omit<ShellSource, 'isClosed'> & { faces: Face[] } {
    const element = shell.lookUp(ORIENTED_SHELLS)
    if (element) {
      const contents = this.read.nested(shell, () => this.contentsOf(shell.get(element), topology))
      return shell.isFalse('orientation') ? { ...contents, faces: contents.faces.map(turnedFace) } : contents
    }
    const listed = shell.is(FACE) ? [shell] : this.membersOf(shell, 'connected_face_set.cfs_faces')
    const seen = new Set<number>()
    const repeated = listed.flatMap(({ id }) => (seen.size === seen.add(id).size ? id : []))
    const faces = distinct(listed).flatMap((face) => this.attempt(face, () => topology.face(face)))
    const isWhole =
      shell.is(FACE) || faces.length + repeated.length === shell.list('connected_face_set.cfs_faces').length
    return { instance: shell.id, faces, repeated, isWhole }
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
