import { expect, test } from 'vitest'
import { withEdits } from '@shared/part21/edit/change'
import { Fixer } from '@shared/audit/fixes/fixer'
import { buildScene } from '@shared/geometry/build-scene'
import { fromMatrix, pointFrom } from '@shared/common/frame'
import { add, boundsOf, distance, scale } from '@shared/common/vector'
import { measureScene, pointAt } from '@shared/geometry/mesh/measure'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { kindOf } from '@shared/piping/model'
import { readPiping } from '@shared/piping/read-piping'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { pipingFindings } from '../support/piping-findings'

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
    const codes = tally(pipingFindings(file).map(({ code }) => code))
    expect([codes['connection-gap'], codes['unit-contradicted'], codes['open-end'], codes['no-class']]).toEqual([
      undefined,
      1,
      111,
      8,
    ])
  })

  test('after the fix of its unit, its points span the stated box and each pipe ends at them', () => {
    const original = readExchangeFile(corpusBytes('step/ap227-plant-piping.stp'))
    const aboutFeet = pipingFindings(original).find(({ code }) => code === 'unit-contradicted')
    const file = withEdits(original, new Fixer(original, null).applyOne(aboutFeet, 'declare-unit').draft.edits())
    const network = readPiping(file)
    expect(tally(pipingFindings(file).map(({ code }) => code))).toEqual({ 'open-end': 111, 'no-class': 8 })
    const span = boundsOf(network.model.connectors.map(({ point }) => point.value)).flat()
    expect(span.map(Math.round)).toEqual([600, -4000, -133, 8980, 3600, 5757])

    const { scene } = buildScene(file)
    const unfixed = buildScene(original, { unitOf: unitOverrideFor }).scene
    expect(measureScene(unfixed)).toEqual(measureScene(scene))
    expect(readPiping(original).model.connectors).toEqual(network.model.connectors)
    const pipes = network.model.components.filter(
      (component) => kindOf(component) === 'pipe' && component.length.value > 0,
    )
    expect(pipes).toHaveLength(134)
    for (const pipe of pipes) {
      const [from, to] = network.connectorsOf(pipe).map(({ point }) => point.value)
      const { shape, matrix } = scene.occurrences.find(({ product }) => product === pipe.id)
      const { positions } = scene.shapes[shape]
      const vertices = Array.from({ length: positions.length / 3 }, (_, at) =>
        pointFrom(fromMatrix(matrix), pointAt(positions, at)),
      )
      for (const [end, other] of [
        [from, to],
        [to, from],
      ]) {
        const [least, most] = boundsOf(vertices.filter((vertex) => distance(vertex, end) < distance(vertex, other)))
        expect(distance(scale(add(least, most), 0.5), end), pipe.tag.value).toBeLessThan(0.5)
      }
    }
  })

  test("the paper's eight instances are one pipe", () => {
    const { components } = readPiping(readExchangeFile(corpusBytes('papers/pipe.stp'))).model
    expect(components).toMatchObject([
      { id: 0, tag: { value: 'test product' }, kind: { value: 'pipe', instance: 6, path: [3, 2, 5] } },
    ])
  })
})
