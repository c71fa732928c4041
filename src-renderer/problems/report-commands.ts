import { REPORT_ENDINGS, REPORT_FORMATS, reportFormatOf, type ReportFormat } from '@shared/common/report-formats'
import { counted } from '@shared/common/wording'
import type { Command } from '../commands/command'
import { endingsOf, useExports } from '../state/exports'
import type { OpenDocument } from '../state/open-document'

const NAMES: Record<ReportFormat, string> = {
  html: 'HTML',
  sarif: 'SARIF',
  junit: 'JUnit',
  csv: 'CSV',
  xlsx: 'XLSX',
  bcf: 'BCF',
}

export const REPORT_COMMANDS = REPORT_FORMATS.map((format) => `report.${format}`)

export function useReportCommands(): (doc?: OpenDocument) => Command[] {
  const exports = useExports()

  function exportReport(doc: OpenDocument, format: ReportFormat): Promise<void> {
    const endings = endingsOf(REPORT_ENDINGS[format], Object.values(REPORT_ENDINGS))
    return exports.write(doc, { subject: 'a report', suffix: '-report', endings }, async (path, warn) => {
      const isPage = (reportFormatOf(path) ?? format) === 'html'
      const pictures = isPage ? await (await import('../viewer/portraits')).portraitsOf(doc) : []
      const { findings, notes } = await doc.api.exportReport({ documentId: doc.id, path, format, pictures })
      notes.forEach(warn)
      return `a report of ${counted(findings, 'finding')}`
    })
  }

  return (doc) =>
    REPORT_FORMATS.map((format, at) => ({
      id: REPORT_COMMANDS[at],
      title: `Check: Export a report as ${NAMES[format]}…`,
      enabled: !!doc?.state.audit,
      run: () => doc && exportReport(doc, format),
    }))
}
