import { corpusPath, expectations } from '../../support/corpus-files'
import { occtImport } from '../peers'
import { measureJob } from '../processes'
import { count, heading, row, target, time } from '../report'

export default function meshing() {
  const names = expectations('step')
    .filter(({ area, volume, curveLength }) => area ?? volume ?? curveLength)
    .map(({ file }) => file)
  heading(`Reading and meshing the ${names.length} STEP files that have figures, in one process, without its start-up`)
  const totalOf = (label, { result }) => {
    const sum = (figure) => names.reduce((total, name) => total + result[name][figure], 0)
    row(label, time(sum('seconds')), `${count(sum('triangles'))} triangles`)
    return sum('seconds')
  }
  const ours = totalOf('Stepbench', measureJob('mesh', ...names.map((name) => corpusPath('step', name))))
  target('ours / occt-import-js', ours / totalOf('occt-import-js', occtImport()), 1 / 3)
}
