import type { Entity } from '../express/schema'
import type { SupertypeExpression } from '../express/syntax'
import type { Graph, Trunk } from './graph'
import { idOf, type Named } from './named'

/** A subtype's key, or a fork. ANDOR, which is also what holds where nothing is said, has no mark. */
type Branch = string | { mark: string | null; branches: Branch[] }

const MARKS = { oneof: '1', and: '&', andor: null }

/** Draws the thick trees from a supertype to those of its subtypes that are shown. */
export function addInheritance(graph: Graph, supertype: Entity, shown: ReadonlySet<Named>): void {
  const subtypes = new Set(supertype.subtypes.filter((subtype) => shown.has(subtype)).map(idOf))
  const trees = distinct(supertype.subtypeExpressions.flatMap((each) => branchesOf(each, subtypes, null)))
  const marked = trees.filter((tree) => typeof tree !== 'string')
  const placed = new Set(marked.flatMap(leavesOf))
  const from = idOf(supertype)
  marked.forEach((tree, index) =>
    addTree(graph, from, { key: `${from} tree ${index}`, mark: tree.mark }, tree.branches),
  )
  const free = [...subtypes].filter((subtype) => !placed.has(subtype))
  addTree(graph, from, plainTrunk(from), free)
}

export function plainTrunk(from: string): Trunk {
  return { key: `${from} tree`, mark: null }
}

function addTree(graph: Graph, from: string, trunk: Trunk, branches: readonly Branch[]): void {
  branches.forEach((branch, index) => {
    const to = typeof branch === 'string' ? branch : `${trunk.key}.${index}`
    graph.addLink({ kind: 'inheritance', style: 'thick', from, to, trunk })
    if (typeof branch === 'string') return
    graph.forks.add(to)
    addTree(graph, to, { key: `${to} tree`, mark: branch.mark }, branch.branches)
  })
}

/** Prunes what is not shown. A fork is dropped if one branch is left, or if it has the mark of the fork above. */
function branchesOf(expression: SupertypeExpression, subtypes: ReadonlySet<string>, above: string | null): Branch[] {
  if (expression.kind === 'subtype') {
    return expression.target && subtypes.has(idOf(expression.target)) ? [idOf(expression.target)] : []
  }
  const mark = MARKS[expression.kind]
  const branches = expression.operands.flatMap((operand) => branchesOf(operand, subtypes, mark))
  if (mark === above || branches.length === 0) return branches
  if (branches.length > 1) return [{ mark, branches }]
  const [only] = branches
  return typeof only !== 'string' && only.mark === above ? only.branches : branches
}

/** Constraints that differ only in what is not shown come to the same tree. */
function distinct(branches: Branch[]): Branch[] {
  return [...new Map(branches.map((branch) => [JSON.stringify(branch), branch])).values()]
}

function leavesOf(branch: Branch): string[] {
  return typeof branch === 'string' ? [branch] : branch.branches.flatMap(leavesOf)
}
