import { getOrAdd } from '../../common/get-or-add'
import type { OnProgress } from '../../common/progress'
import { UserError } from '../../common/user-error'
import type { TableFilter, TableName, TableQuery } from '../../protocol/tables'
import { filtersOf, ShownTable } from './shown-table'
import type { TableOffer, TableSource } from './source'

/** The tables of one version of a file. The latest query's rows are kept, for the window to page through. */
export class FileTables {
  private readonly sources = new Map<string, TableSource>()
  private latest: { query: string; table: ShownTable } | null = null

  /** `unlisted` finds the tables that are too many to offer. */
  constructor(
    private readonly offers: readonly TableOffer[],
    private readonly unlisted: (source: string) => TableOffer | undefined = () => undefined,
  ) {}

  namesWith(chosen: string | null): TableName[] {
    const extra = chosen === null ? undefined : this.unlisted(chosen)
    return this.offers.concat(extra ?? []).map(({ source, title, subject }) => ({ source, title, subject }))
  }

  show(query: TableQuery, onProgress?: OnProgress): ShownTable {
    const asked = JSON.stringify(query)
    if (this.latest?.query !== asked) {
      const offer = this.offerFor(query)
      const source = this.open(offer, query)
      const note = [source.note, offer.note].filter(Boolean).join(' ') || undefined
      this.latest = { query: asked, table: new ShownTable({ title: offer.title, note }, source, query, onProgress) }
    }
    return this.latest.table
  }

  filters(query: TableQuery, onProgress?: OnProgress): TableFilter[] {
    return filtersOf(this.open(this.offerFor(query), query), query, onProgress)
  }

  private offerFor(query: TableQuery): TableOffer {
    const offer = this.offers.find(({ source }) => source === query.source) ?? this.unlisted(query.source)
    if (!offer) throw new UserError('no-table', `The file has no table of ${query.source}.`)
    return offer
  }

  private open(offer: TableOffer, { elements }: TableQuery): TableSource {
    return getOrAdd(this.sources, JSON.stringify([offer.source, elements]), () => offer.open(elements))
  }
}
