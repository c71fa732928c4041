import { countOf } from '@shared/report/groups'
import type { Standing } from '@shared/report/report'
import type { Validation } from './validate-task'

export function standingOf({ status, findings, ruleFindings, muting, baseline }: Validation): Standing {
  return {
    findings: [...ruleFindings, ...findings],
    schema: status.chosen,
    hasFaultyRules: countOf(ruleFindings, 'error') > 0,
    muted: { count: muting.muted.length, errors: countOf(muting.muted, 'error'), rules: muting.rules },
    baseline,
  }
}
