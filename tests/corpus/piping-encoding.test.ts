import { expect, test } from 'vitest'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readPiping } from '@shared/piping/read-piping'
import { answersFor } from '../shared/piping/support'
import { corpusBytes, describeCorpus, expectations } from '../support/corpus'

describeCorpus('how piping is encoded', () => {
  test('the paper’s pipe takes its eight instances', () => {
    const piping = answersFor(readExchangeFile(corpusBytes('papers/pipe.stp')))
    const roots = piping.getTreeRows({ parent: null, offset: 0, limit: 9 })
    expect(roots.items).toMatchObject([{ label: 'No system', count: 1 }])
    const { values, records } = piping.encodingOf(0)
    const [{ text, paths }] = values
    expect(text).toBe('Pipe')
    expect(paths.map((path) => path.map(({ instance }) => instance))).toEqual([
      [0, 3, 2, 5, 6],
      [0, 7, 4, 1],
    ])
    expect(paths.map((path) => path.at(-1).lines.at(-1))).toEqual([
      "piping_component_class.name = 'pipe'",
      "product_context.name = 'plant item'",
    ])
    expect(records).toHaveLength(8)
  })

  const models = expectations('ifc-piping').map(({ file }) => `ifc-piping/${file}`)
  test.each(['step/ap227-plant-piping.stp', ...models])('no path in %s has a gap', (name) => {
    const file = readExchangeFile(corpusBytes(name))
    const piping = answersFor(file)
    const steps = readPiping(file).model.components.flatMap(({ id }) =>
      piping.encodingOf(id).values.flatMap(({ paths }) => paths.flat()),
    )
    expect(steps.length).toBeGreaterThan(0)
    expect(steps.filter(({ lines }) => lines.some((line) => line.endsWith(' …'))).slice(0, 3)).toEqual([])
  })
})
