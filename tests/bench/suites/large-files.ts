import { rmSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { repeatedTo } from '../inputs'
import { measureCommand, measureCommandWith, medianRuns } from '../processes'
import { count, heading, processRow, size, target } from '../report'

const RUNS = 3
const STEP = corpusPath('step', 'as1-oc-214.stp')
const IFC = corpusPath('ifc-piping', 'revit-boiler-dhw-ifc4.ifc')
const CAPPED_HEAP = { nodeFlags: ['--max-old-space-size=2048'] }

export default function largeFiles() {
  for (const source of [STEP, IFC]) gigabyte(source, hundredMegabytes(source).seconds)
  // Harder cases: a finding for nearly every GlobalId, and heavier rules.
  hundredMegabytes(IFC, { keepsGlobalIds: true })
  hundredMegabytes(corpusPath('step', 'nist-ctc02-ap242e2.stp'))
  hundredMegabytes(corpusPath('step', 'solidworks-shredder-assembly.step'))
}

const described = ({ result }) =>
  `${count(result.files[0].instances)} instances, ${count(result.files[0].findings.length)} findings`

function hundredMegabytes(source, options = {}) {
  const path = repeatedTo(100e6, source, options)
  const bytes = statSync(path).size
  const ids = options.keepsGlobalIds ? ', GlobalIds and all' : ''
  heading(`Validating ${basename(source)}, repeated to ${size(bytes)}${ids} (median of ${RUNS})`)
  const [info, two, one] = medianRuns(
    RUNS,
    () => measureCommand('info', path, '--quick'),
    () => measureCommand('validate', path, '--jobs', '2'),
    () => measureCommand('validate', path, '--jobs', '1'),
  )
  rmSync(path)
  processRow('stepbench info --quick', info)
  compareThreads(one, two)
  target('two threads / info', two.seconds / info.seconds, 10)
  target('peak memory / file', two.peakBytes / bytes, 6)
  return two
}

function gigabyte(source, secondsForATenth) {
  const path = repeatedTo(1e9, source)
  heading(`Validating ${basename(source)}, repeated to ${size(statSync(path).size)}, with the heap capped at 2 GB`)
  const [two, one] = ['2', '1'].map((jobs) => measureCommandWith(CAPPED_HEAP, 'validate', path, '--jobs', jobs))
  rmSync(path)
  compareThreads(one, two)
  target('1 GB / 100 MB', two.seconds / secondsForATenth, 12)
}

function compareThreads(one, two) {
  if (JSON.stringify(one.result) !== JSON.stringify(two.result)) throw new Error('The findings depend on the threads.')
  processRow('stepbench validate, one thread', one, described(one))
  processRow('stepbench validate, two threads', two, 'the same findings')
  target('two threads / one', two.seconds / one.seconds, 1 / 1.6)
}
