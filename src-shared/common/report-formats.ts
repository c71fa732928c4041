export const REPORT_FORMATS = ['html', 'sarif', 'junit', 'csv', 'xlsx'] as const

export type ReportFormat = (typeof REPORT_FORMATS)[number]

export const REPORT_ENDINGS: Record<ReportFormat, string> = {
  html: '.html',
  sarif: '.sarif',
  junit: '.xml',
  csv: '.csv',
  xlsx: '.xlsx',
}

export function reportFormatOf(path: string): ReportFormat | undefined {
  return REPORT_FORMATS.find((format) => path.toLowerCase().endsWith(REPORT_ENDINGS[format]))
}
