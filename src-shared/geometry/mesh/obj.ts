import { determinant, fromMatrix, pointFrom, vectorFrom } from '../../common/frame'
import { normalise } from '../../common/vector'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Scene, SceneOccurrence, SceneShape } from '../../protocol/scene'
import { placedParts } from '../scene/placed-parts'
import { Chunks } from './chunks'
import { channelsOf, PLAIN_COLOUR } from './colour'
import { modelOf, pointAt } from './measure'

const CHUNK_CHARACTERS = 1 << 16

/** How many of each have been written. OBJ numbers them from 1, through the whole file. */
interface Counts {
  vertices: number
  normals: number
}

/** Gives the statement for a point of a list, and counts it. The colour is the occurrence's unless one is given. */
type WriteVertex = (list: Float32Array, at: number, colour?: number) => string

/**
 * Every placed occurrence, in an object for each placed part, to which `file` gives a name. Curves are `l` and points `p`.
 * Colours follow the coordinates of each vertex, which needs no second file for materials.
 */
export function toObj(scene: Scene, file?: ExchangeFile): Uint8Array {
  const chunks = new Chunks()
  const encoder = new TextEncoder()
  let text = '# OBJ from Stepbench, in millimetres\n'
  for (const statement of statementsOf(modelOf(scene), file)) {
    text += `${statement}\n`
    if (text.length < CHUNK_CHARACTERS) continue
    chunks.add(encoder.encode(text))
    text = ''
  }
  chunks.add(encoder.encode(text))
  return chunks.join()
}

function* statementsOf(scene: Scene, file?: ExchangeFile): Generator<string> {
  // Readers want a colour on every vertex or on none.
  const isColoured = scene.occurrences.some(
    ({ colour, faceStyles }) => colour !== null || faceStyles?.some((style) => style.colour !== undefined),
  )
  const counts: Counts = { vertices: 0, normals: 0 }
  for (const { name, instance, occurrences } of placedParts(scene, file)) {
    // A blank ends a name, `#` starts a comment, and a backslash joins two lines.
    const word = name.replace(/[\s#\\]+/g, '_')
    yield `o ${word || 'part'}_${instance}`
    for (const [at, occurrence] of occurrences.entries()) {
      const { node, shape } = occurrence
      if (at === 0 || node !== occurrences[at - 1].node) yield `g part_${instance}_${node} ${word}`.trim()
      yield* shapeStatements(scene.shapes[shape], occurrence, counts, isColoured)
    }
  }
}

function* shapeStatements(
  shape: SceneShape,
  occurrence: SceneOccurrence,
  counts: Counts,
  isColoured: boolean,
): Generator<string> {
  const frame = fromMatrix(occurrence.matrix)
  const vertex: WriteVertex = (list, at, colour = occurrence.colour ?? PLAIN_COLOUR) => {
    counts.vertices++
    return `v ${written([...pointFrom(frame, pointAt(list, at)), ...(isColoured ? channelsOf(colour) : [])])}`
  }
  yield* faceStatements(shape, occurrence, counts, vertex)
  const curves = shape.kind === 'wireframe' ? shape.lines : new Float32Array()
  for (let at = 0; at < curves.length / 3; at += 2)
    yield* [vertex(curves, at), vertex(curves, at + 1), `l ${counts.vertices - 1} ${counts.vertices}`]
  for (let at = 0; at < shape.points.length / 3; at++) yield* [vertex(shape.points, at), `p ${counts.vertices}`]
}

/** A vertex is written when it is first used, and again for a face of another colour. */
function* faceStatements(
  { positions, normals, triangles, faceEnds }: SceneShape,
  { matrix, faceStyles = [] }: SceneOccurrence,
  counts: Counts,
  vertex: WriteVertex,
): Generator<string> {
  const frame = fromMatrix(matrix)
  const firstNormal = counts.normals + 1
  for (let at = 0; at < normals.length / 3; at++)
    yield `vn ${written(normalise(vectorFrom(frame, pointAt(normals, at))))}`
  counts.normals += normals.length / 3

  const faceColours = new Map(faceStyles.flatMap(({ parts, colour }) => parts.map((face) => [face, colour] as const)))
  const numbers = new Uint32Array(positions.length / 3)
  const colours = new Array<number | undefined>(numbers.length)
  const order = determinant(frame) < 0 ? [0, 2, 1] : [0, 1, 2]
  for (const [face, end] of faceEnds.entries()) {
    const corners = triangles.subarray(3 * (faceEnds[face - 1] ?? 0), 3 * end)
    const colour = faceColours.get(face)
    for (const corner of corners) {
      if (numbers[corner] > 0 && colours[corner] === colour) continue
      yield vertex(positions, corner, colour)
      numbers[corner] = counts.vertices
      colours[corner] = colour
    }
    for (let at = 0; at < corners.length; at += 3)
      yield `f ${order.map((next) => `${numbers[corners[at + next]]}//${firstNormal + corners[at + next]}`).join(' ')}`
  }
}

function written(values: readonly number[]): string {
  return values.map((value) => Math.round(value * 1e6) / 1e6).join(' ')
}
