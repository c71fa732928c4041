import type { FindingFacts } from '@shared/common/finding'

export const EXIT = { ok: 0, errorsFound: 1, failed: 2 } as const

export function exitStatusOf(findings: readonly FindingFacts[]): number {
  return findings.some(({ severity }) => severity === 'error') ? EXIT.errorsFound : EXIT.ok
}
