import { rmSync, statSync } from 'node:fs'
import { corpusPath } from '../../support/corpus-files'
import { repeatedTo } from '../inputs'
import { measureCommand, measureJob, medianRun } from '../processes'
import { count, heading, processRow, row, size, target, time } from '../report'

const RUNS = 5
/** In seconds, measured together on one machine: a pass over 100 MB, and STEPcode's checker on ap242e1.exp. */
const REFERENCE = { bytePass: 0.22, stepcode: 0.26 }

export default function reading() {
  const source = corpusPath('ifc-piping', 'revit-boiler-dhw-ifc4.ifc')
  const ifc = repeatedTo(100e6, source)
  const bytes = statSync(ifc).size
  heading(`Reading an IFC file of ${size(bytes)} (median of ${RUNS})`)
  const pass = medianRun(RUNS, () => measureJob('byte-pass', ifc))
  const peer = medianRun(RUNS, () => measureJob('web-ifc-open', ifc))
  const ours = medianRun(RUNS, () => measureCommand('info', ifc))
  processRow('one pass over the bytes', pass, `${time(pass.result.seconds)} without start-up`)
  processRow('web-ifc OpenModel', peer)
  processRow('stepbench info', ours, `${count(ours.result.instances)} instances`)
  target('ours / web-ifc', ours.seconds / peer.seconds, 1 / 3)
  target('ours / one pass', ours.seconds / pass.seconds, 3)
  target('peak memory / file', ours.peakBytes / bytes, 4)
  const step = repeatedTo(100e6, corpusPath('step', 'as1-oc-214.stp'))
  processRow(
    `stepbench info, on STEP of ${size(statSync(step).size)}`,
    medianRun(RUNS, () => measureCommand('info', step)),
  )

  gigabyte(source, ours.seconds)
  schema((pass.result.seconds * 100e6) / bytes)
}

function gigabyte(source, secondsForATenth) {
  const path = repeatedTo(1e9, source)
  heading(`Reading an IFC file of ${size(statSync(path).size)} (median of 3)`)
  const ours = medianRun(3, () => measureCommand('info', path))
  processRow('stepbench info', ours, `${count(ours.result.instances)} instances`)
  target('1 GB / 100 MB', ours.seconds / secondsForATenth, 15)
  rmSync(path)
}

function schema(bytePass) {
  heading(`Parsing and resolving ap242e1.exp, in a new process but without its start-up (median of ${RUNS})`)
  const { seconds, entities } = medianRun(
    RUNS,
    () => measureJob('load-schema', corpusPath('schemas', 'ap242e1.exp')).result,
  )
  const stepcode = (REFERENCE.stepcode * bytePass) / REFERENCE.bytePass
  row('Stepbench', time(seconds), `${count(entities)} entities`)
  row("STEPcode's C checker, scaled by the pass over the bytes", time(stepcode))
  target('ours / STEPcode', seconds / stepcode, 2)
}
