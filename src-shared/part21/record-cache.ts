import { getOrAdd } from '../common/get-or-add'
import type { ExchangeFile } from './exchange-file'
import type { InstanceRecord, ListParameter, Parameter } from './record'

// Each member of a long list may ask about the record that holds it, so decoding that each time would be quadratic.

/** In bytes. A shorter record is quicker to read again than to cache. */
const LONG_RECORD = 512
/** The oldest entries are dropped while a cache is over both of these. A byte decodes to about 10. */
const MAX_CACHED_RECORDS = 16
const MAX_CACHED_BYTES = 8e6

/** What has been made twice of long records, by row. Most, such as a list of points, are read once and never again. */
export class RepeatCache<Made> {
  private readonly seen = new Set<number>()
  private readonly cached = new Map<number, Made>()
  private bytes = 0

  constructor(private readonly file: ExchangeFile) {}

  get(row: number, make: () => Made): Made {
    if (this.lengthOf(row) < LONG_RECORD) return make()
    const known = this.cached.get(row)
    if (known) return known
    const made = make()
    if (this.seen.size < this.seen.add(row).size) return made
    this.cached.set(row, made)
    this.bytes += this.lengthOf(row)
    for (const oldest of this.cached.keys()) {
      if (this.cached.size <= MAX_CACHED_RECORDS || this.bytes <= MAX_CACHED_BYTES) break
      this.cached.delete(oldest)
      this.bytes -= this.lengthOf(oldest)
    }
    return made
  }

  private lengthOf(row: number): number {
    const { start, end } = this.file.spanOf(row)
    return end - start
  }
}

const recordCaches = new WeakMap<ExchangeFile, RepeatCache<InstanceRecord>>()

/** The record may be shared with other callers, so it must not be changed. */
export function recordOf(file: ExchangeFile, row: number): InstanceRecord {
  const { start, end } = file.spanOf(row)
  if (end - start < LONG_RECORD) return file.record(row)
  return getOrAdd(recordCaches, file, () => new RepeatCache<InstanceRecord>(file)).get(row, () => file.record(row))
}

/** Where a reference is written. */
export interface Mention {
  reference: Parameter
  /** The reference, or the typed value round it. */
  member: Parameter
  list: ListParameter
  index: number
  /** 0 if `list` is the attributes of the record, and 1 for an aggregate that is one of those. */
  depth: number
}

const mentionsByRecord = new WeakMap<InstanceRecord, Map<number, Mention[]>>()

/** The places where a record refers to an id, in the order of the text. */
export function mentionsOf(id: number, file: ExchangeFile, row: number): Mention[] {
  const record = recordOf(file, row)
  const index = (): Map<number, Mention[]> => {
    const byId = new Map<number, Mention[]>()
    for (const { parameters } of record.parts)
      forEachMention(parameters, 0, (target, mention) => getOrAdd(byId, target, () => []).push(mention))
    return byId
  }
  return getOrAdd(mentionsByRecord, record, index).get(id) ?? []
}

export function forEachMention(
  list: ListParameter,
  depth: number,
  visit: (id: number, mention: Mention) => void,
): void {
  list.value.forEach((member, index) => {
    let inner = member
    while (inner.kind === 'typed') inner = inner.value
    if (inner.kind === 'list') forEachMention(inner, depth + 1, visit)
    else if (inner.kind === 'reference') visit(inner.value, { member, reference: inner, list, index, depth })
  })
}
