import { expect } from 'vitest'
import { withEdits } from '@shared/part21/edit/change'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { fromMatrix, pointFrom } from '@shared/common/frame'
import { add, boundsOf, distance, scale } from '@shared/common/vector'
import { pointAt } from '@shared/geometry/mesh/measure'
import { planPipe } from '@shared/piping/authoring/add-pipe'
import { pipeForm } from '@shared/piping/authoring/pipe-form'
import { readPiping } from '@shared/piping/read-piping'
import { readRecords } from './exchange'

export const ap227File = (records = '') => readRecords(records, { schema: 'PLANT_SPATIAL_CONFIGURATION' })

export const openEnds = (...points) => points.map((point) => ({ point, mate: null }))

/** Adds the pipe that the form suggests for a selection, with some of its values changed. */
export function addPipe(original, changes = {}, selected = null) {
  const { edits, select: id } = planPipe(original, { ...pipeForm(original, selected).suggested, ...changes })
  const file = withEdits(original, edits)
  const network = readPiping(file)
  return { file, id, network, pipe: network.components.get(id) }
}

/** Each end of its mesh is centred on a connect point, and is as wide as the pipe. */
export async function expectDrawn({ file, id, network, pipe }) {
  await loadLibrariesFor(file)
  const { scene } = buildScene(file)
  const { shape, matrix } = scene.occurrences.find(({ product }) => product === id)
  const { positions } = scene.shapes[shape]
  const vertices = Array.from({ length: positions.length / 3 }, (_, at) =>
    pointFrom(fromMatrix(matrix), pointAt(positions, at)),
  )
  const points = network.connectorsOf(pipe).map(({ point }) => point.value)
  for (const [end, other] of [points, points.toReversed()]) {
    const ring = vertices.filter((vertex) => distance(vertex, end) < distance(vertex, other))
    const radii = ring.map((vertex) => distance(vertex, end))
    expect(distance(scale(add(...boundsOf(ring)), 0.5), end)).toBeLessThan(0.5)
    expect(Math.max(...radii)).toBeCloseTo(pipe.outsideDiameter.value / 2, 1)
    expect(Math.max(...radii) - Math.min(...radii)).toBeCloseTo(pipe.wall.value, 0)
  }
}
