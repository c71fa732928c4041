import type { Doc } from 'prettier'
import { builders, printer } from 'prettier/doc'

export type { Doc }
export const { breakParent, group, hardline, indent, join, line, lineSuffix, literalline, softline } = builders

const WIDTH = 100

export function laidOut(doc: Doc): string {
  return printer.printDocToString(doc, { printWidth: WIDTH, tabWidth: 2, useTabs: false }).formatted
}

/** On one line if they fit, and else each on its own. */
export function bracketed(items: Doc[], separator = ',', [open, close] = '()', remark: Doc = ''): Doc {
  return items.length === 0
    ? open + close
    : group([open, remark, indent([softline, join([separator, line], items)]), close])
}

/** Each on a new line, one step in. */
export function block(lines: Doc[]): Doc {
  return indent(lines.map((each) => [hardline, each]))
}

/** The neighbours that share something, as `a, b : REAL` share their type. */
export function runsOf<Item>(items: readonly Item[], shared: (item: Item) => unknown): Item[][] {
  const runs: Item[][] = []
  items.forEach((item, at) => {
    if (at > 0 && shared(item) === shared(items[at - 1])) runs[runs.length - 1].push(item)
    else runs.push([item])
  })
  return runs
}
