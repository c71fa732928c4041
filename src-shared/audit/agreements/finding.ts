import type { FindingFacts } from '../../common/finding'
import { listed } from '../../common/wording'
import { severityOfCode } from '../impacts/classes'
import type { AgreementCode } from './catalogue'

/** The code of every such finding, so that one name mutes them all. */
export const AGREEMENT_BROKEN = 'agreement-broken'

/** `place` is `{ instance }` or a span, with whatever else is known, such as `attribute` or `related`. */
export function brokenAgreement<Place extends object>(
  rule: AgreementCode,
  message: string,
  place: Place,
): FindingFacts & Place {
  return { severity: severityOfCode(rule), kind: 'agreement', code: AGREEMENT_BROKEN, rule, message, ...place }
}

/** It has no `rule`, since nothing is known to be broken. `reason` is a clause. */
export function uncheckedAgreement(
  rules: AgreementCode[],
  subject: string,
  reason: string,
  instance: number,
): FindingFacts & { instance: number } {
  const code = 'agreement-unchecked'
  const message = `${listed(rules, 'and')} could not be checked for ${subject}, since ${reason}.`
  return { severity: severityOfCode(code), kind: 'agreement', code, message, instance }
}
