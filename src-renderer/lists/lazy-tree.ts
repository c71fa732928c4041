import { messageOf } from '@shared/common/user-error'
import type { Page, TreeStep } from '@shared/protocol/browsing'
import { shallowRef } from 'vue'
import { Branch, PAGE_SIZE, pageOf, type LazyRow } from './branch'

export type RowSource<Row> = (parent: string | null, page: { offset: number; limit: number }) => Promise<Page<Row>>

/** A row's place in the tree, which unlike its line does not change when rows above it expand. */
interface Place<Row extends LazyRow> {
  branch: Branch<Row>
  index: number
}

/** Siblings on consecutive lines, the first of which is at `index` and on `line`. */
interface Run<Row extends LazyRow> extends Place<Row> {
  line: number
  length: number
}

interface TreeLine<Row> {
  /** Undefined until its page has come. */
  row: Row | undefined
  depth: number
  expanded: boolean
  index: number
  siblings: number
}

const MAX_LEVELS_OPENED = 4
const FEW_ROOTS = 3
const MAX_PAGES_IN_A_BRANCH = 24
/** Lines loaded on either side of the view, so that steady scrolling meets no blank row. */
const LOOK_AHEAD = 40

/** A tree seen as numbered lines. Its memory grows with what is expanded and in view, not with the number of rows. */
export class LazyTree<Row extends LazyRow> {
  private readonly root = new Branch<Row>(null, null, 0)
  private readonly runs = shallowRef<Run<Row>[]>([])
  private readonly cursorPlace = shallowRef<Place<Row> | null>(null)
  private readonly failure = shallowRef<string | null>(null)
  private readonly answered = shallowRef(false)
  private view = { first: 0, end: 0 }
  private revision = 0
  private loading: Promise<void> | null = null

  constructor(private readonly source: RowSource<Row>) {}

  get lineCount(): number {
    const last = this.runs.value.at(-1)
    return last ? last.line + last.length : 0
  }

  /** The depth of the deepest open branch. */
  get depth(): number {
    return this.runs.value.reduce((deepest, { branch }) => Math.max(deepest, branch.depth), 0)
  }

  /** False until the roots have come, before which an empty tree does not mean that there is nothing. */
  get loaded(): boolean {
    return this.answered.value
  }

  get error(): string | null {
    return this.failure.value
  }

  /** The line that the keyboard acts on, or -1. */
  get cursor(): number {
    return this.cursorPlace.value ? this.lineOf(this.cursorPlace.value) : -1
  }

  set cursor(line: number) {
    this.cursorPlace.value = this.placeOf(line)
  }

  lineAt(line: number): TreeLine<Row> | null {
    const place = this.placeOf(line)
    if (!place) return null
    const { branch, index } = place
    const expanded = branch.childAt(index) !== undefined
    return { row: branch.rowAt(index), depth: branch.depth, expanded, index, siblings: branch.total }
  }

  parentLine(line: number): number {
    const branch = this.placeOf(line)?.branch
    return branch?.parent && branch.index !== null ? this.lineOf({ branch: branch.parent, index: branch.index }) : -1
  }

  /** The rows from a root down to that of a line, as far as they have come. */
  rowsDownTo(line: number): Row[] {
    const rows: (Row | undefined)[] = []
    for (let place = this.placeOf(line); place;) {
      const { branch, index }: Place<Row> = place
      rows.push(branch.rowAt(index))
      place = branch.parent && branch.index !== null ? { branch: branch.parent, index: branch.index } : null
    }
    return rows.filter((row) => row !== undefined).reverse()
  }

  toggle(line: number): void {
    const place = this.placeOf(line)
    const row = place?.branch.rowAt(place.index)
    if (!place || !row) return
    if (place.branch.childAt(place.index)) place.branch.collapse(place.index)
    else if (row.childCount > 0) place.branch.expand(place.index, row)
    this.layOut()
    void this.load()
  }

  /** Opens the way down for as long as there is only one, so that a tree does not start as a single closed row. */
  async expandOnlyChildren(mayOpen: (row: Row) => boolean = () => true): Promise<void> {
    for (let line = 0; line < MAX_LEVELS_OPENED; line++) {
      await this.load()
      const first = this.lineAt(line)
      if (!first || first.depth !== line || (line > 0 && first.siblings > 1) || first.siblings > FEW_ROOTS) return
      if (first.row && !mayOpen(first.row)) return
      if (!first.expanded) this.toggle(line)
    }
  }

  collapseAll(): void {
    for (const { index } of this.root.expanded) this.root.collapse(index)
    this.layOut()
  }

  /** Expands the way down to the last step, and puts the cursor there. */
  async reveal(steps: TreeStep[]): Promise<void> {
    const last = steps.at(-1)
    if (!last) return
    await this.load()
    const branch = steps.slice(0, -1).reduce((parent, step) => parent.expand(step.index, step), this.root)
    this.cursorPlace.value = { branch, index: last.index }
    this.layOut()
    await this.load()
  }

  show(first: number, end: number): Promise<void> {
    this.view = { first, end }
    return this.load()
  }

  /** Asks for everything again. The old rows stay in view until the new ones are here. */
  refresh(): Promise<void> {
    this.revision++
    this.failure.value = null
    return this.load()
  }

  /** Resolves when the rows in view and under the cursor are up to date. */
  load(): Promise<void> {
    if (!this.loading && this.nextPage()) this.loading = this.loadPages()
    return this.loading ?? Promise.resolve()
  }

  /** One page at a time, chosen afresh, so that dragging the scrollbar asks for nothing it has already passed. */
  private async loadPages(): Promise<void> {
    for (let next = this.nextPage(); next; next = this.nextPage()) {
      const { branch, index } = next
      const { revision } = this
      const page = pageOf(index)
      try {
        const rows = await this.source(branch.key, { offset: page * PAGE_SIZE, limit: PAGE_SIZE })
        if (branch.pages.size >= MAX_PAGES_IN_A_BRANCH) this.forgetUnwantedPages(branch)
        branch.store(page, rows, revision)
      } catch (error) {
        if (revision === this.revision) this.failure.value = messageOf(error)
      }
      this.answered.value = true
      this.layOut()
    }
    this.loading = null
  }

  private nextPage(): Place<Row> | undefined {
    if (this.error !== null) return undefined
    const revisionAt = ({ branch, index }: Place<Row>): number => branch.pages.get(pageOf(index))?.revision ?? -1
    // The oldest first, so that a stream of refreshes cannot keep the last rows from ever being loaded.
    return this.wantedPlaces()
      .filter((place) => revisionAt(place) < this.revision)
      .sort((a, b) => revisionAt(a) - revisionAt(b))
      .at(0)
  }

  private wantedPlaces(): Place<Row>[] {
    const lines = [this.cursor]
    for (let line = this.view.first - LOOK_AHEAD; line < this.view.end + LOOK_AHEAD; line++) lines.push(line)
    const expandedRows = this.runs.value.flatMap(({ branch, index, length }) =>
      branch.childAt(index + length - 1) ? [{ branch, index: index + length - 1 }] : [],
    )
    return [{ branch: this.root, index: 0 }, ...expandedRows, ...lines.flatMap((line) => this.placeOf(line) ?? [])]
  }

  private forgetUnwantedPages(branch: Branch<Row>): void {
    const wanted = this.wantedPlaces().flatMap((place) => (place.branch === branch ? [pageOf(place.index)] : []))
    for (const page of branch.pages.keys()) if (!wanted.includes(page)) branch.pages.delete(page)
  }

  private layOut(): void {
    const runs: Run<Row>[] = []
    let line = 0
    const addRun = (branch: Branch<Row>, index: number, end: number): void => {
      if (end > index) runs.push({ branch, index, line, length: end - index })
      line += end - index
    }
    const addBranch = (branch: Branch<Row>): void => {
      let next = 0
      for (const child of branch.expanded) {
        addRun(branch, next, child.index + 1)
        addBranch(child.branch)
        next = child.index + 1
      }
      addRun(branch, next, branch.total)
    }
    addBranch(this.root)
    this.runs.value = runs
  }

  private placeOf(line: number): Place<Row> | null {
    const run = this.runs.value.find((run) => line >= run.line && line < run.line + run.length)
    return run ? { branch: run.branch, index: run.index + line - run.line } : null
  }

  private lineOf({ branch, index }: Place<Row>): number {
    const run = this.runs.value.find(
      (run) => run.branch === branch && index >= run.index && index < run.index + run.length,
    )
    return run ? run.line + index - run.index : -1
  }
}

/** A page of a list that is already here. */
export function slicePage<Row>(rows: Row[], { offset, limit }: { offset: number; limit: number }): Page<Row> {
  return { total: rows.length, items: rows.slice(offset, offset + limit) }
}
