import type { OnProgress } from '../common/progress'
import { sharedArray } from '../part21/shared-arrays'
import { needsRows } from './checks/checks'
import type { RowRange, RowResults } from './checks/row-checks'
import { Housekeeper } from './housekeeper'
import type { Engine } from './validator'

// Several threads can check the rows of one file, since its index is in shared memory. Each takes the next slice of
// rows until none is left. That only fills the cache of one of them, which then gathers the findings in the order of
// the rows as it always does. So they cannot depend on who checked what.

/** In shared memory: how many slices have been taken. */
export type Claims = Int32Array

/** What one thread has checked. Plain data. */
export interface Share extends RowResults {
  ranges: RowRange[]
}

/** Other threads that are at work on a file. */
export interface Helpers {
  claims: Claims
  /** Waits for them. One that has failed gives nothing, and its rows are then checked here. */
  collect(): (Share | null)[]
}

export const newClaims = (): Claims => sharedArray(Int32Array, 1)

const ROWS_PER_REPORT = 2048

/**
 * Checks slices of the engine's file. Null once a rule has run out of steps or of depth, or the findings have passed their limit,
 * since what is reported then depends on the order of the checks.
 */
export function checkShare({ machine, checks }: Engine, claims: Claims, onProgress?: OnProgress): Share | null {
  const { rowCount } = machine.population.file
  const { sliceRows } = machine.sizes
  const rows = checks.rows()
  const housekeeper = new Housekeeper(machine, checks.runner)
  const ranges: RowRange[] = []
  for (let from; (from = Atomics.add(claims, 0, 1) * sliceRows) < rowCount;) {
    const to = Math.min(rowCount, from + sliceRows)
    for (let row = from; row < to; row++) {
      if (row % ROWS_PER_REPORT === 0) onProgress?.(row / rowCount)
      rows.faultsAt(row)
      housekeeper.afterRow(row)
      if (!rows.isFull && !checks.runner.hasRunOut) continue
      Atomics.store(claims, 0, Math.ceil(rowCount / sliceRows))
      return null
    }
    ranges.push([from, to])
  }
  return { ranges, ...rows.results }
}

/** Joins the helpers, and takes over their results. If some cannot be used, all is left to be checked here. */
export function checkWithHelpers(engine: Engine, helpers: Helpers, onProgress?: OnProgress): void {
  const { machine, checks } = engine
  const housekeeper = new Housekeeper(machine, checks.runner)
  // Only the rows are shared, so the rest comes while the helpers have work.
  for (const check of checks.populationChecks().filter((each) => !needsRows(each))) {
    checks.ofPopulation(check)
    housekeeper.afterRule()
  }
  const own = checkShare(engine, helpers.claims, onProgress)
  const shares = own && !checks.runner.hasRunOut ? helpers.collect() : [null]
  for (const share of shares) {
    if (!share) return machine.restart(machine.population.file)
    checks.rows().adopt(share.ranges, share)
  }
}
