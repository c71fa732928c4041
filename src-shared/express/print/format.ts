import { UserError } from '../../common/user-error'
import type { Source } from '../source'
import type { InterfaceSpecification, SchemaDeclaration } from '../syntax'
import { printDeclarations } from './declarations'
import { bracketed, hardline, laidOut, Printer, type Doc } from './printer'

/** The same schemas and remarks, laid out anew. Text that could not be parsed would be lost, so it is refused. */
export function formatSource(source: Source): string {
  const fault = source.findings.find(({ kind, severity }) => kind === 'syntax' && severity === 'error')
  if (fault) {
    throw new UserError(
      'has-syntax-errors',
      `It cannot be formatted until line ${source.positionOf(fault.start).line} is mended. ${fault.message}`,
    )
  }
  const printer = new Printer(source)
  const schemas = source.tree.schemas.map((schema) => printSchema(printer, schema))
  const rest = printer.take(Infinity).map((remark) => [hardline, remark])
  return `${laidOut([schemas, rest]).trim()}\n`
}

function printSchema(
  printer: Printer,
  { name, version, interfaces, declarations, start, end }: SchemaDeclaration,
): Doc {
  // Rules of a project can stand in a file with no SCHEMA around them.
  if (name.name === '') return printDeclarations(printer, declarations, true).map((doc) => [hardline, doc])
  const above = printer.remarksBefore(start, true)
  const versionText = version === null ? '' : ` '${version.replaceAll("'", "''")}'`
  const head = [
    above,
    above.length > 0 ? printer.gapBefore(start) : hardline,
    `SCHEMA ${printer.name(name)}${versionText};`,
    printer.remarkAfter(name.end),
  ]
  const lines = [
    ...interfaces.map((specification) => printer.line(specification, () => printInterface(printer, specification))),
    ...printDeclarations(printer, declarations, true),
    ...printer.take(end),
  ]
  return [
    hardline,
    head,
    lines.map((doc) => [hardline, doc]),
    hardline,
    hardline,
    'END_SCHEMA;',
    printer.remarkAfter(end),
  ]
}

function printInterface(printer: Printer, { kind, schema, items }: InterfaceSpecification): Doc {
  const remark = printer.remarkAfter(schema.end)
  const names = items?.map(({ name, alias }) =>
    printer.member(
      { start: name.start, end: (alias ?? name).end },
      printer.name(name) + (alias ? ` AS ${printer.name(alias)}` : ''),
    ),
  )
  return [
    `${kind.toUpperCase()} FROM ${printer.name(schema)}`,
    names ? [' ', bracketed(names, ',', '()', remark)] : remark,
    ';',
  ]
}
