import type { Scene, SceneShape } from '@shared/protocol/scene'
import { BufferAttribute, BufferGeometry, InstancedBufferAttribute, InstancedBufferGeometry } from 'three'

/**
 * What is drawn in one call. Each vertex has the index of its occurrence, by which the shader places it, and of its
 * part: the faces of a shape are numbered first, and then its edges.
 */
export interface Batch {
  kind: 'faces' | 'edges' | 'curves' | 'points' | 'dots'
  geometry: BufferGeometry
}

export interface Copy {
  shape: SceneShape
  occurrence: number
}

type Source = 'positions' | 'lines' | 'points'

/** The part of a vertex that is of no face or edge. */
export const NO_PART = -1

/** A shape gets draw calls of its own once copying it would cost more vertices than this. */
const MAX_COPIED_VERTICES = 20_000
const MAX_VERTICES_IN_A_BATCH = 2_000_000

export function vertexCount({ positions, lines, points }: SceneShape): number {
  return (positions.length + lines.length + points.length) / 3
}

/** Shapes that are used often are instanced. All the rest are merged, so thousands take a few calls. */
export function batchScene({ shapes, occurrences }: Scene): Batch[] {
  const uses = shapes.map((): number[] => [])
  occurrences.forEach(({ shape }, at) => uses[shape].push(at))
  const batches: Batch[] = []
  let pending: Copy[] = []
  let pendingVertices = 0
  shapes.forEach((shape, at) => {
    const vertices = vertexCount(shape)
    if (vertices * (uses[at].length - 1) > MAX_COPIED_VERTICES) {
      batches.push(...batchesOf([{ shape, occurrence: 0 }], uses[at]))
      return
    }
    for (const occurrence of uses[at]) pending.push({ shape, occurrence })
    pendingVertices += vertices * uses[at].length
    if (pendingVertices < MAX_VERTICES_IN_A_BATCH) return
    batches.push(...batchesOf(pending))
    pending = []
    pendingVertices = 0
  })
  return [...batches, ...batchesOf(pending)]
}

export function batchesOf(copies: Copy[], instances?: number[]): Batch[] {
  const batch = (kind: Batch['kind'], of: Copy[], source: Source): Batch[] => {
    const positions = joined(of.map(({ shape }) => shape[source]))
    if (positions.length === 0) return []
    const geometry = instances ? instancedFor(instances) : labelled(of, source, positions.length / 3)
    geometry.setAttribute('position', new BufferAttribute(positions, 3))
    geometry.setAttribute('part', new BufferAttribute(joined(of.map(({ shape }) => partsOf(shape, source))), 1))
    if (kind === 'faces') {
      geometry.setAttribute('normal', new BufferAttribute(joined(of.map(({ shape }) => shape.normals)), 3))
      geometry.setIndex(new BufferAttribute(joinedTriangles(of), 1))
    }
    return [{ kind, geometry }]
  }
  const wireframes = copies.filter(({ shape }) => shape.kind === 'wireframe')
  const bodies = copies.filter(({ shape }) => shape.kind !== 'wireframe')
  return [
    ...batch('faces', bodies, 'positions'),
    ...batch('edges', bodies, 'lines'),
    ...batch('curves', wireframes, 'lines'),
    ...batch('points', copies, 'points'),
  ]
}

function instancedFor(occurrences: number[]): BufferGeometry {
  const geometry = new InstancedBufferGeometry()
  geometry.instanceCount = occurrences.length
  return geometry.setAttribute('occurrence', new InstancedBufferAttribute(new Float32Array(occurrences), 1))
}

function labelled(copies: Copy[], source: Source, vertices: number): BufferGeometry {
  const labels = new Float32Array(vertices)
  let filled = 0
  for (const { shape, occurrence } of copies) labels.fill(occurrence, filled, (filled += shape[source].length / 3))
  return new BufferGeometry().setAttribute('occurrence', new BufferAttribute(labels, 1))
}

function partsOf(shape: SceneShape, source: Source): Float32Array {
  const { triangles, faceEnds, edgeEnds } = shape
  const parts = new Float32Array(shape[source].length / 3).fill(NO_PART)
  let at = 0
  if (source === 'positions') {
    for (const [face, end] of faceEnds.entries()) for (; at < 3 * end; at++) parts[triangles[at]] = face
  } else if (source === 'lines') {
    for (const [edge, end] of edgeEnds.entries()) parts.fill(faceEnds.length + edge, at, (at = 2 * end))
  }
  return parts
}

function joined(arrays: Float32Array[]): Float32Array {
  if (arrays.length === 1) return arrays[0]
  const all = new Float32Array(arrays.reduce((sum, { length }) => sum + length, 0))
  let filled = 0
  for (const array of arrays) {
    all.set(array, filled)
    filled += array.length
  }
  return all
}

function joinedTriangles(copies: Copy[]): Uint32Array {
  const all = new Uint32Array(copies.reduce((sum, { shape }) => sum + shape.triangles.length, 0))
  let filled = 0
  let firstVertex = 0
  for (const { shape } of copies) {
    for (const vertex of shape.triangles) all[filled++] = firstVertex + vertex
    firstVertex += shape.positions.length / 3
  }
  return all
}
