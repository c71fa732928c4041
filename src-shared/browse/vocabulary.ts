import type { Schema } from '../express/schema'
import type { RecordType } from '../part21/record-types'

const UNREADABLE_TYPE = '(unreadable)'

/** What the record types of a file are called and are a kind of: from the schema, or else from the names alone. */
export class Vocabulary {
  private readonly names: (string | undefined)[] = []
  private readonly matches = new Map<RegExp, boolean[]>()

  constructor(
    private readonly types: readonly RecordType[],
    readonly schema: Schema | null,
  ) {}

  /** The leaves, joined with ` + `. */
  nameOf(type: number): string {
    return (this.names[type] ??= likelyLeaves(this.types[type].names).join(' + ') || UNREADABLE_TYPE)
  }

  entityNamesOf(type: number): string[] {
    return this.types[type].names
  }

  /** By type index. */
  matching(family: RegExp): boolean[] {
    let matches = this.matches.get(family)
    if (!matches) {
      matches = this.types.map((_, type) => this.entityNamesOf(type).some((name) => family.test(name)))
      this.matches.set(family, matches)
    }
    return matches
  }

  attributeName(type: number, part: string, position: number): string {
    return this.types[type].complex ? `${part}.${position + 1}` : String(position + 1)
  }
}

/** A subtype is nearly always named by adding words to its supertype. */
function likelyLeaves(names: string[]): string[] {
  return names.filter((name) => !names.some((other) => other !== name && `_${other}_`.includes(`_${name}_`)))
}
