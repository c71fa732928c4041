import type { Page } from '@shared/protocol/browsing'

export interface LazyRow {
  key: string
  childCount: number
}

export const PAGE_SIZE = 200

export const pageOf = (index: number): number => Math.floor(index / PAGE_SIZE)

/** The children of one expanded row, or the roots. It holds a count and the few pages that have been looked at. */
export class Branch<Row extends LazyRow> {
  readonly pages = new Map<number, { rows: Row[]; revision: number }>()
  /** Its row's place among the parent's children. Null while an edit has taken the row away: it may come back. */
  index: number | null = null
  private children: Branch<Row>[] = []

  constructor(
    readonly key: string | null,
    readonly parent: Branch<Row> | null,
    public total: number,
  ) {}

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0
  }

  /** The expanded children, in order. */
  get expanded(): { index: number; branch: Branch<Row> }[] {
    return this.children
      .flatMap((branch) =>
        branch.index !== null && branch.index < this.total ? [{ index: branch.index, branch }] : [],
      )
      .sort((a, b) => a.index - b.index)
  }

  rowAt(index: number): Row | undefined {
    return this.pages.get(pageOf(index))?.rows[index % PAGE_SIZE]
  }

  childAt(index: number): Branch<Row> | undefined {
    return this.children.find((child) => child.index === index)
  }

  expand(index: number, { key, childCount }: LazyRow): Branch<Row> {
    const existing = this.childAt(index)
    if (existing?.key === key) return existing
    this.children = this.children.filter((child) => child !== existing && (child.key !== key || child.index !== null))
    const child = new Branch(key, this, childCount)
    child.index = index
    this.children.push(child)
    return child
  }

  collapse(index: number): void {
    this.children = this.children.filter((child) => child.index !== index)
  }

  /** Takes in a page, and moves each expansion to where its row now is. */
  store(page: number, { total, items }: Page<Row>, revision: number): void {
    this.total = total
    this.pages.set(page, { rows: items, revision })
    for (const child of this.children) {
      if (child.index === null) continue
      const row = this.rowAt(child.index)
      if (child.index >= total || (pageOf(child.index) === page && row?.key !== child.key)) child.index = null
      else if (row && pageOf(child.index) === page) child.total = row.childCount
    }
    for (const child of this.children) if (child.index === null) this.rehome(child)
  }

  private rehome(child: Branch<Row>): void {
    const newest = Math.max(...[...this.pages.values()].map(({ revision }) => revision))
    for (const [page, { rows, revision }] of this.pages) {
      const start = page * PAGE_SIZE
      const at =
        revision < newest ? -1 : rows.findIndex((row, at) => row.key === child.key && !this.childAt(start + at))
      if (at < 0) continue
      child.index = start + at
      child.total = rows[at].childCount
      return
    }
  }
}
