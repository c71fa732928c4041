import type { Cell, Table } from '../common/table'
import { counted } from '../common/wording'
import { gapsOf, omissionsOf, schemaNameOf } from './coverage'
import { remarkOf, ruleTextOf } from './details'
import { meaningOf } from './glossary'
import { countOf, groupsOf, SEVERITIES, SEVERITY_NOUNS } from './groups'
import { visible } from './markup'
import type { FileReport, Report, ReportedFinding } from './report'
import { fairShare } from './share'
import { verdictOf } from './verdict'

/** A workbook is made in memory, at several kilobytes a row. */
const MOST_WORKBOOK_FINDINGS = 100_000

/** Every finding, in the order of the files. */
export function findingsTable({ files }: Report): Table {
  return tableOfFindings(files.flatMap((file) => file.findings.map((finding) => findingRow(file, finding))))
}

/** Where there are too many findings, the commonest rules give up theirs first. */
export function workbookTables({ files }: Report, mostFindings = MOST_WORKBOOK_FINDINGS): Table[] {
  const grouped = files.map((file) => ({ file, groups: groupsOf(file.findings) }))
  const sizes = grouped.flatMap(({ groups }) => groups.map(({ findings }) => findings.length))
  const most = fairShare(sizes, mostFindings)
  const fileRows: Cell[][] = []
  const ruleRows: Cell[][] = []
  const findingRows: Cell[][] = []
  for (const { file, groups } of grouped) {
    const shown = new Set(groups.flatMap(({ findings }) => findings.slice(0, most)))
    fileRows.push(fileRow(file, file.findings.length - shown.size))
    for (const finding of file.findings) if (shown.has(finding)) findingRows.push(findingRow(file, finding))
    for (const group of file.content ? groups : []) {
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
      fileRows,
    ),
    table(
      'Rules',
      ['File', 'Severity', 'Rule', 'Kind', 'Findings', 'Follow from others', 'Meaning', 'Text of the rule'],
      ruleRows,
    ),
    tableOfFindings(findingRows),
  ]
}

function fileRow(file: FileReport, cut: number): Cell[] {
  const omissions = omissionsOf(file)
  if (cut > 0) omissions.push(`${counted(cut, 'finding')} did not fit in this workbook. A CSV report holds them all.`)
  return [
    file.path,
    verdictOf(file).label,
    schemaNameOf(file),
    file.content?.instances ?? null,
    ...SEVERITIES.map((severity) => countOf(file.findings, severity)),
    gapsOf(file).join(' ') || null,
    omissions.join(' ') || null,
  ]
}

function tableOfFindings(rows: Cell[][]): Table {
  const columns = ['File', 'Severity', 'Rule', 'Kind', 'Code', 'Line', 'Column', 'Instance', 'Entity', 'Name']
  return table('Findings', [...columns, 'Attribute', 'Message', 'Follows from'], rows)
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
