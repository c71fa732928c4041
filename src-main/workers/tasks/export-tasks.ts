import { meshFormatOf } from '@shared/geometry/mesh/formats'
import { measureScene } from '@shared/geometry/mesh/measure'
import type { Scene } from '@shared/protocol/scene'
import type { Session } from '../session'

export const exportTasks = {
  /** In the format that `path` ends in. */
  encodeScene: (
    _: Session,
    { scene, path }: { scene: Scene; path: string },
  ): { bytes: Uint8Array; triangles: number } => ({
    bytes: meshFormatOf(path).write(scene),
    triangles: measureScene(scene).triangles,
  }),
}
