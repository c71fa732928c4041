import { shallowRef } from 'vue'

/** The view that made a selection. It need not scroll to what it has just been clicked on. */
export type SelectionOrigin =
  'tree' | 'text' | 'problems' | 'query' | 'table' | 'graph' | 'viewer' | 'isometric' | 'link' | 'search' | 'history'

/** One place of a product in the model. It is made of ids, so it outlasts edits. */
export interface Occurrence {
  /** The root product, and then each usage on the way down. Where there is no usage, the mapped item or the element. */
  path: number[]
  /** Of a product that is drawn as several parts or bodies, the one that is meant. See `pieceOf`. */
  piece?: string
}

interface Place {
  instance: number | null
  /** The instance is meant in those of its places that are nearest to this. Null stands for all of them. */
  occurrence: Occurrence | null
}

interface Choice extends Place {
  origin: SelectionOrigin
  /** Made in passing, as by an arrow key. A run of these takes one place in the history. */
  passing: boolean
}

const HISTORY_LENGTH = 200
/** These lead from the selection to a neighbour, and so stay in its occurrence. */
const FOLLOWING: SelectionOrigin[] = ['link', 'graph']

/** The one selected instance of a document and its occurrence, with back and forward. */
export class Selection {
  private readonly choice = shallowRef<Choice>({ instance: null, occurrence: null, origin: 'history', passing: false })
  private readonly past = shallowRef<Place[]>([])
  private readonly future = shallowRef<Place[]>([])

  /** A new object for every choice, also of the same instance, so that views can show it again. */
  get current(): Readonly<Choice> {
    return this.choice.value
  }

  get instance(): number | null {
    return this.current.instance
  }

  get occurrence(): Occurrence | null {
    return this.current.occurrence
  }

  get canGoBack(): boolean {
    return this.past.value.length > 0
  }

  get canGoForward(): boolean {
    return this.future.value.length > 0
  }

  /** Without an `occurrence`, a link stays in the present one, and any other choice means all. */
  select(instance: number | null, origin: SelectionOrigin, passing = false, occurrence?: Occurrence | null): void {
    const previous = this.current
    const kept = FOLLOWING.includes(origin) && previous.occurrence ? { path: previous.occurrence.path } : null
    const place = { instance, occurrence: instance === null ? null : occurrence === undefined ? kept : occurrence }
    if (isSamePlace(place, previous)) {
      this.choice.value = { ...place, origin, passing: passing && previous.passing }
      return
    }
    const continuesRun = passing && previous.passing && origin === previous.origin
    const past = continuesRun ? this.past.value : this.withCurrent(this.past.value)
    this.past.value = isSamePlace(place, past.at(-1)) ? past.slice(0, -1) : past
    this.future.value = []
    this.choice.value = { ...place, origin, passing }
  }

  selectAllPieces(): void {
    this.select(this.instance, 'viewer', false, this.occurrence && { path: this.occurrence.path })
  }

  selectAllOccurrences(): void {
    this.select(this.instance, 'viewer', false, null)
  }

  back(): void {
    this.travel(this.past, this.future)
  }

  forward(): void {
    this.travel(this.future, this.past)
  }

  private travel(from: { value: Place[] }, to: { value: Place[] }): void {
    const place = from.value.at(-1)
    if (place === undefined) return
    from.value = from.value.slice(0, -1)
    to.value = this.withCurrent(to.value)
    this.choice.value = { ...place, origin: 'history', passing: false }
  }

  private withCurrent(places: Place[]): Place[] {
    const { instance, occurrence } = this
    return instance === null ? places : [...places, { instance, occurrence }].slice(-HISTORY_LENGTH)
  }
}

function isSamePlace({ instance, occurrence }: Place, other?: Place): boolean {
  return (
    instance === other?.instance &&
    occurrence?.path.join() === other.occurrence?.path.join() &&
    occurrence?.piece === other.occurrence?.piece
  )
}
