import type { CheckResult } from '@shared/audit/pipeline'
import { compareFindings, placeFinding, type Finding, type PlacedFinding } from '@shared/common/finding'
import type { ExchangeFile } from '@shared/part21/exchange-file'

export type CheckOutcome = Omit<CheckResult, 'findings'>

/** What the checks of shapes send to the main thread. */
export interface Checked {
  findings: PlacedFinding[]
  outcomes: CheckOutcome[]
}

export function checkedFrom(results: readonly CheckResult[], file: ExchangeFile): Checked {
  const findings = results.flatMap((result) => result.findings)
  return { findings: placed(findings, file), outcomes: outcomesOf(results) }
}

export function outcomesOf(results: readonly CheckResult[]): CheckOutcome[] {
  return results.map(({ name, skipped, isIdle, requirements }) => ({ name, skipped, isIdle, requirements }))
}

/** In the order of the file, in which places in one very long line are found in a single walk. */
export function placed(findings: readonly Finding[], { lines }: ExchangeFile): PlacedFinding[] {
  return findings.toSorted(compareFindings).map((finding) => placeFinding(finding, lines))
}
