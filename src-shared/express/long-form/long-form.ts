import { placeFinding, type PlacedFinding } from '../../common/finding'
import { printConstants, printDeclaration } from '../print/declarations'
import { bracketed, hardline, indent, join, laidOut, Printer, type Doc, type Rewording } from '../print/printer'
import { reachedTypes } from '../reach'
import type { Binding, Declared, Schema, SubtypeConstraint } from '../schema'
import type { Declaration } from '../syntax'
import { contentsOf } from './contents'
import { Pruner } from './prune'

interface LongForm {
  text: string
  /** What had to be written differently than one would expect, at its place in the short forms. */
  notes: PlacedFinding[]
}

const ORDER: Declared['kind'][] = ['type', 'entity', 'rule', 'function', 'procedure']

/** One schema that is equivalent to `root` with the schemas that it interfaces. `all` are the schemas of its set. */
export function longFormOf(root: Schema, all: readonly Schema[]): LongForm {
  const { declarations, constraints } = contentsOf(root)
  const names = new Names(root, all, declarations)
  const pruner = new Pruner(declarations, constraints)
  const nameOf = (declared: Declared): string => names.name(declared) ?? declared.name
  const ofKind = (kind: Declared['kind']): Doc[] =>
    [...declarations]
      .filter((declared) => declared.kind === kind)
      .sort((a, b) => (nameOf(a).toLowerCase() < nameOf(b).toLowerCase() ? -1 : 1))
      .map((declared) => {
        const syntax: Declaration =
          declared.kind === 'type'
            ? pruner.type(declared)
            : declared.kind === 'entity'
              ? pruner.entity(declared)
              : declared.syntax
        const doc = printDeclaration(new Printer(declared.schema.source, syntax, names), syntax, nameOf(declared))
        return declared.schema === root ? doc : [doc, ` -- ${declared.schema.name}`]
      })

  const constants = ofKind('constant')
  const totals = constraints.filter(({ syntax }) => syntax.totalOver.length > 0)
  const parts = [
    `SCHEMA ${root.source.textOf(root.syntax.name)};`,
    ...(constants.length > 0 ? [printConstants(constants)] : []),
    ...ORDER.flatMap(ofKind),
    ...totals.map((constraint) =>
      totalOverRule(constraint, root, (entity) => (declarations.has(entity) ? nameOf(entity) : null)),
    ),
    'END_SCHEMA;',
  ]
  const empty = [...declarations].filter((declared) => declared.kind === 'type' && pruner.isEmpty(declared))
  const notes = [
    ...names.displaced.map((declared) =>
      note(
        declared,
        'renamed',
        `Another ${declared.name} is in the long form, so this one is called ${nameOf(declared)}.`,
      ),
    ),
    ...empty.map((declared) =>
      note(
        declared,
        'empty-select',
        `None of the members of ${declared.name} is in the long form, so nothing can be a value of it.`,
      ),
    ),
  ]
  return { text: `${laidOut(join([hardline, hardline], parts))}\n`, notes }
}

/** The 1994 edition has no TOTAL_OVER, so it becomes a global rule. */
function totalOverRule(
  { name, syntax }: SubtypeConstraint,
  root: Schema,
  nameOf: (entity: Declared) => string | null,
): Doc {
  const supertype = (syntax.entity.target && nameOf(syntax.entity.target)) ?? syntax.entity.name
  const subtypes = syntax.totalOver.flatMap(({ target }) => (target && nameOf(target)) ?? [])
  const strings = bracketed(
    subtypes.map((subtype) => `'${root.name}.${subtype}'`.toUpperCase()),
    ',',
    '[]',
  )
  return [
    [`RULE total_over_${name} FOR (${supertype});`, hardline, 'WHERE'],
    indent([hardline, `wr1 : SIZEOF(QUERY(member <* ${supertype} | SIZEOF(`, strings, ' * TYPEOF(member)) = 0)) = 0;']),
    [hardline, 'END_RULE;'],
  ]
}

function note({ schema: { source }, syntax: { name } }: Declared, code: string, message: string): PlacedFinding {
  return {
    ...placeFinding({ severity: 'info', kind: 'schema', code, message, start: name.start, end: name.end }, source),
    file: source.file,
  }
}

/** What each declaration is called in a long form, where there is only one schema. */
class Names implements Rewording {
  /** The declarations whose name was taken. They are renamed `schema_dot_name`, as in annex G. */
  readonly displaced: Declared[] = []
  private readonly names = new Map<Binding, string>()
  private readonly schemas: ReadonlyMap<string, Schema>

  /** The root's own name for a thing comes first, since its data is written with that. */
  constructor(
    private readonly root: Schema,
    all: readonly Schema[],
    declarations: ReadonlySet<Declared>,
  ) {
    this.schemas = new Map(all.map((schema) => [schema.name, schema]))
    const taken = new Set<string>()
    const give = (declared: Declared, name: string): void => {
      this.names.set(declared, name === declared.name ? declared.schema.source.textOf(declared.syntax.name) : name)
      taken.add(name)
    }
    for (const [name, declared] of root.scope)
      if (!this.names.has(declared) || name === declared.name) give(declared, name)
    const isData = ({ kind }: Declared): number => Number(kind === 'entity' || kind === 'type')
    for (const declared of [...declarations].sort((a, b) => isData(b) - isData(a))) {
      if (this.names.has(declared)) continue
      if (taken.has(declared.name)) this.displaced.push(declared)
      give(declared, taken.has(declared.name) ? `${declared.schema.name}_dot_${declared.name}` : declared.name)
    }
  }

  name(target: Binding): string | undefined {
    return this.names.get(target)
  }

  /** `'OTHER_SCHEMA.NAME'` and `'OTHER_SCHEMA.NAME.ATTRIBUTE'`, as TYPEOF and USEDIN take them. */
  string(text: string): string | undefined {
    const [, prefix, name, rest] = /^(\w+)\.(\w*)(.*)$/s.exec(text) ?? ['', '', '', '']
    const schema = this.schemas.get(prefix.toLowerCase())
    if (!schema) return undefined
    const declared = reachedTypes(schema).get(name.toLowerCase())
    const inItsCase = (word: string, like: string): string =>
      like === like.toUpperCase() ? word.toUpperCase() : word.toLowerCase()
    const renamed = declared && this.names.get(declared)
    const isRenamed = renamed !== undefined && renamed.toLowerCase() !== name.toLowerCase()
    return `${inItsCase(this.root.name, prefix)}.${isRenamed ? inItsCase(renamed, name) : name}${rest}`
  }
}
