import { reachedTypes } from '../reach'
import { remarksOn } from '../remarks'
import type { DefinedType, Entity, Named, Schema } from '../schema'
import { spellingOf } from '../spelling'
import type { UnderlyingType, WhereRule } from '../syntax'
import { describeType, enumerationItems, isSelect, selectLeaves } from '../types'
import { Members, type Member } from './members'

const MAX_EXPRESSION_LENGTH = 160
const ROLE_WORDS = { explicit: '', derived: 'DERIVE ', inverse: 'INVERSE ' }

/** Writes a TypeScript declaration for each entity and type of a schema. */
export class DeclarationWriter {
  private readonly names: TypeNames
  private readonly members = new Members()

  constructor(schema: Schema) {
    this.names = new TypeNames(schema)
  }

  get declarations(): string[] {
    return this.names.declarations.map(([, each]) => (each.kind === 'type' ? this.type(each) : this.entity(each)))
  }

  /** The lines of the interface that maps entity names to their types. */
  get entityEntries(): string[] {
    return this.names.declarations.flatMap(([name, entity]) => {
      if (entity.kind !== 'entity') return []
      const writable = [...this.members.of(entity)].filter(
        ([key, { readonly, attribute }]) => !readonly && key === spellingOf(attribute),
      )
      const keys = (optional: boolean): string =>
        writable.flatMap(([key, { nullable }]) => (nullable === optional ? quoted(key) : [])).join(' | ') || 'never'
      const type = this.names.of(entity)
      return `  ${name}: { instance: ${type}; values: stepbench.Values<${type}, ${keys(false)}, ${keys(true)}> }`
    })
  }

  private type(type: DefinedType): string {
    const { underlying, where } = type.syntax
    const heading = `\`TYPE ${spellingOf(type)} = ${describeType(underlying, type.schema.source)}\``
    return `${comment('', remarksOf(type), heading, rulesOf(type, where))}export type ${this.names.of(type)} =${this.names.definitionOf(type)}`
  }

  private entity(entity: Entity): string {
    const { names } = this
    const lineage = entity.lineage.map((each) => quoted(spellingOf(each))).join(' | ')
    const supertypes = entity.supertypes.map((each) => names.of(each)).join(', ') || 'stepbench.Instance'
    const heading = `\`ENTITY ${spellingOf(entity)}\`${entity.abstract ? ', abstract' : ''}`
    return [
      `${comment('', remarksOf(entity), heading, rulesOf(entity, entity.syntax.where))}export interface ${names.of(entity)} extends ${supertypes} {`,
      `  readonly $is: stepbench.Instance<${lineage}>['$is']`,
      ...this.members.ownOf(entity).map(([name, member]) => this.member(name, member)),
      '}',
    ].join('\n')
  }

  private member(name: string, { attribute, types, nullable, readonly }: Member): string {
    const { owner, role, syntax } = attribute
    const { source } = owner.schema
    const origin = syntax.derivation ?? syntax.inverts
    const ending = origin
      ? ` ${role === 'derived' ? ':=' : 'FOR'} ${source.excerpt(origin, MAX_EXPRESSION_LENGTH)}`
      : ''
    const declared = `\`${ROLE_WORDS[role]}${syntax.optional ? 'OPTIONAL ' : ''}${describeType(syntax.type, source)}${ending}\``
    const remarks = remarksOn(source, syntax, [owner.schema.name, owner.name, attribute.name])
    const written = types.map((type) => this.names.typeOf(type))
    const type =
      written.length > 1
        ? written.map((each) => (each.startsWith('readonly ') ? `(${each})` : each)).join(' & ')
        : written[0]
    return `${comment('  ', remarks, declared)}  ${readonly ? 'readonly ' : ''}${name}: ${type}${nullable ? ' | null' : ''}`
  }
}

const remarksOf = ({ schema, syntax, name }: Named): string => remarksOn(schema.source, syntax, [schema.name, name])

function rulesOf({ schema: { source } }: Named, rules: readonly WhereRule[]): string {
  return rules.map((rule) => `- \`${source.excerpt(rule, MAX_EXPRESSION_LENGTH)}\``).join('\n')
}

/** No text of a schema can end the comment, and so become code. */
function comment(indent: string, ...paragraphs: string[]): string {
  const lines = paragraphs
    .filter(Boolean)
    .join('\n\n')
    .replaceAll('*/', '*\\/')
    .split(/\r\n|[\n\r\u2028\u2029]/)
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`
}

/** What index.ts declares beside the schema's own types. */
const RESERVED = ['Entities', 'Repository']
const SIMPLE_TYPES = { integer: 'number', real: 'number', number: 'number', string: 'string', binary: 'string' }
const LINE_WIDTH = 100

const quoted = (name: string): string => `'${name}'`

/** What the entities and types of a schema are called in TypeScript. */
class TypeNames {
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
