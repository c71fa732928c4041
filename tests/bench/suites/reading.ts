import { rmSync, statSync } from 'node:fs'
import { corpusPath } from '../../support/corpus-files'
import { repeatedTo } from '../inputs'
import { measureCommand, measureJob, medianRun, medianRuns } from '../processes'
import { count, heading, processRow, row, size, target, time } from '../report'

const RUNS = 5

export default function reading() {
  const source = corpusPath('ifc-piping', 'revit-boiler-dhw-ifc4.ifc')
  const ifc = repeatedTo(100e6, source)
  const bytes = statSync(ifc).size
  heading(`Reading an IFC file of ${size(bytes)} (median of ${RUNS})`)
  const [pass, peer, ours] = medianRuns(
    RUNS,
    () => measureJob('byte-pass', ifc),
    () => measureJob('web-ifc-open', ifc),
    () => measureCommand('info', ifc, '--quick'),
  )
  processRow('one pass over the bytes', pass, `${time(pass.result.seconds)} without start-up`)
  processRow('web-ifc OpenModel', peer)
  processRow('stepbench info --quick', ours, `${count(ours.result.instances)} instances`)
  // A virtual machine may have to get each page from its host first, which costs several times as much.
  const perFault = (1e6 * ours.systemSeconds) / ours.pageFaults
  row('its system time for each page fault', `${perFault.toFixed(1)} µs`, `${count(ours.pageFaults)} faults`)
  target('ours / web-ifc', ours.seconds / peer.seconds, 1 / 3)
  target('ours / one pass', ours.seconds / pass.seconds, 3)
  target('peak memory / file', ours.peakBytes / bytes, 4)
  const step = repeatedTo(100e6, corpusPath('step', 'as1-oc-214.stp'))
  processRow(
    `stepbench info --quick, on STEP of ${size(statSync(step).size)}`,
    medianRun(RUNS, () => measureCommand('info', step, '--quick')),
  )

  gigabyte(source, ours.seconds)
}

function gigabyte(source, secondsForATenth) {
  const path = repeatedTo(1e9, source)
  heading(`Reading an IFC file of ${size(statSync(path).size)} (median of 3)`)
  const ours = medianRun(3, () => measureCommand('info', path, '--quick'))
  processRow('stepbench info --quick', ours, `${count(ours.result.instances)} instances`)
  target('1 GB / 100 MB', ours.seconds / secondsForATenth, 15)
  rmSync(path)
}
