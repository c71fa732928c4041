import { expect, test } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { compareOutcomes, findingsOf } from '@shared/audit/fixes/trial'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { pipeForm } from '@shared/piping/authoring/pipe-form'
import { Validator } from '@shared/rules/validator'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { addPipe, ap227File, expectDrawn } from '../support/pipes'
import { pipingFindings } from '../support/piping-findings'

function validatorOf(edition) {
  const file = `schemas/ap227e${edition}.exp`
  return new Validator(loadSchemas([{ file, text: corpusBytes(file).toString('latin1') }]).schemas[0])
}

describeCorpus('adding a pipe', () => {
  test.each([
    [1, null],
    [2, null],
    [2, 'L-1'],
  ])('two in a new file are valid in edition %i, with the line %s, and are drawn', async (edition, line) => {
    const first = addPipe(ap227File(), { line, material: 'ASTM A106 B' })
    const second = addPipe(first.file, {}, first.id)
    expect(second.network.model.connections).toHaveLength(1)
    for (const added of [first, second]) {
      expect(findingsOf(added.file, validatorOf(edition))).toEqual([])
      expect(pipingFindings(added.file).map(({ code }) => code)).toEqual(['open-end', 'open-end'])
      await expectDrawn(added)
    }
  })

  test('a new line breaks only the rules of edition 1 about segments', () => {
    const { file } = addPipe(ap227File(), { line: 'L-1' })
    expect(new Set(findingsOf(file, validatorOf(1)).map(({ rule }) => rule))).toEqual(
      new Set(['plant_line_segment_definition.wr4', 'plant_line_segment_termination.wr3']),
    )
  })

  test('the real export, whose declared feet are millimetres, gets no new finding', () => {
    const plant = readExchangeFile(corpusBytes('step/ap227-plant-piping.stp'))
    const [end] = pipeForm(plant, 505).openEnds.filter(({ isOfSelection }) => isOfSelection)
    const { file, network, pipe } = addPipe(plant, {}, 505)
    expect(network.matesOf(pipe.connectors[0])).toMatchObject([{ id: end.id }])
    expect(pipe.line.value).toBe(network.components.get(505).line.value)
    expect(pipe.length.value).toBeCloseTo(1000)
    expect(pipe).toMatchObject({ size: { value: '25A' }, outsideDiameter: { value: 34 } })
    const aboutNew = pipingFindings(file).filter(({ instance }) => file.rowOf(instance) >= plant.rowCount)
    expect(aboutNew.map(({ code }) => code)).toEqual(['open-end'])
    const validator = validatorOf(1)
    expect(compareOutcomes(findingsOf(plant, validator), findingsOf(file, validator)).added).toEqual([])
  })
})
