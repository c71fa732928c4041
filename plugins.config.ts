import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import ts from 'typescript'
import type { Plugin, Rolldown } from 'vite'

/** web-ifc reads its binary from the folder that its code is in. */
export const webIfcBinary: Plugin = {
  name: 'web-ifc-binary',
  buildStart() {
    const source = readFileSync('node_modules/web-ifc/web-ifc-node.wasm')
    this.emitFile({ type: 'asset', fileName: 'chunks/web-ifc-node.wasm', source })
  },
}

/** The library's declarations, as one file. Its entry names no types but those of types.ts, which imports none. */
export function libraryDeclarations(): string {
  const parts = ['src-main/library/repository/types.ts', 'src-main/library/index.ts'].map(
    (path) => ts.transpileDeclaration(readFileSync(path, 'utf8'), {}).outputText,
  )
  return parts.join('').replace(/^(import|export) .* from '.*';\n/gm, '')
}

export const libraryTypes: Plugin = {
  name: 'library-types',
  buildStart() {
    this.emitFile({ type: 'asset', fileName: 'library.d.ts', source: libraryDeclarations() })
  },
}

/** What `stepbench validate` and `info` load: first of all, then on the main thread, and on a worker. */
const START_UP = {
  start: ['cli/main.ts'],
  command: ['cli/program.ts', 'cli/commands/validate.ts'],
  info: ['cli/commands/info.ts'],
  worker: ['worker.ts'],
  engine: ['cli/engine/validate-task.ts'],
}

/**
 * Node takes most of a millisecond for each module, and left alone the bundler makes a hundred of these. So a module's
 * chunk is named after the parts of the start-up that need it. Chunks that are made so cannot import each other in a circle.
 */
export function startUpChunks(): Rolldown.CodeSplittingGroup {
  let parts: [name: string, modules: Set<string>][] | undefined
  return {
    debugName: 'start-up',
    includeDependenciesRecursively: false,
    name(id, graph) {
      parts ??= Object.entries(START_UP).map(([name, roots]) => {
        const modules = new Set(roots.map((root) => resolve('src-main', root).replaceAll('\\', '/')))
        for (const module of modules)
          for (const next of graph.getModuleInfo(module)?.importedIds ?? []) modules.add(next)
        return [name, modules]
      })
      if (graph.getModuleInfo(id)?.isEntry) return null
      return parts.flatMap(([name, modules]) => (modules.has(id) ? name : [])).join('-') || null
    },
  }
}
