import { isMainThread } from 'node:worker_threads'
import { fileURLToPath } from 'node:url'
import { readDataFile } from '@main/cli/engine/data-file'
import { startWorker } from '@main/workers/memory'
import { findSchema } from '@main/schemas/lookup'
import { loadSchema } from '@main/schemas/source'
import { Validator } from '@shared/rules/validator'

const EDITS = 41

// In a worker, for the stack and heap that the app gives validation.
if (isMainThread) {
  process.env.BENCH_FILE = process.argv[2]
  startWorker(fileURLToPath(import.meta.url))
} else console.log(JSON.stringify(measure(process.env.BENCH_FILE)))

function measure(path) {
  let file = readDataFile(path, {})
  const validator = new Validator(loadSchema(findSchema(file).source).schema)
  const full = secondsFor(() => validator.validate(file))
  const edits = []
  for (let edit = 0; edit < EDITS; edit++) {
    const typed = digitChangedFrom(file, Math.floor((file.rowCount * edit) / EDITS))
    edits.push(secondsFor(() => validator.validate((file = file.edited(typed)))))
  }
  return { full, edits: edits.sort((a, b) => a - b) }
}

/** Changes the first digit of the next real number. */
function digitChangedFrom(file, firstRow) {
  for (let row = firstRow; ; row = (row + 1) % file.rowCount) {
    const { start, end } = file.spanOf(row)
    const match = /(?<=[(,]-?)\d(?=\d*\.)/.exec(Buffer.from(file.bytes.subarray(start, end)).toString('latin1'))
    if (!match) continue
    const at = start + match.index
    return { start: at, end: at + 1, bytes: Buffer.from(String((Number(match[0]) + 1) % 10)) }
  }
}

function secondsFor(work) {
  const started = performance.now()
  work()
  return (performance.now() - started) / 1000
}
