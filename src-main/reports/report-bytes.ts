import { isAbsolute, relative, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import type { Impact } from '@shared/common/impact'
import { megabytes } from '@shared/common/limits'
import type { ReportFormat } from '@shared/common/report-formats'
import type { ReportPicture } from '@shared/protocol/reports'
import { htmlReport } from '@shared/audit/report/html/page'
import { junitReport } from '@shared/audit/report/junit'
import type { FileReport, Report } from '@shared/audit/report/report'
import { sarifReport } from '@shared/audit/report/sarif'
import { findingsTable, workbookTables } from '@shared/audit/report/tables'
import { version } from '../../package.json'
import { tableBytes, type OnNote } from '../disk/table-file'
import { bcfReport } from './bcf'

/** In bytes, compressed with gzip. */
const MAX_SARIF_UPLOAD_BYTES = 10e6

interface ReportOptions {
  pictures?: ReportPicture[]
  /** Lifts the limits of HTML, JUnit and SARIF, and gives BCF the causes that do no harm. */
  all?: boolean
  /** The least impact that JUnit calls a failure in an audit. */
  failOn?: Impact
  onNote?: OnNote
}

export async function reportBytes(
  files: FileReport[],
  format: ReportFormat,
  { pictures = [], all, failOn, onNote }: ReportOptions = {},
): Promise<Uint8Array> {
  const report: Report = { version, created: new Date(), files, pictures }
  switch (format) {
    case 'html':
      return joined(htmlReport(report, { all }))
    case 'junit':
      return joined(junitReport(report, { all, failOn }))
    case 'sarif': {
      const bytes = joined(sarifReport(report, uriOf, { all, onNote }))
      if (!all && bytes.length > MAX_SARIF_UPLOAD_BYTES && gzipSync(bytes).length > MAX_SARIF_UPLOAD_BYTES)
        onNote?.(`The report is over ${megabytes(MAX_SARIF_UPLOAD_BYTES)} when compressed, which GitHub does not take.`)
      return bytes
    }
    case 'bcf':
      return bcfReport(report, { all, failOn, onNote })
    case 'csv':
      return tableBytes([findingsTable(report)], format, onNote)
    case 'xlsx':
      return tableBytes(workbookTables(report), format, onNote)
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
