import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { groupedBy, unmatched } from '../../common/grouped'
import { impactOf, IMPACTS, isAsGrave } from '../../common/impact'
import type { OnProgress } from '../../common/progress'
import { counted, findingTitle, formatCount } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { FindingTally, FixTrial } from '../../protocol/fixes'
import type { Validator } from '../../rules/validator'
import { Pipeline } from '../pipeline'
import { isUncovered } from './repairs/uncovered'

/** The findings that `validate` would give. */
export function findingsOf(file: ExchangeFile, validator: Validator | null, onProgress?: OnProgress): Finding[] {
  return new Pipeline('validate', validator).findings(file, { onProgress })
}

export interface Outcome {
  cleared: Finding[]
  added: Finding[]
  /** The global rules that are still violated, though some of their offenders are not. */
  lessened: { finding: Finding; by: number }[]
}

export function verdictOn(before: readonly Finding[], after: readonly Finding[]): Pick<FixTrial, 'clears' | 'adds'> {
  const { cleared, added, lessened } = compareOutcomes(before, after)
  const inPart = lessened.map(({ finding, by }) => {
    const [tally] = tallied([finding])
    const share = `${formatCount(by)} of its ${counted(finding.related?.length ?? by, 'offender')}`
    return { ...tally, title: `${tally.title}, for ${share}` }
  })
  return { clears: [...inPart, ...tallied(cleared)], adds: tallied(added) }
}

/** Whether the finding is gone, or some of its offenders are. */
export function clears({ cleared, lessened }: Outcome, { code, rule, instance }: Finding): boolean {
  return [...cleared, ...lessened.map(({ finding }) => finding)].some(
    (other) => other.code === code && other.rule === rule && other.instance === instance,
  )
}

/** What is added and is as grave as the finding. A rule that can no longer be evaluated has not been met. */
export function harmOf({ added, cleared }: Outcome, finding: Finding): Finding[] {
  const grave = added.filter((other) => other.kind === 'unevaluated' || isAsGrave(impactOf(other), impactOf(finding)))
  const nowChecked = new Set(
    cleared.filter(({ code }) => code === 'property-unchecked').map(({ instance }) => instance),
  )
  return grave.filter((other) => !isUncovered(other, finding, nowChecked))
}

/** A finding that has only moved, or whose values or ids have changed, is neither cleared nor added. */
export function compareOutcomes(before: readonly Finding[], after: readonly Finding[]): Outcome {
  const subjects: ((finding: Finding) => string)[] = [
    ({ code, rule, kind, instance, attribute }) =>
      kind === 'global' ? `${rule}` : `${code} ${rule} ${instance} ${attribute}`,
    ({ code, rule, message }) => `${code} ${rule} ${message.replace(/#\d+/g, '#')}`,
  ]
  const { cleared, added } = subjects.reduce(
    ({ cleared, added }, keyOf) => ({
      cleared: unmatched(cleared, keyOf, added.map(keyOf)),
      added: unmatched(added, keyOf, cleared.map(keyOf)),
    }),
    withoutCommon(before, after),
  )
  const lessened: Outcome['lessened'] = []
  const globals = new Map(after.filter(isGlobal).map((finding) => [finding.rule, finding]))
  for (const finding of before.filter(isGlobal)) {
    const now = globals.get(finding.rule)
    const growth = (now?.related?.length ?? 0) - (finding.related?.length ?? 0)
    if (now && growth > 0) added.push(now)
    else if (now && growth < 0) lessened.push({ finding, by: -growth })
  }
  return { cleared, added, lessened }
}

/** Nearly all findings stay as they are, and it is slow to make keys of them. */
function withoutCommon(before: readonly Finding[], after: readonly Finding[]): Pick<Outcome, 'cleared' | 'added'> {
  const left = groupedBy(before, ({ instance }) => instance)
  const added = after.filter(({ instance, code, rule, message }) => {
    const others = left.get(instance) ?? []
    const at = others.findIndex((other) => other.message === message && other.rule === rule && other.code === code)
    return at < 0 || others.splice(at, 1).length === 0
  })
  const cleared = [...left.values()].flat()
  // In a list that is cut off, each finding that goes makes room for one that was there all along.
  const admitted = Math.min(unlistedIn(before) - unlistedIn(after), cleared.filter(isListed).length)
  const late = new Set(admitted > 0 ? added.filter(isListed).slice(-admitted) : [])
  return { cleared, added: added.filter((finding) => !late.has(finding)) }
}

const isListed = ({ unlisted }: Finding): boolean => !unlisted

function unlistedIn(findings: readonly Finding[]): number {
  return findings.reduce((sum, { unlisted }) => (unlisted ? sum + unlisted.error + unlisted.warning : sum), 0)
}

const isGlobal = ({ kind }: Finding): boolean => kind === 'global'

/** The gravest first, and then the commonest. */
function tallied(findings: Finding[]): FindingTally[] {
  const tallies = new Map<string, FindingTally>()
  const rankOf = (each: Pick<Finding, 'impact' | 'severity'>): number => IMPACTS.indexOf(impactOf(each))
  for (const { rule, code, severity, impact, message } of findings.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const title = findingTitle({ rule, code })
    getOrAdd(tallies, title, () => ({ title, severity, ...(impact && { impact }), count: 0, example: message })).count++
  }
  return [...tallies.values()].sort((a, b) => rankOf(a) - rankOf(b) || b.count - a.count)
}
