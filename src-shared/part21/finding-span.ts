import type { Finding, FindingFacts } from '../common/finding'
import type { ExchangeFile } from './exchange-file'
import { NO_ROW } from './links'

/** Without offsets of its own, a finding stands at the record of its instance, or else at the start of the file. */
export function withSpan(finding: Finding | FindingFacts, file: ExchangeFile): Finding {
  if ('start' in finding) return finding
  const row = finding.instance === undefined ? NO_ROW : file.rowOf(finding.instance)
  return Object.assign({}, finding, row === NO_ROW ? { start: 0, end: 0 } : file.spanOf(row))
}
