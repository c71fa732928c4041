import { rmSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { compareElements } from '../ifc-agreement'
import { ifcFiles, inputFolder, repeatedTo } from '../inputs'
import { measureCommand, measureJob, medianRuns } from '../processes'
import { count, heading, processRow, row, size, target, time } from '../report'

const RUNS = 3
const LARGE_BYTES = 60e6

export default function ifcMeshing() {
  const models = [...ifcFiles('ifc-piping'), ...ifcFiles(join('ids', 'examples'))]
  wholeProcesses(models)
  inOneProcess(models)
  largeFile(corpusPath('ifc-piping', 'revit-boiler-dhw-ifc4.ifc'))
  compareElements()
}

/** Ours also writes a GLB, which holds each shape once. */
const sideBySide = (runs, path) =>
  medianRuns(
    runs,
    () => measureCommand('mesh', path, '-o', join(inputFolder(), 'mesh.glb')),
    () => measureJob('web-ifc-mesh', path),
  )

function wholeProcesses(models) {
  heading(`Reading and meshing each IFC model: stepbench mesh, then web-ifc, as whole processes (median of ${RUNS})`)
  totals(models, (path) => {
    const [ours, peer] = sideBySide(RUNS, path)
    return [
      { seconds: ours.seconds, triangles: ours.result.triangles },
      { seconds: peer.seconds, triangles: peer.result[basename(path)].triangles },
    ]
  })
}

function inOneProcess(models) {
  heading(`The same, all in one process for each, without its start-up (median of ${RUNS})`)
  const runs = medianRuns(
    RUNS,
    () => measureJob('mesh', ...models),
    () => measureJob('web-ifc-mesh', ...models),
  )
  totals(models, (path) => runs.map(({ result }) => result[basename(path)]))
}

/** `measure` gives our figures and then the peer's. */
function totals(models, measure) {
  const sums = [0, 0]
  for (const path of models) {
    const both = measure(path)
    both.forEach(({ seconds }, at) => (sums[at] += seconds))
    row(basename(path), ...both.map(({ seconds, triangles }) => `${time(seconds)} for ${count(triangles)} triangles`))
  }
  row('All', ...sums.map(time))
  target('ours / web-ifc', sums[0] / sums[1], 1)
}

function largeFile(source) {
  const path = repeatedTo(LARGE_BYTES, source)
  heading(`Reading and meshing ${basename(source)}, repeated to ${size(statSync(path).size)} (median of ${RUNS})`)
  const [ours, peer] = sideBySide(RUNS, path)
  rmSync(path)
  processRow('stepbench mesh', ours, `${count(ours.result.triangles)} triangles`)
  processRow('web-ifc', peer, `${count(peer.result[basename(path)].triangles)} triangles`)
  target('ours / web-ifc', ours.seconds / peer.seconds, 1)
  target('peak memory, ours / web-ifc', ours.peakBytes / peer.peakBytes, 1)
}
