import type { RuleNode } from './tree'

/** Stepping into functions and members has no end of its own. */
const MAX_NODES = 300

/** How far undeclared names stand in the way of satisfying a violated rule. */
export interface Barred {
  /** The types and roles that the failing conditions need, and that the schema lacks. */
  names: string[]
  /** Whether some other failing condition could be met. */
  hasOpenWay: boolean
}

/** Gives the undeclared names that keep a condition from ever having the value that is wanted. */
export type BarringNames = (condition: NonNullable<RuleNode['condition']>) => string[]

/** Follows the blame from a violated rule down to the conditions that failed. */
export function barredIn(roots: readonly RuleNode[], barringNames: BarringNames): Barred {
  let budget = MAX_NODES
  const below = (nodes: readonly RuleNode[]): Barred[] => {
    const blamed = nodes.filter(({ isBlamed }) => isBlamed)
    // One member stands for the others.
    return (blamed[0]?.role === 'member' ? blamed.slice(0, 1) : blamed).flatMap(waysOf)
  }
  const waysOf = ({ condition, children }: RuleNode): Barred[] => {
    if (budget-- <= 0) return [{ names: [], hasOpenWay: true }]
    const names = condition ? barringNames(condition) : []
    if (names.length > 0) return [{ names, hasOpenWay: false }]
    const inner = below(children?.() ?? [])
    if (inner.length > 0 || !condition) return inner
    // `NOT a OR b` says when b is needed. Ceasing to be what the rule is about is no way to satisfy it.
    const { expression, wanted } = condition
    const isPremise = wanted === (expression.kind === 'binary' && expression.operator === '<>')
    return [{ names: [], hasOpenWay: !isPremise }]
  }
  const ways = below(roots)
  return { names: [...new Set(ways.flatMap(({ names }) => names))], hasOpenWay: ways.some((way) => way.hasOpenWay) }
}
