import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readIdsFile } from '@main/disk/read-ids-file'
import { Pipeline } from '@shared/audit/pipeline'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'

function resultOf(idsPath, ifcPath) {
  let ids
  try {
    ids = readIdsFile(corpusPath('ids', idsPath))
  } catch (error) {
    if (error.code === 'invalid-ids') return `refused: ${error.message}`
    throw error
  }
  const file = readExchangeFile(corpusBytes('ids', ifcPath))
  const [{ findings, requirements }] = new Pipeline('audit', null, { ids: [ids] }).run(file, {
    only: ({ name }) => name === 'requirements',
  })
  const passes = requirements.every(({ result }) => result === 'pass')
  expect(findings.map(({ impact }) => impact).includes('harmful'), idsPath).toBe(!passes)
  return passes ? 'pass' : 'fail'
}

describeCorpus('IDS', () => {
  test("gives the expected result for each of buildingSMART's pairs", () => {
    const rows = JSON.parse(corpusBytes('ids', 'expected.json').toString())
    const wrong = rows.flatMap(({ ids, ifc, result }) => {
      const found = resultOf(ids, ifc)
      return (result === 'invalid' ? found !== 'pass' : found === result) ? [] : `${ids}: ${found}`
    })
    expect(rows.length).toBeGreaterThan(200)
    expect(wrong).toEqual([])
  })

  test('reads and checks every published example', () => {
    const examples = readdirSync(corpusPath('ids', 'examples')).filter((name) => name.endsWith('.ids'))
    const results = examples.map((name) => resultOf(`examples/${name}`, 'examples/IDS_wooden-windows_IFC.ifc'))
    expect(results.filter((result) => result.startsWith('refused'))).toEqual([])
  })
})
