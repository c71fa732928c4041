import { counted, didYouMean, listed } from '../../common/wording'
import type { Diagram, DiagramScope } from '../../protocol/diagram'
import type { Named, Schema } from '../schema'
import { spellingOf } from '../spelling'
import { EntityLevel } from './entity-level'
import type { Graph } from './graph'
import { layOut } from './layout'
import { findNamed, idOf, isNamed, namedOf } from './named'
import { schemaLevel } from './schema-level'
import { Neighbours, Selection } from './selection'

/** The most declarations and attributes that can be read in one diagram, and laid out while the text is typed. */
const MAX_ITEMS = 250

interface Content {
  scope: DiagramScope
  graph: Graph
  notes: string[]
}

/** Draws a part of `root` in EXPRESS-G. Schemas with faults are drawn as far as they were read. */
export async function drawDiagram(schemas: readonly Schema[], root: Schema, scope: DiagramScope): Promise<Diagram> {
  const { graph, ...rest } = contentOf(schemas, root, scope)
  return { schema: root.name, ...rest, ...(await layOut(graph)) }
}

/** Why a name cannot be drawn, or nothing if it can. */
export function notDrawable(schemas: readonly Schema[], root: Schema, name: string): string | undefined {
  if (findNamed(schemas, root, name)) return undefined
  const names = [...root.scope].filter(([, declared]) => isNamed(declared)).map(([each]) => each)
  return `${root.name} has no entity or type ${name}.${didYouMean(name.toLowerCase(), names)}`
}

function contentOf(schemas: readonly Schema[], root: Schema, scope: DiagramScope): Content {
  const expanded = new Set(scope.expanded)
  if (scope.kind === 'schemas') return { scope, ...schemaLevel(root, expanded) }

  const neighbours = new Neighbours(schemas, root)
  const selection = new Selection(neighbours, expanded)
  const find = (name: string): Named | [] => findNamed(schemas, root, name) ?? []
  const notes: string[] = []
  if (scope.kind === 'whole') {
    selection.addWhole(namedOf(root), listedInInterfaces(root))
    if (selection.size > MAX_ITEMS) return insteadOfWhole(schemas, root, selection, scope.expanded)
    if (selection.size === 0) notes.push(`${root.name} declares no entity or type.`)
  } else {
    notes.push(...scope.entities.flatMap((name) => notDrawable(schemas, root, name) ?? []))
    notes.push(...addChosen(selection, scope.kind, [...new Set(scope.entities.flatMap(find))]))
  }
  for (const named of [...expanded].flatMap(find)) selection.expand(named)
  selection.joinUsers()
  const level = new EntityLevel(root, selection)
  return { scope, graph: level.graph, notes: [...notes, ...level.notes] }
}

/** Gives a note if there is no room for all. */
function addChosen(selection: Selection, kind: 'around' | 'exactly', chosen: readonly Named[]): string[] {
  const leftOut: string[] = []
  for (const named of chosen) {
    if (selection.size > MAX_ITEMS) leftOut.push(spellingOf(named))
    else if (kind === 'around') selection.addAround(named)
    else selection.addAlone(named)
  }
  if (kind === 'exactly') selection.joinShown()
  return leftOut.length > 0 ? [`The diagram is full without ${listed(leftOut, 'and')}.`] : []
}

/** The entity with the most neighbours is the likeliest way into a large schema. */
function insteadOfWhole(schemas: readonly Schema[], root: Schema, whole: Selection, expanded?: string[]): Content {
  const { neighbours, shown } = whole
  const entities = [...shown].filter(({ kind }) => kind === 'entity')
  const degree = (named: Named): number => neighbours.usersOf(named).length + neighbours.heirsOf(named).length
  const [centre] = (entities.length > 0 ? entities : [...shown]).sort((a, b) => degree(b) - degree(a))
  const content = contentOf(schemas, root, { kind: 'around', entities: [idOf(centre)], expanded })
  const size = `${counted(entities.length, 'entity', 'entities')} and ${counted(shown.size - entities.length, 'type')}`
  const note = `With ${size}, ${root.name} is too large to draw whole. This is the part around ${spellingOf(centre)}.`
  return { ...content, notes: [note, ...content.notes] }
}

function listedInInterfaces({ syntax, scope }: Schema): Named[] {
  const items = syntax.interfaces.flatMap(({ items }) => items ?? [])
  return items.map(({ name, alias }) => scope.get((alias ?? name).name)).filter(isNamed)
}
