import { UserError } from '../../common/user-error'
import type { Source } from '../source'
import type { InterfaceSpecification, SchemaDeclaration } from '../syntax'
import { printDeclarations } from './declarations'
import { bracketed, hardline, laidOut, type Doc } from './layout'
import { Page } from './page'

/** The same schemas and remarks, laid out anew. Text that could not be parsed would be lost, so it is refused. */
export function formatSource(source: Source): string {
  const fault = source.findings.find(({ kind, severity }) => kind === 'syntax' && severity === 'error')
  if (fault) {
    throw new UserError(
      'has-syntax-errors',
      `It cannot be formatted until line ${source.positionOf(fault.start).line} is mended. ${fault.message}`,
    )
  }
  const page = new Page(source)
  const schemas = source.tree.schemas.map((schema) => printSchema(page, schema))
  const rest = page.take(Infinity).map((remark) => [hardline, remark])
  return `${laidOut([schemas, rest]).trim()}\n`
}

function printSchema(page: Page, { name, version, interfaces, declarations, start, end }: SchemaDeclaration): Doc {
  // Rules of a project can stand in a file with no SCHEMA around them.
  if (name.name === '') return printDeclarations(page, declarations, true).map((doc) => [hardline, doc])
  const above = page.remarksBefore(start, true)
  const versionText = version === null ? '' : ` '${version.replaceAll("'", "''")}'`
  const head = [
    above,
    above.length > 0 ? page.gapBefore(start) : hardline,
    `SCHEMA ${page.name(name)}${versionText};`,
    page.remarkAfter(name.end),
  ]
  const lines = [
    ...interfaces.map((specification) => page.line(specification, () => printInterface(page, specification))),
    ...printDeclarations(page, declarations, true),
    ...page.take(end),
  ]
  return [hardline, head, lines.map((doc) => [hardline, doc]), hardline, hardline, 'END_SCHEMA;', page.remarkAfter(end)]
}

function printInterface(page: Page, { kind, schema, items }: InterfaceSpecification): Doc {
  const remark = page.remarkAfter(schema.end)
  const names = items?.map(({ name, alias }) =>
    page.member(
      { start: name.start, end: (alias ?? name).end },
      page.name(name) + (alias ? ` AS ${page.name(alias)}` : ''),
    ),
  )
  return [
    `${kind.toUpperCase()} FROM ${page.name(schema)}`,
    names ? [' ', bracketed(names, ',', '()', remark)] : remark,
    ';',
  ]
}
