import { determinant, fromMatrix, pointFrom } from '../../common/frame'
import { UserError } from '../../common/user-error'
import { cross, normalise, subtract } from '../../common/vector'
import { counted } from '../../common/wording'
import type { Scene } from '../../protocol/scene'
import { modelOf, pointAt } from './measure'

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
  let offset = TITLE_BYTES + 4
  for (const { shape, matrix } of occurrences) {
    const { positions, triangles } = shapes[shape]
    const frame = fromMatrix(matrix)
    const order = determinant(frame) < 0 ? [0, 2, 1] : [0, 1, 2]
    for (let at = 0; at < triangles.length; at += 3, offset += TRIANGLE_BYTES) {
      const [a, b, c] = order.map((corner) => pointFrom(frame, pointAt(positions, triangles[at + corner])))
      const values = [...normalise(cross(subtract(b, a), subtract(c, a))), ...a, ...b, ...c]
      for (let slot = 0; slot < values.length; slot++) view.setFloat32(offset + 4 * slot, values[slot], true)
    }
  }
  return bytes
}
