import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { unpack } from '@shared/part21/archives/container'
import loadOcct from 'occt-import-js'

const quiet = { print() {}, printErr() {} }
let occt = await loadOcct(quiet)
const files = {}
for (const path of process.argv.slice(2)) {
  const { bytes } = unpack(readFileSync(path))
  const started = performance.now()
  let imported = null
  try {
    imported = occt.ReadStepFile(bytes, null)
  } catch {
    // It is reported below, and the module cannot be used again.
  }
  const seconds = (performance.now() - started) / 1000
  const triangles = (imported?.meshes ?? []).reduce((sum, { index }) => sum + index.array.length / 3, 0)
  files[basename(path)] = { seconds, triangles, failed: !imported?.success }
  if (!imported) occt = await loadOcct(quiet)
}
console.log(JSON.stringify(files))
