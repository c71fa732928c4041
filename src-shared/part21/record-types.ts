import { compareText } from '../common/finding'
import { MAX_RECORD_TYPES, limitError } from '../common/limits'
import { counted } from '../common/wording'
import { isDigit, isUpper, plainText } from './bytes'
import { bytesBefore, punctuationIn, type Words } from './words'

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
  /** Its whole words, and then the bytes that are left, as one more. */
  spelling: Int32Array
  length: number
  names: string[]
  /** Set when a record first ends at this name; -1 until then. */
  type: number
  sameHash: NamePath | undefined
  following: (NamePath | undefined)[]
}

const FIRST_NAME_BUCKETS = 2048
const LATER_NAME_BUCKETS = 16
/** Fibonacci hashing (Knuth, 6.4), whose high bits are the good ones. */
const HASH_FACTOR = 0x9e3779b1 | 0

/** Numbers the record types of a file, and finds a known one from bytes without building a string. */
export class RecordTypeTable {
  readonly types: RecordType[]
  readonly simpleRoot = newPath(new Int32Array(), 0, [], FIRST_NAME_BUCKETS)
  readonly complexRoot = newPath(new Int32Array(), 0, [], FIRST_NAME_BUCKETS)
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

  /** By the name that starts at `start`. Undefined unless it is all capitals and digits, and a capital comes first. */
  follow(from: NamePath, words: Words, start: number): NamePath | undefined {
    let hash = 0
    let at = start
    let word = words.at(at)
    for (; punctuationIn(word) === 0; word = words.at((at += 4))) hash = Math.imul(hash ^ word, HASH_FACTOR)
    const left = bytesBefore(punctuationIn(word))
    const rest = word & ~(-1 << (8 * left))
    const length = at + left - start
    const bucket = (Math.imul(hash ^ rest, HASH_FACTOR) >>> 20) & (from.following.length - 1)
    const count = length >> 2
    for (let path = from.following[bucket]; path; path = path.sameHash) {
      const { spelling } = path
      if (path.length !== length || spelling[count] !== rest) continue
      let same = 0
      while (same < count && spelling[same] === words.at(start + 4 * same)) same++
      if (same === count) return path
    }
    return this.add(from, bucket, words.bytes.subarray(start, start + length))
  }

  private add(from: NamePath, bucket: number, name: Uint8Array): NamePath | undefined {
    if (!isUpper(name[0]) || !name.every((byte) => isUpper(byte) || isDigit(byte))) return undefined
    refuseManyTypes(++this.pathCount)
    const spelling = new Int32Array((name.length >> 2) + 1)
    name.forEach((byte, at) => (spelling[at >> 2] |= byte << (8 * (at & 3))))
    const names = [...from.names, plainText(name, 0, name.length).toLowerCase()]
    const path = newPath(spelling, name.length, names, LATER_NAME_BUCKETS)
    path.sameHash = from.following[bucket]
    return (from.following[bucket] = path)
  }
}

function refuseManyTypes(count: number): void {
  if (count > MAX_RECORD_TYPES) throw limitError(`The file has more than ${counted(MAX_RECORD_TYPES, 'entity name')}`)
}

function newPath(spelling: Int32Array, length: number, names: string[], buckets: number): NamePath {
  return {
    spelling,
    length,
    names,
    type: -1,
    sameHash: undefined,
    following: new Array<undefined>(buckets).fill(undefined),
  }
}

function keyOf({ names, complex }: RecordType): string {
  return complex ? `(${names.join(' ')})` : names.join(' ')
}
