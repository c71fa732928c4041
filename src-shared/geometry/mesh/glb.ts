import { kept } from '../../common/kept'
import type { Scene, SceneShape } from '../../protocol/scene'
import { Chunks } from './chunks'
import { modelOf } from './model'

const [POINTS, LINES, TRIANGLES] = [0, 1, 4]
const [UNSIGNED_INT, FLOAT] = [5125, 5126]
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963]
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942]
const [PLAIN_COLOUR, EDGE_COLOUR] = [0xb4bcc6, 0x202428]

/** From millimetres with Z up to metres with Y up. */
const TO_GLTF = [0.001, 0, 0, 0, 0, 0, -0.001, 0, 0, 0.001, 0, 0, 0, 0, 0, 1]

interface Primitive {
  mode: number
  attributes: Record<string, number>
  indices?: number
}

/** Binary glTF. A shape is stored once, and a node places each occurrence of it. */
export function toGlb(scene: Scene): Uint8Array {
  const { shapes, occurrences } = modelOf(scene)
  const buffer = new GltfBuffer()
  const [meshes, materials]: object[][] = [[], []]
  const primitivesByShape = new Map<number, Primitive[]>()
  const materialsByColour = new Map<string, number>()
  const meshesByLook = new Map<string, number>()

  const meshOf = (shape: number, colour: number, opacity: number): number => {
    const primitives = kept(primitivesByShape, shape, () => primitivesOf(shapes[shape], buffer)).map((primitive) => {
      const shade = primitive.mode === LINES && shapes[shape].kind !== 'wireframe' ? EDGE_COLOUR : colour
      return {
        ...primitive,
        material: kept(materialsByColour, `${shade} ${opacity}`, () => materials.push(materialOf(shade, opacity)) - 1),
      }
    })
    return meshes.push({ name: `#${shapes[shape].instance}`, primitives }) - 1
  }
  const placed = occurrences.map(({ shape, matrix, colour, opacity = 1, product }) => ({
    name: `#${product ?? shapes[shape].instance}`,
    mesh: kept(meshesByLook, `${shape} ${colour} ${opacity}`, () => meshOf(shape, colour ?? PLAIN_COLOUR, opacity)),
    matrix,
  }))
  const nodes = [{ matrix: TO_GLTF, children: placed.map((_, at) => at + 1) }, ...placed]
  const { accessors, bufferViews, bytes } = buffer
  const content = { scene: 0, scenes: [{ nodes: [0] }], nodes, meshes, materials, accessors, bufferViews }
  // glTF allows no empty list.
  const body = placed.length > 0 ? { ...content, buffers: [{ byteLength: bytes.length }] } : {}
  return container({ asset: { version: '2.0', generator: 'Stepbench' }, ...body }, bytes)
}

function primitivesOf({ positions, normals, triangles, lines, points }: SceneShape, buffer: GltfBuffer): Primitive[] {
  const primitives: Primitive[] = []
  if (triangles.length > 0) {
    const attributes = { POSITION: buffer.vectors(positions), NORMAL: buffer.vectors(normals) }
    primitives.push({ mode: TRIANGLES, attributes, indices: buffer.indices(triangles) })
  }
  if (lines.length > 0) primitives.push({ mode: LINES, attributes: { POSITION: buffer.vectors(lines) } })
  if (points.length > 0) primitives.push({ mode: POINTS, attributes: { POSITION: buffer.vectors(points) } })
  return primitives
}

function materialOf(colour: number, opacity: number): object {
  const linear = [16, 8, 0]
    .map((shift) => ((colour >> shift) & 0xff) / 0xff)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
  return {
    doubleSided: true,
    alphaMode: opacity < 1 ? 'BLEND' : 'OPAQUE',
    pbrMetallicRoughness: { baseColorFactor: [...linear, opacity], metallicFactor: 0, roughnessFactor: 0.6 },
  }
}

class GltfBuffer {
  readonly bytes = new Chunks()
  readonly accessors: object[] = []
  readonly bufferViews: object[] = []

  vectors(values: Float32Array): number {
    const min = [Infinity, Infinity, Infinity]
    const max = [-Infinity, -Infinity, -Infinity]
    for (let at = 0; at < values.length; at++) {
      min[at % 3] = Math.min(min[at % 3], values[at])
      max[at % 3] = Math.max(max[at % 3], values[at])
    }
    return this.add(values, ARRAY_BUFFER, { type: 'VEC3', componentType: FLOAT, count: values.length / 3, min, max })
  }

  indices(values: Uint32Array): number {
    return this.add(values, ELEMENT_ARRAY_BUFFER, { type: 'SCALAR', componentType: UNSIGNED_INT, count: values.length })
  }

  private add(values: ArrayBufferView, target: number, accessor: object): number {
    const view = { buffer: 0, byteOffset: this.bytes.length, byteLength: values.byteLength, target }
    this.bytes.add(values)
    return this.accessors.push({ bufferView: this.bufferViews.push(view) - 1, ...accessor }) - 1
  }
}

function container(document: object, binary: Chunks): Uint8Array {
  const text = JSON.stringify(document)
  const json = new TextEncoder().encode(text.padEnd(4 * Math.ceil(text.length / 4)))
  const length = 20 + json.length + (binary.length > 0 ? 8 + binary.length : 0)
  const file = new Chunks()
  file.add(Uint32Array.of(MAGIC, 2, length, json.length, JSON_CHUNK))
  file.add(json)
  if (binary.length > 0) file.add(Uint32Array.of(binary.length, BINARY_CHUNK))
  file.append(binary)
  return file.join()
}
