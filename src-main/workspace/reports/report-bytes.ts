import { isAbsolute, relative, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ReportFormat } from '@shared/common/report-formats'
import type { ReportPicture } from '@shared/protocol/reports'
import { htmlReport } from '@shared/report/html/page'
import { junitReport } from '@shared/report/junit'
import type { FileReport, Report } from '@shared/report/report'
import { sarifReport } from '@shared/report/sarif'
import { findingsTable, workbookTables } from '@shared/report/tables'
import { version } from '../../../package.json'
import { tableBytes } from '../disk/table-file'

interface ReportOptions {
  pictures?: ReportPicture[]
  /** Lifts the limits of HTML and JUnit. */
  all?: boolean
}

export async function reportBytes(
  files: FileReport[],
  format: ReportFormat,
  { pictures = [], all }: ReportOptions = {},
): Promise<Uint8Array> {
  const report: Report = { version, created: new Date(), files, pictures }
  switch (format) {
    case 'html':
      return joined(htmlReport(report, { all }))
    case 'junit':
      return joined(junitReport(report, { all }))
    case 'sarif':
      return joined(sarifReport(report, uriOf))
    case 'csv':
      return tableBytes([findingsTable(report)], format)
    case 'xlsx':
      return tableBytes(workbookTables(report), format)
  }
}

/** As bytes, of which there can be more than a string holds. */
function joined(pieces: Iterable<string>): Uint8Array {
  return Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)))
}

/** Relative to the working folder, which in a pipeline is the root of the checkout, unless it lies outside. */
function uriOf(path: string): string {
  const below = relative('.', path)
  const parts = below.split(sep)
  return parts[0] === '..' || isAbsolute(below) ? pathToFileURL(path).href : parts.map(encodeURIComponent).join('/')
}
