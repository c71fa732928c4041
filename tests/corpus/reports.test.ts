import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { channelsOf } from '@shared/geometry/mesh/colour'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readPiping } from '@shared/piping/read-piping'
import { corpusBytes, describeCorpus, expectations } from '../support/corpus'
import { boxOf } from '../support/geometry'

/**
 * Where the corpus's figure is against the standard. A grid placement with no PlacementRefDirection has its x axis along
 * the first grid axis, which here runs along y. The corpus leaves the column unturned.
 */
const CORRECTED = { 'ifc-grid-placement.ifc': { box: [2900, 4000, 0, 3000, 4100, 500] } }
/** Round solids lose up to 1% to their facets. The others are exact. */
const limitFor = (file) => (/swept-disk/.test(file) ? 0.01 : 1e-6)

describeCorpus('shapes after bug reports', () => {
  test.each(expectations('reports'))('$file has its figures, and no finding', async ({ file, ...given }) => {
    const { volume, ...expected } = { ...given, ...CORRECTED[file] }
    const data = readExchangeFile(corpusBytes('reports', file))
    await loadLibrariesFor(data)
    const { scene, findings } = buildScene(data)
    const [pipe] = readPiping(data).model.components
    const styles = scene.occurrences.flatMap(({ faceStyles = [] }) => faceStyles)
    const found = {
      box: boxOf(scene),
      colours: styles.map(({ colour }) => channelsOf(colour)).sort(),
      pipeLength: Number(pipe?.length.value.toFixed(3)),
      outsideDiameter: Number(pipe?.outsideDiameter.value.toFixed(3)),
    }
    expect({ ...found, findings }).toMatchObject({ ...expected, findings: [] })
    if (volume) expect(Math.abs(measureScene(scene).volume / volume - 1)).toBeLessThan(limitFor(file))
  })
})
