import { compareText } from '../common/finding'
import { MAX_RECORD_TYPES, limitError } from '../common/limits'
import { counted } from '../common/wording'
import { plainText } from './bytes'

/** The entity names that a record is written with. Records that agree in these share one entry. */
export interface RecordType {
  /** Lower case, in the standard's order. Empty for a record too damaged to tell. */
  names: string[]
  complex: boolean
}

/** The ascending order of the upper-case names, where the underscore follows the letters. */
export function compareEntityNames(a: string, b: string): number {
  return compareText(a.toUpperCase(), b.toUpperCase())
}

export function isInOrder(names: readonly string[]): boolean {
  return names.every((name, index) => index === 0 || compareEntityNames(names[index - 1], name) <= 0)
}

/** A node in a trie of entity names. Its children are the names that follow it in a complex record. */
interface NamePath {
  spelling: Uint8Array
  names: string[]
  /** Set when a record first ends at this name; -1 until then. */
  type: number
  sameHash: NamePath | undefined
  following: (NamePath | undefined)[]
}

const FIRST_NAME_BUCKETS = 2048
const LATER_NAME_BUCKETS = 16

/** Numbers the record types of a file, and finds a known one from bytes without building a string. */
export class RecordTypeTable {
  readonly types: RecordType[]
  readonly simpleRoot = newPath(new Uint8Array(), [], FIRST_NAME_BUCKETS)
  readonly complexRoot = newPath(new Uint8Array(), [], FIRST_NAME_BUCKETS)
  private readonly byKey = new Map<string, number>()
  private pathCount = 0

  constructor(known: readonly RecordType[] = []) {
    this.types = [...known]
    known.forEach((type, index) => this.byKey.set(keyOf(type), index))
  }

  typeOf(names: readonly string[], complex: boolean): number {
    const type = { names: names.toSorted(compareEntityNames), complex }
    let index = this.byKey.get(keyOf(type))
    if (index === undefined) this.byKey.set(keyOf(type), (index = this.types.push(type) - 1))
    refuseManyTypes(index + 1)
    return index
  }

  follow(from: NamePath, bytes: Uint8Array, start: number, end: number, hash: number): NamePath {
    const bucket = hash & (from.following.length - 1)
    const length = end - start
    for (let path = from.following[bucket]; path; path = path.sameHash) {
      const { spelling } = path
      if (spelling.length !== length) continue
      let same = 0
      while (same < length && spelling[same] === bytes[start + same]) same++
      if (same === length) return path
    }
    refuseManyTypes(++this.pathCount)
    const names = [...from.names, plainText(bytes, start, end).toLowerCase()]
    const path = newPath(new Uint8Array(bytes.subarray(start, end)), names, LATER_NAME_BUCKETS)
    path.sameHash = from.following[bucket]
    return (from.following[bucket] = path)
  }
}

function refuseManyTypes(count: number): void {
  if (count > MAX_RECORD_TYPES) throw limitError(`The file has more than ${counted(MAX_RECORD_TYPES, 'entity name')}`)
}

function newPath(spelling: Uint8Array, names: string[], buckets: number): NamePath {
  return { spelling, names, type: -1, sameHash: undefined, following: new Array<undefined>(buckets).fill(undefined) }
}

function keyOf({ names, complex }: RecordType): string {
  return complex ? `(${names.join(' ')})` : names.join(' ')
}
