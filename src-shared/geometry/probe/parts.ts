import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Scene, SceneShape } from '../../protocol/scene'
import { add, type Vec3 } from '../math/vector'
import { pointAt } from '../mesh/measure'

const partRowsByScene = new WeakMap<Scene, Uint8Array>()

/** 1 for each row that is a drawn face or edge. */
export function partRows(file: ExchangeFile, scene: Scene): Uint8Array {
  return kept(partRowsByScene, scene, () => {
    const rows = new Uint8Array(file.rowCount)
    for (const { instance, faceInstances, edgeInstances } of scene.shapes) {
      for (const ids of [faceInstances, edgeInstances]) {
        for (const id of ids) {
          const row = id === instance ? NO_ROW : file.rowOf(id)
          if (row !== NO_ROW) rows[row] = 1
        }
      }
    }
    return rows
  })
}

/** The places in `positions` and `normals` of a face's vertices, each once. */
export function faceVertices({ triangles, faceEnds }: SceneShape, face: number): number[] {
  return [...new Set(triangles.subarray(face === 0 ? 0 : 3 * faceEnds[face - 1], 3 * faceEnds[face]))]
}

/** Two for each segment. */
export function edgePoints({ lines, edgeEnds }: SceneShape, edge: number): Vec3[] {
  return pointsOf(lines.subarray(edge === 0 ? 0 : 6 * edgeEnds[edge - 1], 6 * edgeEnds[edge]))
}

export function pointsOf(coordinates: Float32Array): Vec3[] {
  return Array.from({ length: coordinates.length / 3 }, (_, at) => pointAt(coordinates, at))
}

export function moved(points: Vec3[], by: Vec3): Vec3[] {
  return points.map((point) => add(point, by))
}
