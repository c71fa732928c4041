import { determinant, fromMatrix } from '../../common/frame'
import { distance, type Vec3 } from '../../common/vector'
import type { Scene, SceneShape } from '../../protocol/scene'

/** In millimetres, over all placed occurrences. */
export interface Measures {
  faces: number
  triangles: number
  area: number
  /** Of solids only. */
  volume: number
  /** Of curves that bound no face. */
  curveLength: number
}

export interface VolumeDoubt {
  instance: number
  reason: string
}

export function pointAt(coordinates: Float32Array, index: number): Vec3 {
  return [coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]]
}

export function measureScene(scene: Scene): Measures {
  const { shapes, occurrences } = modelOf(scene)
  const measures = shapes.map(measureShape)
  const total: Measures = { faces: 0, triangles: 0, area: 0, volume: 0, curveLength: 0 }
  for (const { shape, matrix, aid } of occurrences) {
    if (aid) continue
    // A scene scales all three axes alike.
    const factor = Math.cbrt(Math.abs(determinant(fromMatrix(matrix))))
    const { faces, triangles, area, volume, curveLength } = measures[shape]
    total.faces += faces
    total.triangles += triangles
    total.area += area * factor ** 2
    total.volume += volume * factor ** 3
    total.curveLength += curveLength * factor
  }
  return total
}

/** The solids that count towards the volume, but whose own cannot be relied on. `reason` is a clause. */
export function volumeDoubtsOf(scene: Scene): VolumeDoubt[] {
  const placed = new Set(modelOf(scene).occurrences.map(({ shape }) => scene.shapes[shape]))
  return [...placed].flatMap((shape) => {
    const reason = shape.volumeDoubt ?? (measureShape(shape).volume < 0 ? 'it folds through itself' : undefined)
    return reason === undefined ? [] : { instance: shape.instance, reason }
  })
}

function measureShape({ kind, positions, triangles, faceEnds, lines }: SceneShape): Measures {
  let area = 0
  let volume = 0
  let curveLength = 0
  // Without vectors, since there are millions of triangles.
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at]
    const b = 3 * triangles[at + 1]
    const c = 3 * triangles[at + 2]
    let square = 0
    let height = 0
    for (let axis = 0, u = 1, v = 2; axis < 3; u = v, v = axis++) {
      const across =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u])
      square += across * across
      height += positions[a + axis] * across
    }
    area += Math.sqrt(square) / 2
    if (kind === 'solid') volume += height / 6
  }
  if (kind === 'wireframe') {
    for (let at = 0; at < lines.length / 3; at += 2) curveLength += distance(pointAt(lines, at), pointAt(lines, at + 1))
  }
  return { faces: faceEnds.length, triangles: triangles.length / 3, area, volume, curveLength }
}

/** What is exported and measured: the scene without annotations and construction geometry. */
export function modelOf(scene: Scene): Scene {
  return { ...scene, occurrences: scene.occurrences.filter(({ aid }) => aid === undefined) }
}
