// Runs the large chunks of the build from V8's bytecode, which Node 20 can do for scripts but not for modules.
// start-up.config.ts turns them into scripts. Without a cache that V8 accepts, they are compiled as usual.
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { Script } from 'node:vm'

const scriptsByCache = new Map<string, Script>()

/** The value of the script that lies beside a chunk. */
export function runScriptOf(chunkUrl: string): unknown {
  // A chunk's name holds a hash of its text, of which V8 itself checks only the length.
  const stem = fileURLToPath(chunkUrl).replace(/\.js$/, '')
  const filename = `${stem}.script.js`
  const cache = `${stem}.${process.versions.v8}-${process.platform}-${process.arch}.bin`
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData: readIfAny(cache) })
  scriptsByCache.set(cache, script)
  return script.runInThisContext()
}

/** For the build. A cache holds the functions that have been called so far. */
export function writeCaches(): void {
  for (const [cache, script] of scriptsByCache) writeFileSync(cache, script.createCachedData())
}

function readIfAny(path: string): Buffer | undefined {
  try {
    return readFileSync(path)
  } catch {
    return undefined
  }
}
