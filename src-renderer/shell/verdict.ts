import { counted } from '@shared/common/wording'
import type { DocumentState } from '@shared/protocol/workspace'

interface Verdict {
  icon: string
  tone: 'success' | 'warning' | 'error' | 'text-muted'
  label: string
  explanation: string
}

const UNFINISHED: Record<Exclude<DocumentState['validation'], 'complete'>, Verdict> = {
  pending: { icon: 'clock', tone: 'text-muted', label: 'Not checked yet', explanation: 'Checking starts in a moment.' },
  running: { icon: 'clock', tone: 'text-muted', label: 'Checking', explanation: 'Problems appear as they are found.' },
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
  held: {
    icon: 'debug-pause',
    tone: 'warning',
    label: 'Not validated',
    explanation:
      'Only the syntax and references have been checked. Validating a file this big takes minutes and much memory.',
  },
  'no-schema': {
    icon: 'warning',
    tone: 'warning',
    label: 'Not validated',
    explanation: 'Without its schema, only the file’s syntax and references are checked.',
  },
}

/** How far the document is known to be valid. `unevaluated` counts the rules that the engine could not finish. */
export function verdictOf(state: DocumentState, unevaluated = 0): Verdict {
  const { validation, problemCounts, language, ruleFiles, muted } = state
  if (validation !== 'complete') return UNFINISHED[validation]
  if (problemCounts.error > 0)
    return { icon: 'error', tone: 'error', label: 'Not valid', explanation: 'Problems lists the errors.' }
  if (unevaluated > 0 || ruleFiles.some(({ errors }) => errors > 0)) {
    return {
      icon: 'warning',
      tone: 'warning',
      label: 'Partly checked',
      explanation: 'No error was found, but some rules could not be evaluated.',
    }
  }
  if (muted.count > 0) {
    const explanation = `No error is shown, but ${counted(muted.count, 'finding is', 'findings are')} muted.`
    return { icon: 'bell-slash', tone: 'warning', label: 'Passed with muted findings', explanation }
  }
  const explanation =
    language === 'express'
      ? 'The text parses, and every name resolves.'
      : 'Every rule of the schema was checked, and none is violated.'
  return { icon: 'pass', tone: 'success', label: 'Valid', explanation }
}
