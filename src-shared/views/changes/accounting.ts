import { groupedBy } from '../../common/grouped'
import type { Graph } from '../../model/compare/graph'
import type { ChangeCoverage, Comparison } from '../../protocol/comparison'
import type { Report } from './report'
import type { Both, Product } from './revision'
import { topicOfChange, topicOfType } from './topics'

const MAX_TYPES = 3
/** From a product to its property, to the link, to the values. */
const MAX_STEPS_UP = 4

/** A record that differs and that no sentence accounts for. */
export interface Leftover {
  type: string
  topic: string
}

export function unexplainedOf(leftovers: Leftover[]): ChangeCoverage['unexplained'] {
  const commonest = (key: keyof Leftover): [string, Leftover[]][] =>
    [...groupedBy(leftovers, (each) => each[key])].sort(([, a], [, b]) => b.length - a.length)
  return {
    count: leftovers.length,
    types: commonest('type')
      .slice(0, MAX_TYPES)
      .map(([type, { length }]) => ({ type, count: length })),
    topics: commonest('topic').map(([topic]) => topic),
  }
}

export function leftoversOf(
  { added, removed, changed }: Comparison,
  report: Report,
  products: Both<Product[]>,
): Leftover[] {
  const [before, after] = ([0, 1] as const).map((side) => {
    const { graph } = report.sides[side]
    const rowsOf = (some: { id: number }[]): Set<number> =>
      new Set(some.map(({ id }) => graph.instances.file.rowOf(id)))
    const [unpaired, edited] =
      side === 0 ? [rowsOf(removed), rowsOf(changed.map((each) => each.before))] : [rowsOf(added), rowsOf(changed)]
    const covered = coveredRows(
      graph,
      report.sources[side],
      new Set(products[side].map(({ instance }) => instance.row)),
      unpaired,
      edited,
    )
    return (id: number): boolean => covered.has(graph.instances.file.rowOf(id))
  })
  const alone = [...removed.filter(({ id }) => !before(id)), ...added.filter(({ id }) => !after(id))]
  return [
    ...alone.map(({ type }) => ({ type, topic: topicOfType(type) })),
    ...changed
      .filter((each) => !before(each.before.id) && !after(each.id))
      .map((each) => ({ type: each.type, topic: topicOfChange(each, report.sides[1].graph.instances) })),
  ]
}

/**
 * A sentence covers its sources and what lies below them, short of other products. What came or went also covers the
 * records that came or went with it, and the lists that it was put in or taken from.
 */
function coveredRows(
  { down, up, instances }: Graph,
  sources: Set<number>,
  products: Set<number>,
  unpaired: Set<number>,
  edited: Set<number>,
): Set<number> {
  const linked = ({ starts, rows }: Graph['down'], row: number): Int32Array =>
    rows.subarray(starts[row], starts[row + 1])
  const covered = new Set(sources)
  // A part that is still there is named for its own values, not for its shape.
  const isOpen = (row: number): boolean =>
    unpaired.has(row) || !(products.has(row) || instances.is(row, /shape_representation$/))
  for (const row of covered)
    if (isOpen(row)) for (const target of linked(down, row)) if (!products.has(target)) covered.add(target)
  const attached = new Set<number>()
  let level = [...covered].filter((row) => unpaired.has(row))
  for (let step = 0; step < MAX_STEPS_UP; step++) {
    const next: number[] = []
    for (const row of level) {
      for (const user of linked(up, row)) {
        if (covered.has(user) || (products.has(user) && unpaired.has(user))) continue
        if (unpaired.has(user)) {
          next.push(user)
          attached.add(user)
        }
        if (unpaired.has(user) || edited.has(user)) covered.add(user)
      }
    }
    level = next
  }
  for (const row of attached) {
    for (const target of linked(down, row)) {
      if (!unpaired.has(target) || products.has(target)) continue
      attached.add(target)
      covered.add(target)
    }
  }
  return covered
}
