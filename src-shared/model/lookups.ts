import { getOrAdd } from '../common/get-or-add'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import type { Attribute } from './attributes'

/** The name of an entity, or a pattern for the names of several. */
export type Kind = string | RegExp
export type Direction = 'users' | 'targets'

/** More names for the record types of one file than are written, and where the attributes of those stand. */
export interface Naming {
  entityNamesOf(type: number): readonly string[]
  positionOf(type: number, attribute: Attribute): number | undefined
}

/**
 * The links of an instance with so many are cached. An assembly's shape names every placement in it and is used by every
 * placing, and each of those asks about it.
 */
const MANY_LINKS = 32

export function matches(names: readonly string[], kind: Kind): boolean {
  return typeof kind === 'string' ? names.includes(kind) : names.some((name) => kind.test(name))
}

/** Which rows of a file are of one kind. Each type of record is tested once. */
class TypeTest {
  private readonly verdicts: (boolean | undefined)[]
  private readonly linked = { users: new Map<number, number[]>(), targets: new Map<number, number[]>() }

  constructor(
    private readonly file: ExchangeFile,
    private readonly kind: Kind,
    private readonly vocabulary?: Naming,
  ) {
    this.verdicts = file.types.map(() => undefined)
  }

  passes(row: number): boolean {
    return row !== NO_ROW && this.passesType(this.file.typeIndexOf(row))
  }

  passesType(type: number): boolean {
    const { verdicts, vocabulary, file, kind } = this
    return (verdicts[type] ??= matches(vocabulary?.entityNamesOf(type) ?? file.types[type].names, kind))
  }

  linkedTo(row: number, direction: Direction): readonly number[] {
    const all = direction === 'users' ? this.file.usersOf(row) : this.file.referencesOf(row)
    return all.length < MANY_LINKS ? this.among(all) : getOrAdd(this.linked[direction], row, () => this.among(all))
  }

  private among(rows: Int32Array): number[] {
    const found: number[] = []
    for (const row of rows) if (this.passes(row)) found.push(row)
    return found
  }
}

/** By the source of a pattern, since a literal makes a new RegExp each time that it is evaluated. */
interface TypeTests {
  byName: Map<string, TypeTest>
  byPattern: Map<string, TypeTest>
}

const typeTests = new WeakMap<Naming | ExchangeFile, TypeTests>()

/** A `vocabulary` must be that of the file. A pattern must have no flags. */
export function typeTest(file: ExchangeFile, kind: Kind, vocabulary?: Naming): TypeTest {
  let all = typeTests.get(vocabulary ?? file)
  if (!all) typeTests.set(vocabulary ?? file, (all = { byName: new Map(), byPattern: new Map() }))
  const tests = typeof kind === 'string' ? all.byName : all.byPattern
  const key = typeof kind === 'string' ? kind : kind.source
  let test = tests.get(key)
  if (!test) tests.set(key, (test = new TypeTest(file, kind, vocabulary)))
  return test
}

/** In file order. */
export function rowsOfKind(file: ExchangeFile, kind: Kind, vocabulary?: Naming): number[] {
  const test = typeTest(file, kind, vocabulary)
  const lists = file.usedTypes.filter((type) => test.passesType(type)).map((type) => file.rowsOfType(type))
  const rows = lists.flatMap((list) => Array.from(list))
  return lists.length > 1 ? rows.sort((a, b) => a - b) : rows
}
