import { getOrAdd } from '../../common/get-or-add'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PartStyle, Scene, SceneOccurrence, SceneShape } from '../../protocol/scene'
import { placedParts } from '../scene/placed-parts'
import { Chunks } from './chunks'
import { channelsOf, PLAIN_COLOUR } from './colour'
import { modelOf } from './measure'

const [POINTS, LINES, TRIANGLES] = [0, 1, 4]
const [UNSIGNED_INT, FLOAT] = [5125, 5126]
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963]
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942]
const BLANK = 0x20
const EDGE_COLOUR = 0x202428

/** From millimetres with Z up to metres with Y up. */
const TO_GLTF = [0.001, 0, 0, 0, 0, 0, -0.001, 0, 0, 0.001, 0, 0, 0, 0, 0, 1]

interface Look {
  colour: number
  opacity: number
}

/** Binary glTF. A shape is stored once, and a node places each occurrence of it. `file` gives the nodes their names. */
export function toGlb(scene: Scene, file?: ExchangeFile): Uint8Array {
  const { shapes } = scene
  const buffer = new GltfBuffer()
  const [meshes, materials]: object[][] = [[], []]
  const materialsByLook = new Map<string, number>()
  const meshesByLook = new Map<string, number>()
  const stylesKeys = new Map<PartStyle[] | undefined, number>()

  const materialFor = ({ colour, opacity }: Look): number =>
    getOrAdd(materialsByLook, `${colour} ${opacity}`, () => materials.push(materialOf(colour, opacity)) - 1)
  const meshFor = ({ shape, colour, opacity = 1, faceStyles }: SceneOccurrence): number => {
    const key = `${shape} ${colour} ${opacity} ${getOrAdd(stylesKeys, faceStyles, () => stylesKeys.size)}`
    return getOrAdd(meshesByLook, key, () => {
      const look = { colour: colour ?? PLAIN_COLOUR, opacity }
      const primitives = primitivesOf(shapes[shape], look, faceStyles ?? [], buffer, materialFor)
      return meshes.push({ name: `#${shapes[shape].instance}`, primitives }) - 1
    })
  }
  const placed: number[] = []
  const nodes: object[] = [{ matrix: TO_GLTF, children: placed }]
  for (const { name, instance, globalId, occurrences } of placedParts(modelOf(scene), file)) {
    const label = { name: `${name} #${instance}`.trim(), extras: { instance, globalId } }
    const items = occurrences.map((each) => nodes.push({ ...label, mesh: meshFor(each), matrix: each.matrix }) - 1)
    placed.push(items.length === 1 ? items[0] : nodes.push({ ...label, children: items }) - 1)
  }
  const { accessors, bufferViews, bytes } = buffer
  const content = { scene: 0, scenes: [{ nodes: [0] }], nodes, meshes, materials, accessors, bufferViews }
  // glTF allows no empty list.
  const body = placed.length > 0 ? { ...content, buffers: [{ byteLength: bytes.length }] } : {}
  return container({ asset: { version: '2.0', generator: 'Stepbench' }, ...body }, bytes)
}

function primitivesOf(
  shape: SceneShape,
  look: Look,
  faceStyles: PartStyle[],
  buffer: GltfBuffer,
  materialFor: (look: Look) => number,
): object[] {
  const { kind, positions, normals, lines, points } = shape
  const primitives: object[] = trianglesByStyle(shape, faceStyles).map(([style, triangles]) => ({
    mode: TRIANGLES,
    attributes: { POSITION: buffer.vectors(positions), NORMAL: buffer.vectors(normals) },
    indices: buffer.indices(triangles),
    material: materialFor({ colour: style?.colour ?? look.colour, opacity: style?.opacity ?? look.opacity }),
  }))
  const add = (mode: number, vectors: Float32Array, colour: number): void => {
    if (vectors.length === 0) return
    primitives.push({
      mode,
      attributes: { POSITION: buffer.vectors(vectors) },
      material: materialFor({ ...look, colour }),
    })
  }
  add(LINES, lines, kind === 'wireframe' ? look.colour : EDGE_COLOUR)
  add(POINTS, points, look.colour)
  return primitives
}

/** The faces that have no style of their own are under `undefined`. */
function trianglesByStyle(
  { triangles, faceEnds }: SceneShape,
  styles: PartStyle[],
): [PartStyle | undefined, Uint32Array][] {
  if (styles.length === 0) return triangles.length > 0 ? [[undefined, triangles]] : []
  const styleOf = new Map(styles.flatMap((style) => style.parts.map((face) => [face, style] as const)))
  const groups = new Map<PartStyle | undefined, Chunks>()
  faceEnds.forEach((end, face) =>
    getOrAdd(groups, styleOf.get(face), () => new Chunks()).add(
      triangles.subarray(3 * (faceEnds[face - 1] ?? 0), 3 * end),
    ),
  )
  return Array.from(groups, ([style, chunks]) => [style, new Uint32Array(chunks.join().buffer)])
}

function materialOf(colour: number, opacity: number): object {
  const linear = channelsOf(colour).map((value) =>
    value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  )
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
  /** Meshes that differ only in looks share their arrays. */
  private readonly stored = new Map<ArrayBufferView, number>()

  vectors(values: Float32Array): number {
    return getOrAdd(this.stored, values, () => this.addVectors(values))
  }

  indices(values: Uint32Array): number {
    const accessor = { type: 'SCALAR', componentType: UNSIGNED_INT, count: values.length }
    return getOrAdd(this.stored, values, () => this.add(values, ELEMENT_ARRAY_BUFFER, accessor))
  }

  private addVectors(values: Float32Array): number {
    const min = [Infinity, Infinity, Infinity]
    const max = [-Infinity, -Infinity, -Infinity]
    for (let at = 0; at < values.length; at++) {
      min[at % 3] = Math.min(min[at % 3], values[at])
      max[at % 3] = Math.max(max[at % 3], values[at])
    }
    return this.add(values, ARRAY_BUFFER, { type: 'VEC3', componentType: FLOAT, count: values.length / 3, min, max })
  }

  private add(values: ArrayBufferView, target: number, accessor: object): number {
    const view = { buffer: 0, byteOffset: this.bytes.length, byteLength: values.byteLength, target }
    this.bytes.add(values)
    return this.accessors.push({ bufferView: this.bufferViews.push(view) - 1, ...accessor }) - 1
  }
}

function container(document: object, binary: Chunks): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(document))
  const json = new Uint8Array(4 * Math.ceil(text.length / 4)).fill(BLANK)
  json.set(text)
  const length = 20 + json.length + (binary.length > 0 ? 8 + binary.length : 0)
  const file = new Chunks()
  file.add(Uint32Array.of(MAGIC, 2, length, json.length, JSON_CHUNK))
  file.add(json)
  if (binary.length > 0) file.add(Uint32Array.of(binary.length, BINARY_CHUNK))
  file.append(binary)
  return file.join()
}
