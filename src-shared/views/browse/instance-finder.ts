import type { Instances } from '../../model/instances'
import type { Search } from './search'

/** Finds the instances that a reference may name. */
export class InstanceFinder {
  /** Cached, because a list asks for one page after another. */
  private latest?: { question: string; rows: Int32Array }

  constructor(
    private readonly instances: Instances,
    private readonly search: Search,
  ) {}

  /** The instances of the entities and their subtypes, or all for no entities: best first, else in file order. */
  rowsOf(entities: readonly string[], text: string): Int32Array {
    const question = `${entities.join()} ${text}`
    if (this.latest?.question !== question) this.latest = { question, rows: this.find(entities, text.trim()) }
    return this.latest.rows
  }

  private find(entities: readonly string[], text: string): Int32Array {
    const { file, vocabulary } = this.instances
    const wanted = new Set(entities.map((name) => name.toLowerCase()))
    const fits = file.types.map(
      (_, type) => wanted.size === 0 || vocabulary.entityNamesOf(type).some((name) => wanted.has(name)),
    )
    if (text !== '') return this.search.rowsMatching(text).filter((row) => fits[file.typeIndexOf(row)])
    const rows = new Int32Array(file.rowCount)
    let count = 0
    for (let row = 0; row < rows.length; row++) {
      if (fits[file.typeIndexOf(row)] && !file.isDuplicate(row)) rows[count++] = row
    }
    return rows.subarray(0, count)
  }
}
