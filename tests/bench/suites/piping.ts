import { corpusPath } from '../../support/corpus-files'
import { repeated } from '../inputs'
import { measureCommand, medianRun } from '../processes'
import { count, heading, processRow, target } from '../report'

export default function piping() {
  heading('stepbench piping on ap227-plant-piping.stp, repeated under shifted ids (median of 3)')
  const runs = [1, 10, 100].map((times) => {
    const copy = repeated(corpusPath('step', 'ap227-plant-piping.stp'), times)
    const run = medianRun(3, () => measureCommand('piping', copy))
    processRow(`x ${times}`, run, `${count(run.result.components.length)} components`)
    return run.seconds
  })
  target('x 10 / x 1', runs[1] / runs[0], 15)
  target('x 100 / x 10', runs[2] / runs[1], 15)
}
