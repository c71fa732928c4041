// How the main build is cut up and cached, so that a command starts quickly.
import { execFileSync } from 'node:child_process'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseSync, Visitor, type Plugin, type Rolldown } from 'vite'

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
        const modules = new Set(roots.map(moduleId))
        for (const module of modules)
          for (const next of graph.getModuleInfo(module)?.importedIds ?? []) modules.add(next)
        return [name, modules]
      })
      if (graph.getModuleInfo(id)?.isEntry) return null
      return parts.flatMap(([name, modules]) => (modules.has(id) ? name : [])).join('-') || null
    },
  }
}

const moduleId = (path: string): string => resolve('src-main', path).replaceAll('\\', '/')

/** A smaller chunk is compiled as quickly as two more files are read. */
const MIN_CACHED_LENGTH = 50_000

/** Makes scripts of the start-up's large chunks, and saves their bytecode after a first run. See src-main/code-cache.ts. */
export const codeCache: Plugin = {
  name: 'code-cache',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk' || chunk.code.length < MIN_CACHED_LENGTH) continue
      if (!chunk.name.split('-').every((part) => part in START_UP)) continue
      const { stub, script } = asScript(chunk.fileName, chunk.code)
      chunk.code = stub
      this.emitFile({ type: 'asset', fileName: chunk.fileName.replace(/\.js$/, '.script.js'), source: script })
    }
  },
  writeBundle({ dir = '' }, bundle) {
    const urlOf = (path: string): string => {
      const chunk = Object.values(bundle).find(
        (each) => each.type === 'chunk' && each.facadeModuleId === moduleId(path),
      )
      return pathToFileURL(join(dir, chunk.fileName)).href
    }
    const urls = ['cli/program.ts', 'cli/engine/validate-task.ts', 'code-cache.ts'].map(urlOf)
    execFileSync(process.execPath, ['scripts/warm-up.js', ...urls], { stdio: ['ignore', 'ignore', 'inherit'] })
  },
}

/** A function from the chunk's imports to its exports, and a module that calls it in the chunk's place. */
function asScript(fileName: string, code: string): { stub: string; script: string } {
  const { program } = parseSync(fileName, code)
  const [imports, parameters, exported, edits] = [[], [], [], []]
  new Visitor({
    ImportDeclaration({ start, end, specifiers }) {
      imports.push(code.slice(start, end))
      parameters.push(...specifiers.map(({ local }) => local.name))
      edits.push({ start, end, text: '' })
    },
    ExportNamedDeclaration({ start, end, specifiers }) {
      exported.push(...specifiers)
      edits.push({ start, end, text: '' })
    },
    ImportExpression: ({ start }) => edits.push({ start, end: start + 'import'.length, text: '$import' }),
    MetaProperty: ({ start, end, meta }) => meta.name === 'import' && edits.push({ start, end, text: '$meta' }),
  }).visit(program)

  let body = code
  for (const { start, end, text } of edits.reverse()) body = body.slice(0, start) + text + body.slice(end)
  // The values are passed once, which would not do for an `export let`. The lint forbids those.
  const results = exported.map(({ local }) => local.name).join(', ')
  const stub = [
    ...imports,
    "import { runScriptOf as $run } from '../code-cache.js'",
    `const [${results}] = $run(import.meta.url)((path) => import(path), import.meta, ${parameters.join(', ')})`,
    `export { ${exported.map(({ start, end }) => code.slice(start, end)).join(', ')} }`,
  ].join('\n')
  return {
    stub,
    script: `(function ($import, $meta, ${parameters.join(', ')}) { 'use strict';${body}\nreturn [${results}] })`,
  }
}
