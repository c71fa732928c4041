import type { Cell, Table } from '../../common/table'
import { remarkOf, ruleTextOf } from './details'
import { meaningOf } from './glossary'
import { countOf, groupsOf, SEVERITIES, SEVERITY_NOUNS } from './groups'
import { visible } from './markup'
import type { FileReport, Report, ReportedFinding } from './report'
import { describeGaps, describeOmissions, schemaNameOf, verdictOf } from './verdict'

/** Every finding, in the order of the files. */
export function findingsTable({ files }: Report): Table {
  const columns = ['File', 'Severity', 'Rule', 'Kind', 'Code', 'Line', 'Column', 'Instance', 'Entity', 'Name']
  const rows = files.flatMap((file) => file.findings.map((finding) => findingRow(file, finding)))
  return table('Findings', [...columns, 'Attribute', 'Message', 'Follows from'], rows)
}

export function workbookTables(report: Report): Table[] {
  const { files } = report
  const ruleRows: Cell[][] = []
  for (const file of files) {
    for (const group of file.content ? groupsOf(file.findings) : []) {
      const { severity, name, kind, findings, following, key } = group
      const example = file.examples.get(key)
      const words = [remarkOf(example) ?? meaningOf(group), ruleTextOf(example)?.replace(/\s+/g, ' ') ?? null]
      ruleRows.push([file.path, SEVERITY_NOUNS[severity], name, kind, findings.length, following, ...words])
    }
  }
  return [
    table(
      'Files',
      ['File', 'Result', 'Schema', 'Instances', 'Errors', 'Warnings', 'Notes', 'Not checked', 'Not listed'],
      files.map(fileRow),
    ),
    table(
      'Rules',
      ['File', 'Severity', 'Rule', 'Kind', 'Findings', 'Follow from others', 'Meaning', 'Text of the rule'],
      ruleRows,
    ),
    findingsTable(report),
  ]
}

function fileRow(file: FileReport): Cell[] {
  return [
    file.path,
    verdictOf(file).label,
    schemaNameOf(file),
    file.content?.instances ?? null,
    ...SEVERITIES.map((severity) => countOf(file.findings, severity)),
    describeGaps(file).join(' ') || null,
    describeOmissions(file).join(' ') || null,
  ]
}

function findingRow({ path }: FileReport, finding: ReportedFinding): Cell[] {
  const { file = path, severity, rule, kind, code, line, column, instance, entity, name, attribute, cause } = finding
  const follows = cause && `${cause.rule ?? cause.code} at #${cause.instance}`
  const where = [line, column, instance, entity, name || null, attribute]
  return [file, SEVERITY_NOUNS[severity], rule ?? code, kind, code, ...where, finding.message, follows].map(
    (cell) => cell ?? null,
  )
}

function table(name: string, columns: string[], rows: Cell[][]): Table {
  return {
    name,
    columns,
    rows: rows.map((row) => row.map((cell) => (typeof cell === 'string' ? visible(cell) : cell))),
  }
}
