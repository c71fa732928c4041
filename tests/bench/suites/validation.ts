import { basename } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { corpusFiles, repeated } from '../inputs'
import { occtImport } from '../peers'
import { measureCommand, measureJob, medianRun } from '../processes'
import { count, heading, processRow, row, target, time } from '../report'

export default function validation() {
  afterAnEdit()
  growth()
  wholeCorpus()
}

function wholeCorpus() {
  const paths = corpusFiles('step')
  heading(`Validating ${paths.length} STEP files, with schema loading`)
  const ours = measureCommand('validate', ...paths)
  const checked = ours.result.files.filter(({ schema }) => schema !== null)
  const instances = checked.reduce((sum, file) => sum + file.instances, 0)
  processRow('stepbench validate', ours, `${count(instances)} instances in ${checked.length} files with a schema`)
  const peer = occtImport()
  const peerSeconds = checked.reduce((sum, { file }) => sum + peer.result[basename(file)].seconds, 0)
  row('occt-import-js, importing those with a schema', time(peerSeconds))
  target('ours / occt-import-js', ours.seconds / peerSeconds, 1)
}

function growth() {
  const path = corpusPath('step', 'as1-oc-214.stp')
  heading(`Validating ${basename(path)}, repeated under shifted ids (median of 3)`)
  const runs = [1, 10, 100].map((times) => {
    const copy = repeated(path, times)
    const run = medianRun(3, () => measureCommand('validate', copy))
    processRow(`x ${times}`, run, `${count(run.result.files[0].instances)} instances`)
    return run.seconds
  })
  target('x 10 / x 1', runs[1] / runs[0], 15)
  // Start-up and the schema hide much of the growth at the first step.
  target('x 100 / x 10', runs[2] / runs[1], 15)
}

function afterAnEdit() {
  const [largest] = corpusFiles('step')
  heading(`Revalidating ${basename(largest)} after a one-value edit`)
  const { full, edits } = measureJob('revalidate', largest).result
  const median = edits[edits.length >> 1]
  row('full run, without reading or schema loading', time(full))
  row(`after an edit, median of ${edits.length} places`, time(median), `slowest ${time(edits.at(-1))}`)
  target('median / full run', median / full, 1 / 20)
}
