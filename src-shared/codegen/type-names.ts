import { reachedTypes } from '../express/reach'
import type { DefinedType, Entity, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { UnderlyingType } from '../express/syntax'
import { enumerationItems, isSelect, selectLeaves } from '../express/types'

export type Named = Entity | DefinedType

/** What index.ts declares beside the schema's own types. */
const RESERVED = ['Entities', 'Repository']
const SIMPLE_TYPES = { integer: 'number', real: 'number', number: 'number', string: 'string', binary: 'string' }
const LINE_WIDTH = 100

export const quoted = (name: string): string => `'${name}'`

/** What the entities and types of a schema are called in TypeScript. */
export class TypeNames {
  /** All that data of the schema can use, under the names that it uses. */
  readonly declarations: [name: string, declared: Named][]
  private readonly identifiers = new Map<Named, string>()

  constructor(schema: Schema) {
    const taken = new Set(RESERVED)
    this.declarations = []
    for (const [alias, declared] of reachedTypes(schema)) {
      const name = alias === declared.name ? spellingOf(declared) : alias
      if (this.identifiers.has(declared)) continue
      let identifier = name.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase())
      while (taken.has(identifier)) identifier += '_'
      taken.add(identifier)
      this.identifiers.set(declared, identifier)
      this.declarations.push([name, declared])
    }
  }

  of(declared: Named): string {
    return this.identifiers.get(declared) ?? 'unknown'
  }

  typeOf(type: UnderlyingType): string {
    switch (type.kind) {
      case 'simple':
        if (type.name === 'boolean') return 'boolean'
        return type.name === 'logical' ? 'stepbench.Logical' : SIMPLE_TYPES[type.name]
      case 'named':
        return type.target ? this.of(type.target) : 'unknown'
      case 'aggregate': {
        const element = this.typeOf(type.element)
        if (type.optional) return `readonly (${element} | null)[]`
        return type.element.kind === 'aggregate' ? `readonly (${element})[]` : `readonly ${element}[]`
      }
      default:
        return type.kind === 'generic' && type.entityOnly ? 'stepbench.Instance' : 'unknown'
    }
  }

  /** What follows `=` in the alias of a defined type. Nested SELECTs are flattened, since they may form a cycle. */
  definitionOf(type: DefinedType): string {
    const { underlying } = type.syntax
    if (underlying.kind === 'enumeration') return union(enumerationItems(type).map(quoted))
    if (!isSelect(type) || underlying.kind === 'named') return ` ${this.typeOf(underlying)}`
    return union(
      selectLeaves(type)
        .filter((leaf) => this.identifiers.has(leaf))
        .map((leaf) =>
          leaf.kind === 'entity' ? this.of(leaf) : `stepbench.Typed<${quoted(spellingOf(leaf))}, ${this.of(leaf)}>`,
        ),
    )
  }
}

function union(members: string[]): string {
  const line = ` ${members.join(' | ') || 'never'}`
  return line.length < LINE_WIDTH ? line : members.map((member) => `\n  | ${member}`).join('')
}
