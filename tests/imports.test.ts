import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { dependenciesFirst } from '@shared/common/chains'

/** The modules whose values a module imports. Imports of types alone are gone before anything runs. */
function importsOf(path) {
  return [...readFileSync(path, 'utf8').matchAll(/^(?:import|export) (?!type )[^'=(]*?'(\.[^']*)'$/gm)].map(
    ([, name]) => `${resolve(dirname(path), name)}.ts`,
  )
}

test.each(['src-shared', 'src-main', 'src-renderer'])('no modules of %s import each other', (folder) => {
  const paths = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))
  const graph = new Map(paths.map((name) => resolve(join(folder, name))).map((path) => [path, importsOf(path)]))
  const order = dependenciesFirst(graph.keys(), (path) => graph.get(path) ?? [])
  const places = new Map(order.map((path, at) => [path, at]))
  const edges = [...graph].flatMap(([path, imports]) => imports.map((other) => [path, other]))
  expect(edges.length).toBeGreaterThan(100)
  expect(edges.filter(([path, other]) => places.get(other) >= places.get(path))).toEqual([])
})
