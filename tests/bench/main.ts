import { cpus, totalmem } from 'node:os'
import { basename } from 'node:path'
import { hasCorpus } from '../support/corpus-files'
import { removeInputs } from './inputs'

const suites = new Map(
  Object.entries(import.meta.glob('./suites/*.ts', { import: 'default' })).map(([path, load]) => [
    basename(path, '.ts'),
    load,
  ]),
)
const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...suites.keys()]
const unknown = wanted.find((name) => !suites.has(name))

if (!hasCorpus) refuse('The benchmarks need the corpus. Set STEPBENCH_CORPUS to its folder.')
if (unknown) refuse(`There is no suite "${unknown}". Choose from: ${[...suites.keys()].join(', ')}.`)

console.log(
  `Node ${process.versions.node}, ${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
)
try {
  for (const name of wanted) await (await suites.get(name)())()
} finally {
  removeInputs()
}

function refuse(message) {
  console.error(message)
  process.exit(2)
}
