import type { SceneShape } from '../../protocol/scene'
import { asGeometryFault } from '../math/fault'
import { MeshBuilder } from '../mesh/mesh-builder'
import type { Entity } from '../step/entity'
import type { MeshedItem, Shapes } from './shapes'

/** Adds a shape that `draw` makes to stand for `subject`, and reports what fails. */
export function addCustomShape(
  shapes: Shapes,
  subject: Entity,
  draw: (mesh: MeshBuilder) => void,
  kindWithFaces: SceneShape['kind'] = 'surface',
): MeshedItem | undefined {
  const made = shapes.attempt(subject, () => {
    const mesh = new MeshBuilder(subject.id)
    try {
      draw(mesh)
      return mesh.finish('wireframe')
    } catch (error) {
      throw asGeometryFault(error)
    }
  })
  if (!made) return undefined
  for (const { instance, fault } of made.failures) shapes.omit(subject.at(subject.file.rowOf(instance)), fault)
  const kind = made.shape.triangles.length > 0 ? kindWithFaces : 'wireframe'
  return { shape: shapes.all.push({ ...made.shape, kind }) - 1, centre: made.centre }
}
