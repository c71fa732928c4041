import { contains, type Finding, type Span } from '../../../common/finding'
import type { Schema } from '../../../express/schema'
import { declaredSchemaNames } from '../../../express/schema-names'
import type { SchemaText } from '../../../express/schema-set'
import type { FixData, Source } from '../../../express/source'
import type { Declaration } from '../../../express/syntax'
import type { Analysis } from '../analysis'
import { tokensIn } from '../caret'
import { checkName, mayMean, respelt } from '../rename'
import { indentAt, insertion, linesAfter, removal, replacement, type Splice } from '../splices'
import { plainFix, type SchemaFix } from './fix'

type NameFixData = FixData & { kind: 'name' }
type Supplier = [schema: string, kind: string]

const MAX_SUPPLIERS = 3

/** Brings in a name that another schema declares, whether of the set or among the `neighbours`. */
export function interfaceFixes(
  analysis: Analysis,
  finding: Finding,
  { scope: { schema }, kinds }: NameFixData,
  neighbours: () => readonly SchemaText[],
): SchemaFix[] {
  const written = analysis.source.textOf(finding)
  const name = written.toLowerCase()
  if (schema.name === '' || schema.scope.has(name) || !/^\w+$/.test(name)) return []
  const inSet = analysis.schemas.flatMap((other): Supplier[] => {
    const declared = other.scope.get(name)
    return declared?.schema === other ? [[other.name, declared.kind]] : []
  })
  const suppliers = new Map(inSet.length > 0 ? inSet : neighbours().flatMap(({ text }) => suppliersIn(text, name)))
  return [...suppliers]
    .filter(([supplier, kind]) => supplier !== schema.name && kinds.some((wanted) => wanted === kind))
    .slice(0, MAX_SUPPLIERS)
    .flatMap(([supplier, kind]) =>
      (kind === 'entity' || kind === 'type' ? ['USE', 'REFERENCE'] : ['REFERENCE']).map((verb) => ({
        ...plainFix(`Add ${verb} FROM ${supplier} (${written})`, interfacing(schema, verb, supplier, written)),
        once: true,
      })),
    )
}

/** Searches without parsing, since there may be many texts. Trying the fix shows if a remark gave a false match. */
function suppliersIn(text: string, name: string): Supplier[] {
  const match = new RegExp(`\\b(ENTITY|TYPE|FUNCTION|PROCEDURE)\\s+${name}\\b`, 'i').exec(text)
  const schema = match && declaredSchemaNames(text.slice(0, match.index)).at(-1)
  return schema ? [[schema, match[1].toLowerCase()]] : []
}

function interfacing({ source, syntax }: Schema, verb: string, supplier: string, name: string): Splice {
  const { interfaces } = syntax
  const same = interfaces.find(({ kind, schema }) => kind === verb.toLowerCase() && schema.name === supplier)
  const lastItem = same?.items?.at(-1)
  if (lastItem) return insertion((lastItem.alias ?? lastItem.name).end, `, ${name}`)
  const last = interfaces.at(-1)
  const next = last ?? syntax.declarations.at(0)
  const head = tokensIn(source, { start: syntax.start, end: next?.start ?? syntax.end }).find(
    ({ kind }) => kind === ';',
  )
  const indent = indentAt(source.text, (next ?? syntax).start)
  return linesAfter(source.text, (last ?? head ?? syntax.name).end, `${indent}${verb} FROM ${supplier} (${name});`)
}

/** Declares the missing entity or type, after the declaration that needs it. */
export function declaringFixes(source: Source, finding: Finding, { scope, kinds }: NameFixData): SchemaFix[] {
  const name = source.textOf(finding)
  const { declarations, name: schemaName } = scope.schema.syntax
  const host = declarations.find(({ kind, end }) => kind !== 'constant' && end >= finding.end)
  if (!host || schemaName.name === '' || kinds.includes('variable') || kinds.includes('function')) return []
  const indent = indentAt(source.text, host.start)
  const declaring = (...lines: string[]): Splice[] => [
    linesAfter(source.text, host.end, `\n${lines.map((line) => indent + line).join('\n')}`),
  ]
  const listedBy = host.kind === 'entity' && host.supertypeOf && contains(host.supertypeOf, finding)
  const supertype = listedBy ? ` SUBTYPE OF (${source.textOf(host.name)})` : ''
  const entity = plainFix(`Declare the entity ${name}`, ...declaring(`ENTITY ${name}${supertype};`, 'END_ENTITY;'))
  const type: SchemaFix = {
    key: `Declare the type ${name}`,
    title: `Declare the type ${name}…`,
    input: { kind: 'text', label: 'Underlying type', initial: 'STRING' },
    splices: (underlying) => declaring(`TYPE ${name} = ${underlying};`, 'END_TYPE;'),
  }
  const fixes = [...(kinds.includes('entity') ? [entity] : []), ...(kinds.includes('type') ? [type] : [])]
  return fixes.map((fix) => ({ ...fix, once: true }))
}

export function duplicateFixes(source: Source, finding: Finding): SchemaFix[] {
  const name = source.textOf(finding)
  let number = 2
  while (new RegExp(`\\b${name}_${number}\\b`, 'i').test(source.text)) number++
  const renaming = renamingFix(name, `${name}_${number}`, (answer) => [replacement(finding, answer)])
  const span = duplicateSpan(source, finding)
  return span ? [renaming, plainFix('Remove the duplicate', removal(source.text, span))] : [renaming]
}

/** The uses of the name in this text change with it. */
export function reservedWordFixes(analysis: Analysis, finding: Finding): SchemaFix[] {
  const { source } = analysis
  const name = source.textOf(finding)
  const fix = renamingFix(name, `the_${name.toLowerCase()}`, (answer) => {
    const meaning = analysis.nameUseAt(finding.start)?.meanings[0]
    if (!meaning) return [replacement(finding, answer)]
    const uses = analysis.nameUsesIn(source).filter((each) => each.meanings.length === 1 && mayMean(each, meaning))
    return uses.flatMap((use) => respelt(use, answer))
  })
  return [fix]
}

function renamingFix(name: string, initial: string, splices: (answer: string) => Splice[]): SchemaFix {
  return {
    key: 'Rename',
    title: `Rename ${name}…`,
    once: true,
    input: { kind: 'text', label: 'New name', initial },
    splices(answer) {
      checkName(answer)
      return splices(answer)
    },
  }
}

/** What to remove with a duplicate name: its declaration, attribute or rule, or its comma in a list. */
function duplicateSpan(source: Source, name: Span): Span | undefined {
  const comma = /,\s*$/.exec(source.text.slice(Math.max(0, name.start - 200), name.start))
  if (comma) return { start: name.start - comma[0].length, end: name.end }
  const commaAfter = /^\s*,\s*/.exec(source.text.slice(name.end, name.end + 200))
  if (commaAfter) return { start: name.start, end: name.end + commaAfter[0].length }
  const partsOf = (declaration: Declaration): { whole: Span; name: Span | null }[] => [
    { whole: declaration, name: declaration.name },
    ...('attributes' in declaration ? declaration.attributes.map((whole) => ({ whole, name: whole.name })) : []),
    ...('where' in declaration ? declaration.where.map((whole) => ({ whole, name: whole.label })) : []),
    ...('declarations' in declaration ? declaration.declarations.flatMap(partsOf) : []),
  ]
  return source.tree.schemas
    .flatMap(({ declarations }) => declarations.filter((declaration) => contains(declaration, name)))
    .flatMap(partsOf)
    .find((part) => part.name?.start === name.start)?.whole
}
