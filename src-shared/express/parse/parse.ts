import type { Span } from '../../common/finding'
import { proseAt } from '../outside-text'
import { Source } from '../source'
import type { EntityDeclaration, Expression, InterfaceSpecification, SchemaDeclaration } from '../syntax'
import { Cursor } from './cursor'
import { atDeclaration, declaration } from './declarations'
import { expression } from './expressions'

/** Parses any text whatever. The source holds all that could be read, and a finding for each fault. */
export function parseExpress(file: string, text: string, isSound = false): Source {
  const source = new Source(file, text, isSound)
  const cursor = new Cursor(source)
  const schemas: SchemaDeclaration[] = []
  passProse(cursor)
  do {
    if (!cursor.at('SCHEMA')) cursor.unexpected('SCHEMA')
    while (!cursor.at('SCHEMA') && !cursor.at('end')) cursor.advance()
    if (cursor.at('SCHEMA')) schemas.push(schemaDeclaration(cursor))
    passProse(cursor)
  } while (!cursor.at('end'))
  source.tree = { schemas, remarks: cursor.remarks }
  return source
}

/** A mail's greeting or signature, or the heading of a web page. */
function passProse(cursor: Cursor): void {
  const { source, previousEnd } = cursor
  const prose = proseAt(source.text, previousEnd)
  if (!prose) return
  cursor.passOver(prose)
  const place = previousEnd === 0 ? 'before SCHEMA' : 'after END_SCHEMA;'
  source.report('warning', 'syntax', 'text-outside-schema', prose, `The text ${place} is ignored.`)
}

/** Like `parseExpress`, but the text may also be declarations with no SCHEMA around them. */
export function parseDeclarations(file: string, text: string): Source {
  const source = new Source(file, text)
  const cursor = new Cursor(source)
  if (cursor.at('SCHEMA') || proseAt(text, 0)) return parseExpress(file, text)
  const schema = emptySchema({ start: 0, end: 0 })
  schema.end = text.length
  schemaBody(cursor, schema)
  if (!cursor.at('end')) cursor.unexpected('a declaration')
  source.tree = { schemas: [schema], remarks: cursor.remarks }
  return source
}

/** Parses the one entity that starts at an offset. */
export function parseEntityAt(source: Source, from: number): EntityDeclaration | undefined {
  return declaration(new Cursor(source, { from }))?.find((parsed) => parsed.kind === 'entity')
}

/** Parses a text that is one expression, in which `#12` names an instance. */
export function parseExpression(source: Source): Expression {
  const cursor = new Cursor(source, { allowsInstanceIds: true })
  const parsed = cursor.recovering(() => {
    const value = expression(cursor)
    cursor.accept(';')
    return cursor.at('end') ? value : cursor.fail('an operator or the end of the expression')
  })
  return parsed ?? { kind: 'unreadable', start: 0, end: source.text.length }
}

function schemaDeclaration(cursor: Cursor): SchemaDeclaration {
  const { start, end } = cursor.advance()
  const schema = emptySchema({ start, end })
  cursor.recovering(() => {
    schema.name = cursor.name('the name of the schema')
    if (cursor.at('string')) schema.version = cursor.advance().text
    cursor.semicolon()
  })

  schemaBody(cursor, schema)
  cursor.close('END_SCHEMA', { start, end: schema.name.end })
  schema.end = cursor.previousEnd
  return schema
}

function emptySchema({ start, end }: Span): SchemaDeclaration {
  return { start, end, name: { name: '', start, end }, version: null, interfaces: [], declarations: [] }
}

function schemaBody(cursor: Cursor, schema: SchemaDeclaration): void {
  const atInterface = (): boolean => cursor.at('USE') || cursor.at('REFERENCE')
  const atEnd = (): boolean =>
    cursor.at('END_SCHEMA') ||
    cursor.at('SCHEMA') ||
    cursor.at('end') ||
    (cursor.at('name') && cursor.atListEnd('END_SCHEMA'))
  while (!atEnd()) {
    if (atInterface()) {
      const parsed = cursor.recovering(() => interfaceSpecification(cursor))
      if (parsed) schema.interfaces.push(parsed)
      continue
    }
    const parsed = declaration(cursor)
    if (parsed) schema.declarations.push(...parsed)
    else while (!atDeclaration(cursor) && !atInterface() && !atEnd()) cursor.advance()
  }
}

function interfaceSpecification(cursor: Cursor): InterfaceSpecification {
  const { kind, start } = cursor.advance()
  cursor.require('FROM')
  const schema = cursor.name('the name of a schema')
  const items = cursor.at('(')
    ? cursor.bracketed(() => ({
        name: cursor.name('a name'),
        alias: cursor.accept('AS') ? cursor.name('the new name') : null,
      }))
    : null
  cursor.semicolon()
  return { kind: kind === 'USE' ? 'use' : 'reference', start, end: cursor.previousEnd, schema, items }
}
