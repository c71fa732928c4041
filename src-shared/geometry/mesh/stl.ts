import { determinant, fromMatrix, pointFrom } from '../../common/frame'
import { UserError } from '../../common/user-error'
import { cross, normalise, subtract, type Vec3 } from '../../common/vector'
import { counted } from '../../common/wording'
import type { Scene } from '../../protocol/scene'
import { modelOf } from './measure'
import { vectorsOf } from './exact-mesh'

/** A header that began with `solid` would be taken for the text form. */
const TITLE = 'Binary STL from Stepbench, in millimetres'
const TITLE_BYTES = 80
const TRIANGLE_BYTES = 50
const MAX_TRIANGLES = 40_000_000

/** Every placed occurrence. STL cannot hold curves or points. */
export function toBinaryStl(scene: Scene): Uint8Array {
  const { shapes, occurrences } = modelOf(scene)
  const count = occurrences.reduce((sum, { shape }) => sum + shapes[shape].triangles.length / 3, 0)
  if (count > MAX_TRIANGLES) {
    throw new UserError('too-large', `The model has ${counted(count, 'triangle')}, which is over 2 GB as STL.`)
  }
  const bytes = new Uint8Array(TITLE_BYTES + 4 + count * TRIANGLE_BYTES)
  const view = new DataView(bytes.buffer)
  bytes.set(new TextEncoder().encode(TITLE))
  view.setUint32(TITLE_BYTES, count, true)
  const write = (start: number, vector: Vec3): void => {
    for (let axis = 0; axis < 3; axis++) view.setFloat32(start + 4 * axis, vector[axis], true)
  }
  let offset = TITLE_BYTES + 4
  for (const { shape, matrix } of occurrences) {
    const { positions, triangles } = shapes[shape]
    const frame = fromMatrix(matrix)
    const [second, third] = determinant(frame) < 0 ? [2, 1] : [1, 2]
    const points = vectorsOf(positions).map((point) => pointFrom(frame, point))
    for (let at = 0; at < triangles.length; at += 3, offset += TRIANGLE_BYTES) {
      const [a, b, c] = [points[triangles[at]], points[triangles[at + second]], points[triangles[at + third]]]
      write(offset, normalise(cross(subtract(b, a), subtract(c, a))))
      write(offset + 12, a)
      write(offset + 24, b)
      write(offset + 36, c)
    }
  }
  return bytes
}
