import type { Scene } from '../../protocol/scene'
import { determinant, fromMatrix, pointFrom, vectorFrom } from '../math/frame'
import { normalise } from '../math/vector'
import { Chunks } from './chunks'
import { pointAt } from './measure'
import { modelOf } from './model'

const CHUNK_CHARACTERS = 1 << 16

/** Every placed occurrence, in a group for each placed part. Curves are `l` and points `p`. */
export function toObj(scene: Scene): Uint8Array {
  const chunks = new Chunks()
  const encoder = new TextEncoder()
  let text = '# OBJ from Stepbench, in millimetres\n'
  for (const statement of statementsOf(modelOf(scene))) {
    text += `${statement}\n`
    if (text.length < CHUNK_CHARACTERS) continue
    chunks.add(encoder.encode(text))
    text = ''
  }
  chunks.add(encoder.encode(text))
  return chunks.join()
}

function* statementsOf({ shapes, occurrences }: Scene): Generator<string> {
  let [vertex, normal] = [1, 1]
  for (const { shape, matrix, node, product } of occurrences) {
    const { kind, instance, positions, normals, triangles, lines, points } = shapes[shape]
    const frame = fromMatrix(matrix)
    const curves = kind === 'wireframe' ? lines : new Float32Array()
    yield `g part_${product ?? instance}_${node}`
    for (const list of [positions, curves, points]) {
      for (let at = 0; at < list.length / 3; at++) yield `v ${written(pointFrom(frame, pointAt(list, at)))}`
    }
    for (let at = 0; at < normals.length / 3; at++)
      yield `vn ${written(normalise(vectorFrom(frame, pointAt(normals, at))))}`
    const order = determinant(frame) < 0 ? [0, 2, 1] : [0, 1, 2]
    for (let at = 0; at < triangles.length; at += 3) {
      yield `f ${order.map((corner) => `${vertex + triangles[at + corner]}//${normal + triangles[at + corner]}`).join(' ')}`
    }
    vertex += positions.length / 3
    normal += normals.length / 3
    for (let at = 0; at < curves.length; at += 6) yield `l ${vertex++} ${vertex++}`
    for (let at = 0; at < points.length; at += 3) yield `p ${vertex++}`
  }
}

function written(values: readonly number[]): string {
  return values.map((value) => Math.round(value * 1e6) / 1e6).join(' ')
}
