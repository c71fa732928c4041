const MAX_ENTRIES = 200

/** Earlier queries, walked as in a shell. What was being typed is kept, and comes back at the end of the walk. */
export class QueryHistory {
  private entries: string[] = []
  /** How many steps back the walk is. */
  private depth = 0
  private draft = ''

  add(text: string): void {
    this.entries = [text, ...this.entries.filter((other) => other !== text)].slice(0, MAX_ENTRIES)
    this.depth = 0
  }

  /** Null when there is nothing earlier. */
  earlier(current: string): string | null {
    if (this.depth === 0) this.draft = current
    // The query that has just run is still in the input, and showing it again would look like a lost key.
    const depth = this.depth + (this.depth === 0 && this.entries[0] === current ? 2 : 1)
    if (depth > this.entries.length) return null
    this.depth = depth
    return this.entries[depth - 1]
  }

  /** Null when the walk has not begun. */
  later(): string | null {
    if (this.depth === 0) return null
    this.depth--
    if (this.depth === 1 && this.entries[0] === this.draft) this.depth = 0
    return this.depth === 0 ? this.draft : this.entries[this.depth - 1]
  }
}
