import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isMainThread } from 'node:worker_threads'
import { startWorker } from '@main/workers/memory'
import { readIds } from '@shared/audit/ids/read-ids'
import { Pipeline } from '@shared/audit/pipeline'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { HANDOVER_IDS } from '../../support/ids'

// Times some checks of the audit one after another. In a worker, for the stack and heap that the app gives them.
if (isMainThread) {
  process.env.BENCH_WORDS = JSON.stringify(process.argv.slice(2))
  startWorker(fileURLToPath(import.meta.url))
} else console.log(JSON.stringify({ costs: costsOf(JSON.parse(process.env.BENCH_WORDS)) }))

function costsOf([path, schemaPath, ...names]) {
  const [schema] = loadSchemas([{ file: schemaPath, text: readFileSync(schemaPath, 'latin1') }]).schemas
  const file = readExchangeFile(readFileSync(path))
  const validator = new Validator(schema, { incremental: false })

  return names.map((name) => {
    const started = performance.now()
    const settings = name === 'requirements' ? { ids: [readIds('handover.ids', HANDOVER_IDS)] } : {}
    const [result] = new Pipeline('audit', validator, settings).run(file, { only: (check) => check.name === name })
    if (result.skipped) throw new Error(`${name}: ${result.skipped}`)
    return { name, seconds: (performance.now() - started) / 1000, findings: result.findings.length }
  })
}
