export const REPORT_FORMATS = ['html', 'sarif', 'junit', 'csv', 'xlsx', 'bcf'] as const

export type ReportFormat = (typeof REPORT_FORMATS)[number]

export const REPORT_ENDINGS: Record<ReportFormat, string> = {
  html: '.html',
  sarif: '.sarif',
  junit: '.xml',
  csv: '.csv',
  xlsx: '.xlsx',
  bcf: '.bcf',
}

export function reportFormatOf(path: string): ReportFormat | undefined {
  // The ending of BCF 2.0, which some tools still ask for.
  const name = path.toLowerCase().replace(/\.bcfzip$/, '.bcf')
  return REPORT_FORMATS.find((format) => name.endsWith(REPORT_ENDINGS[format]))
}
