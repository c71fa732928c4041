import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isMainThread } from 'node:worker_threads'
import { readDataFile } from '@main/cli/engine/data-file'
import { startWorker } from '@main/workers/memory'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { measureScene } from '@shared/geometry/mesh/measure'

// In a worker, for the heap that the app gives meshing.
if (isMainThread) {
  process.env.BENCH_FILES = JSON.stringify(process.argv.slice(2))
  startWorker(fileURLToPath(import.meta.url))
} else {
  const files = {}
  for (const path of JSON.parse(process.env.BENCH_FILES)) {
    const started = performance.now()
    const file = readDataFile(path, {})
    const reading = performance.now() - started
    // Loading WebAssembly is start-up, for the peers too.
    await loadLibrariesFor(file)
    const loaded = performance.now()
    const { scene } = buildScene(file)
    files[basename(path)] = {
      seconds: (reading + performance.now() - loaded) / 1000,
      triangles: measureScene(scene).triangles,
    }
  }
  console.log(JSON.stringify(files))
}
