import { rmSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { repeatedTo } from '../inputs'
import { measureCommand, measurePython, medianRuns } from '../processes'
import { count, heading, processRow, row, size, target, time } from '../report'

const RUNS = 3

/** The first file of each is also repeated to a large one, of a size that the peer gets through in half a minute. */
const PEERS = [
  {
    name: 'IfcOpenShell',
    job: 'validate with EXPRESS rules',
    variable: 'STEPBENCH_IFCOPENSHELL_PYTHON',
    script: 'ifcopenshell_validate',
    files: ['ifc-piping/revit-boiler-dhw-ifc4.ifc', 'ifc-piping/ddscad-heating-ifc2x3.ifc'],
    largeBytes: 10e6,
  },
  {
    name: 'OCCT',
    job: 'ReadFile alone',
    variable: 'STEPBENCH_OCCT_PYTHON',
    script: 'occt_read',
    files: ['step/as1-oc-214.stp', 'step/creo-ap242-pmi.stp'],
    largeBytes: 100e6,
  },
]

export default function peers() {
  for (const peer of PEERS) {
    const python = process.env[peer.variable]
    if (!python) {
      heading(`Validating beside ${peer.name}`)
      row(peer.name, `NOT MEASURED: set ${peer.variable} to a Python that has it`)
      continue
    }
    const paths = peer.files.map((file) => corpusPath(file))
    const large = repeatedTo(peer.largeBytes, paths[0])
    for (const path of [...paths, large]) compare(peer, python, path)
    rmSync(large)
  }
}

function compare({ name, job, script }, python, path) {
  heading(`Validating ${basename(path)}, ${size(statSync(path).size)}, beside ${name} (median of ${RUNS})`)
  let runs
  try {
    runs = medianRuns(
      RUNS,
      () => measurePython(python, script, path),
      () => measureCommand('validate', path),
    )
  } catch (error) {
    return row(name, `NOT MEASURED: ${error.message}`)
  }
  const [peer, ours] = runs
  processRow(`${name} ${peer.result.version}, ${job}`, peer, `${time(peer.result.seconds)} without start-up`)
  processRow('stepbench validate', ours, `${count(ours.result.files[0].instances)} instances`)
  target(`ours / ${name}`, ours.seconds / peer.seconds, 1)
}
