import { getOrAdd } from '@shared/common/get-or-add'
import type { Scene, SceneShape } from '@shared/protocol/scene'
import { DataTexture, FloatType, RGBAFormat } from 'three'
import type { Look, Paint } from '../looks/look'

// What the shaders know of each occurrence is in textures, so selecting, hiding and recolouring touch no mesh.

export const TABLE_WIDTH = 2048
export const PLACEMENT_TEXELS = 4

/** The bits of a paint's state. */
export const STATES = { selected: 1, ghost: 2, hidden: 4, plain: 8 }

/** For each occurrence, the three rows of its matrix, and then what single precision lost of its position. */
export function placementTable({ occurrences }: Scene): DataTexture {
  const data = rowsFor(PLACEMENT_TEXELS * occurrences.length)
  occurrences.forEach(({ matrix }, at) => {
    const start = 4 * PLACEMENT_TEXELS * at
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 4; column++) data[start + 4 * row + column] = matrix[4 * column + row]
      data[start + 12 + row] = matrix[12 + row] - Math.fround(matrix[12 + row])
    }
  })
  return textureOf(data)
}

/**
 * A texel for each occurrence: colour, opacity, state, and where the texels of its faces and edges start, if those
 * differ. Occurrences of a shape that look the same share them.
 */
export function paintTable({ shapes, occurrences }: Scene, looks: readonly Look[]): DataTexture {
  const blocks = new Map<string, { start: number; look: Look; shape: SceneShape }>()
  const keyOf = lookKeys()
  let texels = looks.length
  const starts = looks.map((look, at) => {
    if (look.parts.length === 0) return 0
    const shape = shapes[occurrences[at].shape]
    return getOrAdd(blocks, `${occurrences[at].shape} ${keyOf(look)}`, () => {
      const start = texels
      texels += shape.faceEnds.length + shape.edgeEnds.length
      return { start, look, shape }
    }).start
  })
  const data = rowsFor(texels)
  looks.forEach((look, at) => data.set(texelOf(look, starts[at]), 4 * at))
  for (const { start, look, shape } of blocks.values())
    partPaints(look, shape).forEach((paint, part) => data.set(texelOf(paint, 0), 4 * (start + part)))
  return textureOf(data)
}

/** Gives equal keys to equal looks. Many occurrences share one long list of faces, which is written out only once. */
function lookKeys(): (look: Look) => string {
  const [byList, byText] = [new Map<readonly number[] | undefined, number>(), new Map<string, number>()]
  const numberOf = (list?: readonly number[]): number =>
    getOrAdd(byList, list, () => getOrAdd(byText, list?.join() ?? '', () => byText.size))
  return (look) =>
    JSON.stringify([
      texelOf(look, 0),
      look.parts.map(({ faces, edges, paint }) => [numberOf(faces), numberOf(edges), paint]),
    ])
}

function partPaints(look: Look, { faceEnds, edgeEnds }: SceneShape): Paint[] {
  const paints = new Array<Paint>(faceEnds.length + edgeEnds.length).fill(look)
  for (const { faces = [], edges = [], paint } of look.parts) {
    const parts = [...faces, ...edges.map((edge) => faceEnds.length + edge)]
    // An answer about the scene before this one may name parts that are gone.
    for (const part of parts) if (part < paints.length) paints[part] = { ...paints[part], ...paint }
  }
  return paints
}

function texelOf({ colour, opacity, selected, ghost, hidden, plain }: Paint, parts: number): number[] {
  const state = +selected * STATES.selected + +ghost * STATES.ghost + +hidden * STATES.hidden + +plain * STATES.plain
  return [colour, opacity, state, parts]
}

function rowsFor(texels: number): Float32Array {
  return new Float32Array(4 * TABLE_WIDTH * Math.max(1, Math.ceil(texels / TABLE_WIDTH)))
}

function textureOf(data: Float32Array): DataTexture {
  const texture = new DataTexture(data, TABLE_WIDTH, data.length / (4 * TABLE_WIDTH), RGBAFormat, FloatType)
  texture.needsUpdate = true
  return texture
}
