import { readFileSync } from 'node:fs'
import { readDataFile } from '@main/cli/engine/data-file'
import { fromMatrix, pointFrom } from '@shared/common/frame'
import { groupedBy } from '@shared/common/grouped'
import { boundsOf } from '@shared/common/vector'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { measureScene } from '@shared/geometry/mesh/measure'
import { vectorsOf } from '@shared/geometry/mesh/exact-mesh'

// For each file of a list, the box and the volume of each element that is drawn, in millimetres.

const files = {}
for (const path of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  try {
    files[path] = await elementsOf(readDataFile(path, {}))
  } catch (error) {
    if (!error.code) throw error
    files[path] = {}
  }
}
console.log(JSON.stringify(files))

async function elementsOf(file) {
  await loadLibrariesFor(file)
  const { scene } = buildScene(file, { aids: true })
  const { shapes, occurrences, layers } = scene
  const isBody = ({ aid, layers: on }) => !aid || on.some((at) => layers[at].name === 'Spaces')
  const bodies = occurrences.filter((each) => isBody(each) && shapes[each.shape].triangles.length > 0)
  const figuresOf = (placed) => {
    const corners = placed.flatMap(({ shape, matrix }) => {
      const frame = fromMatrix(matrix)
      return vectorsOf(shapes[shape].positions).map((point) => pointFrom(frame, point))
    })
    const alone = placed.map((each, shape) => ({ ...each, shape, aid: undefined }))
    const { volume } = measureScene({ ...scene, shapes: placed.map(({ shape }) => shapes[shape]), occurrences: alone })
    return { box: boundsOf(corners).flat(), volume }
  }
  return Object.fromEntries(
    Array.from(
      groupedBy(bodies, ({ product }) => product),
      ([id, placed]) => [id, figuresOf(placed)],
    ),
  )
}
