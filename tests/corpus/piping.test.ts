import { expect, test } from 'vitest'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { kindOf } from '@shared/piping/model'
import { pipingFindings, readPiping } from '@shared/piping/read-piping'
import { corpusBytes, describeCorpus } from '../support/corpus'

const tally = (words) => words.reduce((counts, word) => ({ ...counts, [word]: (counts[word] ?? 0) + 1 }), {})

describeCorpus('AP227 piping', () => {
  test('the real export gives the figures of an independent script', () => {
    const file = readExchangeFile(corpusBytes('step/ap227-plant-piping.stp'))
    const network = readPiping(file)
    const { components, lines, connectors, connections } = network.model
    expect(tally(components.map(kindOf))).toEqual({
      pipe: 135,
      flange: 84,
      elbow: 47,
      valve: 42,
      tee: 19,
      reducer: 2,
      olet: 2,
      fitting: 1,
      other: 8,
    })
    expect([lines, connectors, connections, network.openEnds()].map(({ length }) => length)).toEqual([
      31, 595, 242, 111,
    ])
    expect(components.filter((component) => component.connectors.length === 0)).toHaveLength(51)
    const pipes = components.filter((component) => kindOf(component) === 'pipe')
    expect(pipes.reduce((sum, { length }) => sum + length.value, 0)).toBeCloseTo(85_993.7, 1)
    expect(components.find((component) => kindOf(component) === 'fitting').subkind.value).toBe('cap')
    expect(lines[0]).toMatchObject({ id: 94, name: 'NFA191S' })
    expect(network.components.get(420)).toMatchObject({
      tag: { value: 'NSL111-i-000014', instance: 418 },
      size: { value: '25A', instance: 427 },
      outsideDiameter: { value: 34, instance: 434 },
      angle: { value: expect.closeTo(90), instance: 465 },
      connectors: [443, 444],
    })
    const codes = tally(pipingFindings(file, network).map(({ code }) => code))
    expect([codes['connection-gap'], codes['unit-contradicted'], codes['open-end'], codes['no-class']]).toEqual([
      undefined,
      1,
      111,
      8,
    ])
  })

  test("the paper's eight instances are one pipe", () => {
    const { components } = readPiping(readExchangeFile(corpusBytes('papers/pipe.stp'))).model
    expect(components).toMatchObject([
      { id: 0, tag: { value: 'test product' }, kind: { value: 'pipe', instance: 6, path: [3, 2, 5] } },
    ])
  })
})
