import { editsInPlace } from '../part21/delta'
import { ExchangeFile, type ReadListener } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import type { CheckFinding } from './check'

// What was read is a list of numbers: these three, and two for each row.
const ANYTHING = 0
const HEADER = 1
const REFERENCES = 2
const recordOf = (row: number): number => 2 * row + 3
const usersOf = (row: number): number => 2 * row + 4

interface Result {
  findings: CheckFinding[]
}

interface Entry {
  check: string
  result: Result
  reads: Int32Array
}

/**
 * Keeps what checks found from one version of a file to the next, until an edit touches something that they read.
 * An edit that adds or removes a record, or changes its id or its entities, touches everything.
 */
export class CheckMemory {
  private file?: ExchangeFile
  /** By the name of a check, or that and the key of one of its parts. */
  private readonly entries = new Map<string, Entry>()

  /** For running checks on one version, one after another. */
  runOn(file: ExchangeFile): RememberedRun {
    const old = this.file
    this.file = file
    if (old && old !== file && this.entries.size > 0) this.follow(old, file)
    return new RememberedRun(file, this.entries)
  }

  private follow(old: ExchangeFile, file: ExchangeFile): void {
    const changed = changesBetween(old, file)
    if (!changed) return this.entries.clear()
    for (const [key, entry] of this.entries) {
      const findings = !isAnySet(changed, entry.reads) && moved(entry.result.findings, old, file, changed)
      if (findings) entry.result = { ...entry.result, findings }
      else for (const stale of [key, entry.check]) this.entries.delete(stale)
    }
  }
}

/** The checks of a run share caches, such as the piping's, so each counts as reading what those before it read. */
export class RememberedRun implements ReadListener {
  /** The checks must read this copy of the file, for which nothing is cached yet. */
  readonly file: ExchangeFile
  /** For each read, the latest log that holds it. */
  private readonly loggedIn: Int32Array
  private log = { number: 1, reads: [] as number[] }
  private logCount = 1

  constructor(
    file: ExchangeFile,
    private readonly entries: Map<string, Entry>,
  ) {
    this.file = new ExchangeFile(file.data, this)
    this.loggedIn = new Int32Array(recordOf(file.rowCount))
  }

  check<Found extends Result>(check: string, find: () => Found): Found {
    return this.recall(check, check, find)
  }

  /** A part counts only its own reads. */
  part(check: string, key: string, find: () => Iterable<CheckFinding>): CheckFinding[] {
    const outer = this.log
    this.log = { number: ++this.logCount, reads: [] }
    try {
      return this.recall(check, `${check} ${key}`, () => ({ findings: [...find()] })).findings
    } finally {
      this.log = outer
    }
  }

  record(row: number): void {
    if (row !== NO_ROW) this.note(recordOf(row))
  }

  users(row: number): void {
    if (row !== NO_ROW) this.note(usersOf(row))
  }

  header(): void {
    this.note(HEADER)
  }

  references(): void {
    this.note(REFERENCES)
  }

  anything(): void {
    this.note(ANYTHING)
  }

  private note(read: number): void {
    if (this.loggedIn[read] === this.log.number) return
    this.loggedIn[read] = this.log.number
    this.log.reads.push(read)
  }

  private recall<Found extends Result>(check: string, key: string, find: () => Found): Found {
    const known = this.entries.get(key)
    if (known) return known.result as Found
    const result = find()
    this.entries.set(key, { check, result, reads: new Int32Array(this.log.reads) })
    return result
  }
}

/** A flag for each read that would now give something else. Null if that may be any. */
function changesBetween(old: ExchangeFile, file: ExchangeFile): Uint8Array | null {
  const rows = editsInPlace(old, file)
  if (!rows) return null
  const changed = new Uint8Array(recordOf(file.rowCount))
  const outsideData = ({ header, data }: ExchangeFile): string => JSON.stringify([header, data.externals])
  changed[ANYTHING] = 1
  changed[HEADER] = Number(outsideData(old) !== outsideData(file))
  for (const row of rows) {
    changed[recordOf(row)] = 1
    if (old.referencesOf(row).join() !== file.referencesOf(row).join()) changed[REFERENCES] = 1
    const [before, after] = [new Set(old.referencesOf(row)), new Set(file.referencesOf(row))]
    for (const target of [...before, ...after]) {
      if (target !== NO_ROW && before.has(target) !== after.has(target)) changed[usersOf(target)] = 1
    }
  }
  return changed
}

function isAnySet(flags: Uint8Array, indexes: Int32Array): boolean {
  for (let at = 0; at < indexes.length; at++) if (flags[indexes[at]] === 1) return true
  return false
}

/** Findings move with their records. Null if one lies elsewhere, or in a record that has changed. */
function moved(
  findings: CheckFinding[],
  old: ExchangeFile,
  file: ExchangeFile,
  changed: Uint8Array,
): CheckFinding[] | null {
  const result = findings.map((finding) => {
    if (!('start' in finding) || finding.end === 0) return finding
    const row = old.rowAt(finding.start)
    if (row === NO_ROW || changed[recordOf(row)] || finding.end > old.spanOf(row).end) return null
    const shift = file.spanOf(row).start - old.spanOf(row).start
    return shift === 0 ? finding : { ...finding, start: finding.start + shift, end: finding.end + shift }
  })
  return result.every((finding) => finding !== null) ? result : null
}
