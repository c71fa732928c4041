import { MAX_FINDINGS } from '../../common/limits'
import type { Machine } from '../machine'
import { NO_NODE } from '../population/dependencies'
import { NODE } from '../population/instance'
import type { Population, RowData } from '../population/population'
import { NO_FAULTS, type Fault } from './fault'
import type { InstanceRules } from './instance-rules'
import type { Marker } from './markers'
import { Sieving } from './sieving'
import type { StructureCheck } from './structure'

const STATE = { unchecked: 0, faultless: 1, faulty: 2 } as const

/** Rows from the first up to, not including, the second. */
export type RowRange = [from: number, to: number]

/** What checking some rows has found. Plain data, for one thread to hand to another. */
export interface RowResults {
  /** By id. */
  faults: Map<number, readonly Fault[]>
  /** For each sieve in order, pairs of an id and its mark. */
  marks: Float64Array[]
}

interface Checkers {
  structure: StructureCheck
  instanceRules: InstanceRules
}

/** The checks of one instance at a time. Each row's faults are kept until something that its check read has changed. */
export class RowChecks implements RowData {
  /** By row, a `STATE`. */
  values: Uint8Array
  /** How many checks have really run, not been answered from the cache. */
  runs = 0
  /** Past the limit on findings no more faults are kept, and those rows are checked each time. */
  isFull = false
  private readonly population: Population
  private readonly faults = new Map<number, readonly Fault[]>()
  private faultCount = 0
  private readonly sieving: Sieving

  constructor(
    { population }: Machine,
    private readonly checkers: Checkers,
    markers: readonly Marker[],
  ) {
    this.population = population
    this.values = new Uint8Array(population.file.rowCount)
    population.rowData.push(this)
    this.sieving = new Sieving(population, markers)
  }

  /** The first row from `row` on that has faults or must be checked, or else `end`. */
  nextToRead(row: number, end: number): number {
    const { values, population } = this
    let at = row
    while (at < end && values[at] === STATE.faultless && !population.isStale(at, NODE.check)) at++
    return at
  }

  faultsAt(row: number): readonly Fault[] {
    const { population } = this
    const { file } = population
    if (this.values[row] === STATE.faulty && !population.isStale(row, NODE.check)) {
      const known = this.faults.get(file.idOf(row))
      if (known) return known
    }
    if (file.isDuplicate(row)) return NO_FAULTS
    const faults = this.check(row)
    if (faults.length > 0 || this.values[row] === STATE.faulty) this.keep(file.idOf(row), faults)
    this.values[row] = faults.length > 0 ? STATE.faulty : STATE.faultless
    return faults
  }

  get results(): RowResults {
    return { faults: this.faults, marks: this.sieving.sieves.map((sieve) => sieve.pairs()) }
  }

  /** Takes over what another thread has found in these rows. */
  adopt(ranges: readonly RowRange[], { faults, marks }: RowResults): void {
    for (const [from, to] of ranges) this.values.fill(STATE.faultless, from, to)
    for (const [id, found] of faults) {
      this.values[this.population.file.rowOf(id)] = STATE.faulty
      this.keep(id, found)
    }
    marks.forEach((pairs, at) => this.sieving.sieves[at].setPairs(pairs))
  }

  private check(row: number): readonly Fault[] {
    const { population } = this
    const { dependencies } = population
    const instance = population.instanceAt(row)
    const node = dependencies.tracks ? instance.node + NODE.check : NO_NODE
    this.runs++
    const outer = dependencies.reader
    dependencies.reader = node
    try {
      // The rules come first, since reading a value shows on the way that the structure is sound.
      const broken = this.checkers.instanceRules.faultsOf(instance)
      this.sieving.mark(instance)
      const malformed = this.checkers.structure.faultsOf(instance)
      dependencies.markFresh(node)
      return malformed.length === 0 ? broken : malformed.concat(broken)
    } finally {
      dependencies.reader = outer
    }
  }

  private keep(id: number, faults: readonly Fault[]): void {
    this.faultCount -= this.faults.get(id)?.length ?? 0
    this.isFull ||= this.faultCount >= MAX_FINDINGS
    if (faults.length === 0 || this.faultCount >= MAX_FINDINGS) this.faults.delete(id)
    else {
      this.faults.set(id, faults)
      this.faultCount += faults.length
    }
  }
}
