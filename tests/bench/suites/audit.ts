import { basename } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { corpusFiles, prism, repeated } from '../inputs'
import { occtImport } from '../peers'
import { measureCommand, medianRun } from '../processes'
import { count, heading, processRow, row, target, time } from '../report'

export default function audit() {
  growth('a prism, whose faces are all in one shell', [200, 2000, 20_000], (faces) => [
    `${count(faces)} faces`,
    prism(faces),
  ])
  const path = corpusPath('step', 'as1-oc-214.stp')
  growth(`${basename(path)}, repeated under shifted ids`, [1, 10, 100], (times) => [
    `x ${times}`,
    repeated(path, times),
  ])
  wholeCorpus()
}

function wholeCorpus() {
  const paths = corpusFiles('step')
  heading(`Auditing ${paths.length} STEP files, with schema loading`)
  const ours = measureCommand('audit', ...paths)
  const audited = ours.result.files.filter(({ verdict }) => verdict !== null)
  const withSchema = audited.filter(({ schema }) => schema !== null)
  processRow('stepbench audit', ours, `${audited.length} files, ${withSchema.length} with a schema`)
  const peer = occtImport()
  const peerSeconds = audited.reduce((sum, { file }) => sum + peer.result[basename(file)].seconds, 0)
  row('occt-import-js, importing the same on one thread', time(peerSeconds))
  target('ours / occt-import-js', ours.seconds / peerSeconds, 0.5)
  row('our CPU time / occt-import-js', (ours.cpuSeconds / peerSeconds).toPrecision(3))
}

/** Each size is ten times the last. Start-up and the schema hide much of the growth at the first step. */
function growth(subject, sizes, inputOf) {
  heading(`Auditing ${subject} (median of 3)`)
  const runs = sizes.map(inputOf).map(([label, path]) => {
    const run = medianRun(3, () => measureCommand('audit', path))
    const [{ instances, verdict, error }] = run.result.files
    if (error) throw new Error(error.message)
    processRow(label, run, `${count(instances)} instances`, verdict)
    return { label, seconds: run.seconds }
  })
  for (const [at, { label, seconds }] of runs.slice(1).entries())
    target(`${label} / ${runs[at].label}`, seconds / runs[at].seconds, 15)
}
