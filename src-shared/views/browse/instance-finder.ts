import type { Instances } from '../../model/instances'
import { NO_ROW } from '../../part21/links'
import type { Search } from './search'

/** Finds the instances that a reference may name. */
export class InstanceFinder {
  /** Cached, because a list asks for one page after another. */
  private latest?: { question: string; rows: Int32Array }

  constructor(
    private readonly instances: Instances,
    private readonly search: Search,
  ) {}

  /**
   * The instances of the entities and their subtypes, or all for no entities. With a text the best come first. Without,
   * those with the ids `first` do, and the rest are in file order.
   */
  rowsOf(entities: readonly string[], text: string, first: readonly number[] = []): Int32Array {
    const question = `${entities.join()} ${first.join()} ${text}`
    if (this.latest?.question !== question) this.latest = { question, rows: this.find(entities, text.trim(), first) }
    return this.latest.rows
  }

  private find(entities: readonly string[], text: string, first: readonly number[]): Int32Array {
    const { file, vocabulary } = this.instances
    const wanted = new Set(entities.map((name) => name.toLowerCase()))
    const fits = file.types.map(
      (_, type) => wanted.size === 0 || vocabulary.entityNamesOf(type).some((name) => wanted.has(name)),
    )
    if (text !== '') return this.search.rowsMatching(text).filter((row) => fits[file.typeIndexOf(row)])
    const rows = new Int32Array(file.rowCount)
    const leading = new Set(
      first.map((id) => file.rowOf(id)).filter((row) => row !== NO_ROW && fits[file.typeIndexOf(row)]),
    )
    rows.set([...leading])
    let count = leading.size
    for (let row = 0; row < rows.length; row++) {
      if (fits[file.typeIndexOf(row)] && !file.isDuplicate(row) && !leading.has(row)) rows[count++] = row
    }
    return rows.subarray(0, count)
  }
}
