import { placeFinding, type PlacedFinding } from '../../common/finding'
import { printConstants, printDeclaration } from '../print/declarations'
import { bracketed, hardline, indent, join, laidOut, type Doc } from '../print/layout'
import { Page } from '../print/page'
import type { Declared, Schema, SubtypeConstraint } from '../schema'
import type { Declaration } from '../syntax'
import { contentsOf } from './contents'
import { Names } from './names'
import { Pruner } from './prune'

export interface LongForm {
  text: string
  /** What had to be written differently than one would expect, at its place in the short forms. */
  notes: PlacedFinding[]
}

const ORDER: Declared['kind'][] = ['type', 'entity', 'rule', 'function', 'procedure']

/** One schema that says all that `root` says with the schemas that it interfaces. `all` are the schemas of its set. */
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
        const doc = printDeclaration(new Page(declared.schema.source, syntax, names), syntax, nameOf(declared))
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
