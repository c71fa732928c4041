import { withSubtypes } from '../../../express/entities'
import type { Entity, Schema } from '../../../express/schema'
import type { SupertypeExpression } from '../../../express/syntax'
import { insertion, type Splice } from '../splices'
import { tokensIn } from '../tokens-around'
import { Habits } from './habits'

/** After the schema's last entity. */
export function entitySplices(schema: Schema, name: string): Splice[] {
  return [declarationSplice(schema, [...schema.entities.values()], name)]
}

/** After the last of the supertype's family. `written` is what the schema calls the supertype. */
export function subtypeSplices(schema: Schema, supertype: Entity, written: string, name: string): Splice[] {
  const family = [...withSubtypes(supertype)].filter((entity) => entity.schema === schema)
  const declaration = declarationSplice(
    schema,
    family.length > 0 ? family : [...schema.entities.values()],
    name,
    written,
  )
  return [...oneOfSplices(schema, supertype, name), declaration].sort((a, b) => a.start - b.start)
}

function declarationSplice(schema: Schema, after: Entity[], name: string, supertype?: string): Splice {
  const { source, syntax } = schema
  const previous =
    after
      .map((entity) => entity.syntax)
      .sort((a, b) => a.start - b.start)
      .at(-1) ?? syntax.declarations.findLast(({ kind }) => kind === 'type')
  const end = previous?.end ?? endOfPreamble(schema)
  const habits = new Habits(source, syntax, end)
  const indent = habits.indentAt(
    (previous ?? syntax.declarations.findLast(({ kind }) => kind !== 'constant') ?? syntax).start,
  )
  const subtypeOf = supertype ? `${habits.beforeSubtypeOf(indent)}${habits.keywords('SUBTYPE OF')} (${supertype})` : ''
  const head = `${habits.keywords('ENTITY')} ${name}${subtypeOf};`
  return habits.linesAfter(end, `\n${indent}${head}\n${indent}${habits.keywords('END_ENTITY')};`)
}

/** The schema's heading, interfaces and constants must stay in front. */
function endOfPreamble({ source, syntax }: Schema): number {
  const end = syntax.declarations.find(({ kind }) => kind !== 'constant')?.start ?? syntax.end
  const tokens = tokensIn(source, { start: syntax.start, end })
  const semicolon = tokens.findLast(({ kind }, at) => kind === ';' && tokens[at - 1].kind !== 'END_SCHEMA')
  return (semicolon ?? syntax.name).end
}

/** Only a ONEOF of this schema can see the new name. Of several, the first takes it. */
function oneOfSplices({ source, syntax }: Schema, supertype: Entity, name: string): Splice[] {
  const expressions = syntax.declarations.flatMap((declaration) => {
    if (declaration === supertype.syntax) return declaration.supertypeOf ?? []
    const constrains = declaration.kind === 'subtype_constraint' && declaration.entity.target === supertype
    return constrains ? (declaration.expression ?? []) : []
  })
  const oneOf = expressions.flatMap(oneOfsIn).at(0)
  const last = oneOf?.operands.at(-1)
  if (!oneOf || !last) return []
  // The operand's own span leaves out the brackets around it.
  const { end } = tokensIn(source, oneOf).at(-2) ?? last
  const habits = new Habits(source, syntax, end)
  if (!habits.startsLine(last.start)) return [insertion(end, `, ${name}`)]
  const line = `\n${habits.indentAt(last.start)}${name}`
  const lineEnd = habits.lineEndAfter(end) ?? end
  return lineEnd === end ? [insertion(end, `,${line}`)] : [insertion(end, ','), insertion(lineEnd, line)]
}

function oneOfsIn(expression: SupertypeExpression): Extract<SupertypeExpression, { operands: unknown }>[] {
  if (expression.kind === 'subtype') return []
  return expression.kind === 'oneof' ? [expression] : expression.operands.flatMap(oneOfsIn)
}
