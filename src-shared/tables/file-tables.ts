import { kept } from '../common/kept'
import type { OnProgress } from '../common/progress'
import { UserError } from '../common/user-error'
import type { TableFilter, TableName, TableQuery } from '../protocol/tables'
import { filtersOf } from './arrange'
import { ShownTable } from './shown-table'
import type { TableOffer, TableSource } from './source'

/** The tables of one version of a file. The latest query's rows are kept, for the window to page through. */
export class FileTables {
  private readonly sources = new Map<TableOffer, TableSource>()
  private latest: { query: string; table: ShownTable } | null = null

  constructor(private readonly offers: readonly TableOffer[]) {}

  get names(): TableName[] {
    return this.offers.map(({ source, title }) => ({ source, title }))
  }

  show(query: TableQuery, onProgress?: OnProgress): ShownTable {
    const asked = JSON.stringify(query)
    if (this.latest?.query !== asked) {
      const offer = this.offerFor(query)
      this.latest = { query: asked, table: new ShownTable(offer.title, this.open(offer), query, onProgress) }
    }
    return this.latest.table
  }

  filters(query: TableQuery, onProgress?: OnProgress): TableFilter[] {
    return filtersOf(this.open(this.offerFor(query)), query, onProgress)
  }

  private offerFor(query: TableQuery): TableOffer {
    const offer = this.offers.find(({ source }) => source === query.source)
    if (!offer) throw new UserError('no-table', `The file has no table of ${query.source}.`)
    return offer
  }

  private open(offer: TableOffer): TableSource {
    return kept(this.sources, offer, () => offer.open())
  }
}
