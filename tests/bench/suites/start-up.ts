import { existsSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { measureBareNode, measureCommand, measureCommandWith, measureJob, medianRun, medianRuns } from '../processes'
import { count, heading, processRow, row, target, time } from '../report'

const RUNS = 9

export default function startUp() {
  smallFile('AP242', corpusPath('step', 'catia-ap242-tessellated.stp'))
  smallFile('IFC4', corpusPath('ifc-agreements', 'gem001', 'pass-gem001-beam_straight_i_shape_tessellated.ifc'))
  schemaLoading()
}

function smallFile(schema, path) {
  heading(`Validating ${basename(path)}, ${count(statSync(path).size)} bytes of ${schema} (median of ${RUNS})`)
  const build = process.env.STEPBENCH_OTHER_BUILD
  const hasOther = build !== undefined && existsSync(join(build, 'main', 'cli.js'))
  const [bare, ours, other] = medianRuns(
    RUNS,
    measureBareNode,
    () => measureCommand('validate', path),
    ...(hasOther ? [() => measureCommandWith({ build }, 'validate', path)] : []),
  )
  processRow('Node alone', bare)
  processRow('stepbench validate', ours, `${count(ours.result.files[0].instances)} instances`)
  if (!hasOther) return row('another build', 'NOT MEASURED: set STEPBENCH_OTHER_BUILD to its out folder')
  processRow('the other build', other)
  target('ours / the other build', ours.seconds / other.seconds, 0.5)
}

function schemaLoading() {
  heading('Loading ap242e1.exp, in a new process but without its start-up (median of 5)')
  const load = (how) => medianRun(5, () => measureJob('load-schema', corpusPath('schemas', 'ap242e1.exp'), how).result)
  const whole = load('whole')
  row('all parsed and resolved, as any other schema is', time(whole.seconds), `${count(whole.entities)} entities`)
  row('as a published one, whose parts wait until read', time(load('sound').seconds))
}
