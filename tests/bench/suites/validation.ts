import { basename } from 'node:path'
import { corpusFiles } from '../inputs'
import { occtImport } from '../peers'
import { measureCommand, measureJob } from '../processes'
import { count, heading, processRow, row, target, time } from '../report'

export default function validation() {
  afterAnEdit()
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

function afterAnEdit() {
  const [largest] = corpusFiles('step')
  heading(`Revalidating ${basename(largest)} after a one-value edit`)
  const { full, edits } = measureJob('revalidate', largest).result
  const median = edits[edits.length >> 1]
  row('full run, without reading or schema loading', time(full))
  row(`after an edit, median of ${edits.length} places`, time(median), `slowest ${time(edits.at(-1))}`)
  target('median / full run', median / full, 1 / 20)
}
