import { counted } from '../../common/wording'
import { reachedSchemas } from '../reach'
import type { Schema } from '../schema'
import type { InterfaceSpecification } from '../syntax'
import { declarationOf, Graph } from './graph'

/** Schemas are opened, nearest to the root first, until the next would take the lines past this number. */
const MAX_LINKS = 40
const MAX_LISTED_NAMES = 6

/** The root and the schemas that it interfaces at any depth, with a line for each USE FROM and REFERENCE FROM. */
export function schemaLevel(root: Schema, expanded: ReadonlySet<string>): { graph: Graph; notes: string[] } {
  const reached = reachedSchemas(root)

  const opened = new Set([root])
  let links = 0
  for (const schema of reached) {
    links += schema.interfaced.length
    if (links <= MAX_LINKS || expanded.has(schema.name)) opened.add(schema)
  }

  const graph = new Graph()
  const shown = new Set([...opened].flatMap((schema) => [schema, ...schema.interfaced]))
  const closed = [...shown].filter((schema) => !opened.has(schema) && schema.syntax.interfaces.length > 0)
  for (const schema of shown) {
    const { name, source, syntax } = schema
    const declaration = declarationOf(source, syntax.name)
    graph.addBox({ id: name, kind: 'schema', name, declaration, hasMore: closed.includes(schema) })
  }
  for (const schema of opened) addInterfaces(graph, schema)

  const hidden = reached.size - shown.size
  const beyond = hidden > 0 ? `, which lead to ${counted(hidden, 'more schema')}` : ''
  return {
    graph,
    notes: closed.length > 0 ? [`Not shown: the interfaces of ${counted(closed.length, 'schema')}${beyond}.`] : [],
  }
}

function addInterfaces(graph: Graph, schema: Schema): void {
  const { name: from, source, syntax } = schema
  for (const { kind, schema: supplier } of syntax.interfaces) {
    const to = supplier.name
    const declaration = declarationOf(source, supplier)
    if (!graph.boxes.has(to)) graph.addBox({ id: to, kind: 'unknown', name: to, text: `${to}?`, declaration })
    const alike = syntax.interfaces.filter((other) => other.kind === kind && other.schema.name === to)
    const style = kind === 'use' ? 'thin' : 'dashed'
    graph.addLink({
      key: `${from} ${kind} ${to}`,
      kind: 'interface',
      style,
      from,
      to,
      label: itemLines(alike),
      declaration,
    })
  }
}

/** None where the whole schema is taken. */
function itemLines(specifications: readonly InterfaceSpecification[]): string[] {
  if (specifications.some(({ items }) => !items)) return []
  const lines = specifications
    .flatMap(({ items }) => items ?? [])
    .map(({ name, alias }) => (alias ? `${name.name} > ${alias.name}` : name.name))
  return lines.length > MAX_LISTED_NAMES
    ? [...lines.slice(0, MAX_LISTED_NAMES - 1), `… ${lines.length - MAX_LISTED_NAMES + 1} more`]
    : lines
}
