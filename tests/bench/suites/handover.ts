import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { HANDOVER_IDS } from '../../support/ids'
import { inputFolder, repeatedTo } from '../inputs'
import { measureCommand, measureJob } from '../processes'
import { count, heading, processRow, row, target, time } from '../report'

const CHECKS = ['schema', 'agreement-rules', 'agreements', 'requirements']
const MODELS = [
  ['revit-boiler-dhw-ifc4.ifc', 'ifc4.exp'],
  ['revit-mep-ifc2x3.ifc', 'ifc2x3.exp'],
  ['ddscad-heating-ifc2x3.ifc', 'ifc2x3.exp'],
]

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

export default function handover() {
  const ids = join(inputFolder(), 'handover.ids')
  writeFileSync(ids, HANDOVER_IDS)
  for (const [name, schema] of MODELS) {
    heading(`The agreements and three specifications on ${name}, repeated to 100 MB (median of 3)`)
    const path = repeatedTo(100e6, corpusPath('ifc-piping', name))
    const runs = [1, 2, 3].map(
      () => measureJob('check-costs', path, corpusPath('schemas', schema), ...CHECKS).result.costs,
    )
    const seconds = CHECKS.map((_, at) => median(runs.map((costs) => costs[at].seconds)))
    CHECKS.forEach((check, at) => row(check, time(seconds[at]), `${count(runs[0][at].findings)} findings`))
    target('agreements and requirements / schema', seconds.slice(1).reduce((sum, each) => sum + each) / seconds[0], 1)
    processRow('stepbench audit --ids, one run', measureCommand('audit', path, '--ids', ids))
  }
}
