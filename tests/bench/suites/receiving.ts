import { join } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { inputFolder } from '../inputs'
import { measureCommand, measurePython, medianRun } from '../processes'
import { count, heading, processRow, row } from '../report'

const RUNS = 3

export default function receiving() {
  const python = process.env.STEPBENCH_OCCT_PYTHON
  for (const name of ['as1-oc-214.stp', 'solidworks-shredder-assembly.step']) {
    heading(`What the receiver of ${name} asks (median of ${RUNS})`)
    const path = corpusPath('step', name)
    const run = (...words) => medianRun(RUNS, () => measureCommand(...words))
    const volumeText = (volume) => `${count(Math.round(volume))} mm³`

    const parts = run('parts', path)
    processRow('stepbench parts', parts, volumeText(parts.result.totals.volume))
    const occt = python && medianRun(RUNS, () => measurePython(python, 'occt_volume', path))
    if (occt) processRow('OCCT, reading and one total volume', occt, volumeText(occt.result.volume))
    else row('OCCT', 'NOT MEASURED: set STEPBENCH_OCCT_PYTHON to a Python that has it')

    const [copy, part] = ['copy.stp', 'part.stp'].map((file) => join(inputFolder(), file))
    processRow('stepbench info', run('info', path, '--schema', corpusPath('schemas', 'ap214e3.exp')))
    processRow('stepbench extract', run('extract', path, `#${parts.result.parts[0].id}`, '-o', part))
    processRow('stepbench anonymize', run('anonymize', path, '-o', copy))
    processRow('stepbench diff, with that copy', run('diff', path, copy))
  }
}
