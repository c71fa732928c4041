import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { kindOf } from '@shared/piping/model'
import { readPiping } from '@shared/piping/read-piping'
import { corpusBytes, describeCorpus, hasCorpus } from '../support/corpus'

const cases = hasCorpus ? JSON.parse(new TextDecoder().decode(corpusBytes('ifc-piping/expected.json'))) : []

describeCorpus('IFC piping', () => {
  test.for(cases)('$file gives its counts, and is drawn', async (expected) => {
    const file = readExchangeFile(corpusBytes(`ifc-piping/${expected.file}`))
    const { components, connections } = readPiping(file).model
    const count = (kind) => components.filter((component) => kindOf(component) === kind).length
    const counts = {
      file: expected.file,
      connections: connections.length,
      pipes: count('pipe'),
      valves: count('valve'),
    }
    expect(counts).toMatchObject(expected)

    await loadLibrariesFor(file)
    const { scene, findings } = buildScene(file)
    const drawn = new Set(scene.occurrences.map(({ product }) => product))
    expect(findings).toEqual([])
    expect(components.filter(({ id }) => !drawn.has(id))).toEqual([])
  })

  test.for(cases)('the shapes of $file give the lengths that it states', ({ file }) => {
    const pipesOf = (text) =>
      readPiping(readExchangeFile(Buffer.from(text, 'latin1'))).model.components.filter(
        (each) => kindOf(each) === 'pipe',
      )
    const text = corpusBytes(`ifc-piping/${file}`).toString('latin1')
    const unstated = pipesOf(text.replace(/IFC(PROPERTY\w+VALUE|QUANTITYLENGTH|DISTRIBUTIONPORT)\(/g, 'IFCHIDDEN('))
    const inferred = new Map(unstated.map(({ id, length }) => [id, length]))
    for (const { id, length } of pipesOf(text)) {
      expect(inferred.get(id).inferred).toMatch(/swept profile|mesh/)
      if (!length.inferred) expect(Math.abs(inferred.get(id).value - length.value)).toBeLessThan(1)
    }
  })
})
