import { impactOf } from '../../common/impact'
import type { Cell, Table } from '../../common/table'
import { remarkOf, ruleTextOf } from './details'
import { meaningOf } from './glossary'
import { countOf, groupsFor, SEVERITIES, SEVERITY_NOUNS } from './groups'
import { visible } from './markup'
import { isAudit, type FileReport, type Report, type ReportedFinding } from './report'
import { describeGaps, describeOmissions, schemaNameOf, verdictOf } from './verdict'

/** Every finding, in the order of the files. An audit has the columns of `validate`, and then its own. */
export function findingsTable({ files }: Report): Table {
  const columns = ['File', 'Severity', 'Rule', 'Kind', 'Code', 'Line', 'Column', 'Instance', 'Entity', 'Name']
  const added = isAudit(files)
    ? ['Impact', 'Verdict', 'Gap (mm)', 'X (mm)', 'Y (mm)', 'Z (mm)', 'GlobalId', 'Specification']
    : []
  const rows = files.flatMap((file) =>
    file.findings.map((finding) => [
      ...findingRow(file, finding),
      ...(isAudit([file]) ? auditCells(file, finding) : []),
    ]),
  )
  return table('Findings', [...columns, 'Attribute', 'Message', 'Follows from', ...added], rows)
}

export function workbookTables(report: Report): Table[] {
  const { files } = report
  const ifAudit = <Item>(...items: Item[]): Item[] => (isAudit(files) ? items : [])
  const ruleRows: Cell[][] = []
  for (const file of files) {
    for (const group of file.content ? groupsFor(file) : []) {
      const { severity, name, kind, findings, following, key, cause } = group
      const example = file.examples.get(key)
      const meaning = cause?.reason ?? remarkOf(example) ?? meaningOf(group)
      const words = [meaning, ruleTextOf(example)?.replace(/\s+/g, ' ') ?? null, ...ifAudit(cause?.impact ?? null)]
      ruleRows.push([file.path, SEVERITY_NOUNS[severity], name, kind, findings.length, following, ...words])
    }
  }
  const fileColumns = [
    'File',
    'Result',
    'Schema',
    'Instances',
    'Errors',
    'Warnings',
    'Notes',
    'Not checked',
    'Not listed',
  ]
  const ruleColumns = [
    'File',
    'Severity',
    'Rule',
    'Kind',
    'Findings',
    'Follow from others',
    'Meaning',
    'Text of the rule',
  ]
  return [
    table(
      'Files',
      [...fileColumns, ...ifAudit('Conforms', 'Harmful', 'Suspect', 'Formal', 'Errata')],
      files.map((file) => [...fileRow(file), ...ifAudit(...summaryCells(file))]),
    ),
    table('Rules', [...ruleColumns, ...ifAudit('Impact')], ruleRows),
    findingsTable(report),
    ...(files.some(({ audit }) => audit?.requirements.length) ? [requirementsTable(report)] : []),
  ]
}

function requirementsTable({ files }: Report): Table {
  const columns = [
    'File',
    'IDS file',
    'Specification',
    'Result',
    'Applicable',
    'Failed',
    'Not checked',
    'Applies to',
    'Requires',
    'Rule',
  ]
  const rows = files.flatMap(({ path, audit }) =>
    (audit?.requirements ?? []).map(
      ({ file, name, result, applicable, failed, unchecked, appliesTo, facets, rule }) => [
        ...[path, file, name, result, applicable, failed, unchecked, appliesTo],
        ...[facets.map(({ asks }) => `${asks}.`).join(' '), rule],
      ],
    ),
  )
  return table('Requirements', columns, rows)
}

function summaryCells({ audit }: FileReport): Cell[] {
  const conforms = audit?.conforms ?? null
  const counts = (['harmful', 'suspect', 'formal', 'erratum'] as const).map((impact) => audit?.counts[impact] ?? null)
  return [conforms === null ? null : conforms ? 'yes' : 'no', ...counts]
}

function auditCells({ audit }: FileReport, finding: ReportedFinding): Cell[] {
  return [
    impactOf(finding),
    audit?.verdict ?? 'not read',
    finding.gap ?? null,
    ...(finding.point ?? [null, null, null]),
    finding.globalId ?? null,
    finding.specification ?? null,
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
  const follows = cause && (cause.rule ?? cause.code) + (cause.instance === undefined ? '' : ` at #${cause.instance}`)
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
