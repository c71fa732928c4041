// npm run fuzz -- [minutes] [seed]. Seeds count up from the first, so 0 minutes runs just that one.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { failureOf } from './cases'

const FAILURES = 'test-results/fuzz-failures'

const [minutes = 1, firstSeed = Math.floor(Math.random() * 1e9)] = process.argv.slice(2).map(Number)
if (!(minutes >= 0 && Number.isInteger(firstSeed) && firstSeed >= 0)) {
  console.error('Usage: npm run fuzz -- [minutes] [seed]')
  process.exit(2)
}

console.log(`Fuzzing for ${minutes} min from seed ${firstSeed}.`)
const deadline = Date.now() + minutes * 60_000
let [seed, failures] = [firstSeed, 0]
do {
  const failure = await failureOf(seed++)
  if (!failure) continue
  failures++
  const path = join(FAILURES, failure.name)
  mkdirSync(FAILURES, { recursive: true })
  writeFileSync(path, failure.input)
  console.error(`${path} fails. To repeat it: npm run fuzz -- 0 ${failure.seed}\n${failure.error.stack}\n`)
} while (Date.now() < deadline)
console.log(`${failures} of ${seed - firstSeed} cases failed.`)
process.exitCode = failures > 0 ? 1 : 0
