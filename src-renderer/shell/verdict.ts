import { getOrAdd } from '@shared/common/get-or-add'
import { counted } from '@shared/common/wording'
import type { AuditSummary, CheckStatus } from '@shared/protocol/audit'
import { titlesOf } from '@shared/protocol/audit-counts'
import type { DocumentState } from '@shared/protocol/workspace'

export interface Verdict {
  icon: string
  tone: 'success' | 'info' | 'warning' | 'error' | 'text-muted'
  label: string
  explanation: string
}

const CHECKING: Verdict = {
  icon: 'clock',
  tone: 'text-muted',
  label: 'Checking',
  explanation: 'Problems appear as they are found.',
}

const UNFINISHED: Partial<Record<DocumentState['validation'], Verdict>> = {
  pending: { icon: 'clock', tone: 'text-muted', label: 'Not checked yet', explanation: 'Checking starts in a moment.' },
  running: CHECKING,
  cancelled: {
    icon: 'circle-slash',
    tone: 'warning',
    label: 'Check cancelled',
    explanation: 'Checking was cancelled, so there may be more problems.',
  },
  failed: {
    icon: 'error',
    tone: 'error',
    label: 'Check failed',
    explanation: 'Checking could not finish, so there may be more problems.',
  },
}

/** How far an EXPRESS document is known to be valid. */
function validityOf({ validation, problemCounts, muted }: DocumentState): Verdict {
  const unfinished = UNFINISHED[validation]
  if (unfinished) return unfinished
  if (problemCounts.error > 0)
    return { icon: 'error', tone: 'error', label: 'Not valid', explanation: 'Problems lists the errors.' }
  if (muted.count > 0) {
    const explanation = `No error is shown, but ${counted(muted.count, 'finding is', 'findings are')} muted.`
    return { icon: 'bell-slash', tone: 'warning', label: 'Passed with muted findings', explanation }
  }
  return { icon: 'pass', tone: 'success', label: 'Valid', explanation: 'The text parses, and every name resolves.' }
}

/** The audit's verdict on a data file. It is plainly "Sound" only when nothing was left out or muted. */
function soundnessOf({ audit, muted, ruleFiles }: DocumentState): Verdict {
  if (!audit) return CHECKING
  const { verdict, counts } = audit
  const isPartial =
    checksNotRun(audit).length + audit.unchecked.length > 0 || ruleFiles.some(({ errors }) => errors > 0)
  if (verdict === 'faulty') {
    const explanation = `${counted(counts.harmful, 'finding gives', 'findings give')} the receiver wrong, missing or ambiguous data.`
    return { icon: 'error', tone: 'error', label: 'Faulty', explanation }
  }
  if (verdict === 'doubtful') {
    const explanation = `No harm was found, but ${counted(counts.suspect, 'finding')} may cause the receiver trouble.`
    return { icon: 'warning', tone: 'warning', label: 'Doubtful', explanation }
  }
  if (isPartial) {
    const explanation = 'Nothing harmful was found, but not everything was checked.'
    return { icon: 'pass', tone: 'info', label: 'Sound as far as checked', explanation }
  }
  if (muted.count > 0) {
    const explanation = 'Nothing else was found that would hurt the receiver.'
    return { icon: 'bell-slash', tone: 'info', label: 'Sound but for muted findings', explanation }
  }
  return {
    icon: 'pass',
    tone: 'success',
    label: 'Sound',
    explanation: 'Nothing was found that would hurt the receiver.',
  }
}

export function verdictOf(state: DocumentState): Verdict {
  return state.language === 'express' ? validityOf(state) : soundnessOf(state)
}

/** Those that have something to check in this file. */
export function checksNotRun({ checks }: AuditSummary): CheckStatus[] {
  return checks.filter(({ ran, applies }) => applies && !ran)
}

/** A sentence for each reason that checks did not run, and one for what those that ran had to leave out. */
export function whatWasLeftOut({ audit }: DocumentState): string[] {
  if (!audit) return []
  const byReason = new Map<string, CheckStatus[]>()
  for (const check of checksNotRun(audit)) getOrAdd(byReason, check.reason ?? '', () => []).push(check)
  const gaps = audit.unchecked.filter(({ name }) => name !== 'schema-missing')
  return [
    ...Array.from(byReason, ([reason, checks]) => `Not checked: ${titlesOf(checks)}. ${reason}`),
    ...(gaps.length > 0 ? [`Left out: ${titlesOf(gaps)}.`] : []),
  ]
}

/** The schema's verdict on a data file, which comes second. Null until the audit has ended. */
export function conformanceOf({ audit, ruleFiles }: DocumentState): Pick<Verdict, 'label' | 'explanation'> | null {
  if (!audit) return null
  if (audit.conforms === null)
    return { label: 'Not validated', explanation: 'The rules of its schema were not checked.' }
  if (!audit.conforms) {
    const explanation = 'It breaks a rule of its schema or of the file format, which need not hurt the receiver.'
    return { label: 'Does not conform', explanation }
  }
  const hasGap = [...audit.causes, ...audit.unchecked, ...audit.folded].some(({ example }) =>
    ['unevaluated', 'schema'].includes(example.kind),
  )
  return hasGap || ruleFiles.some(({ errors }) => errors > 0)
    ? { label: 'Partly validated', explanation: 'No rule is violated, but some could not be evaluated.' }
    : { label: 'Conforms', explanation: 'Every rule of the schema was checked, and none is violated.' }
}
