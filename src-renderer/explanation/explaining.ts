import { IN_EXPRESS } from '@shared/common/explainable'
import type { FindingFacts, FindingKind } from '@shared/common/finding'
import { getOrAdd } from '@shared/common/get-or-add'
import type { RuleTarget } from '@shared/protocol/requests'
import { shallowRef, type ShallowRef } from 'vue'
import { firstProblem } from '../fixes/offers'
import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'
import { focusPane } from '../workbench/pane-focus'

const RULE_KINDS: FindingKind[] = ['where', 'global', 'unique', 'inverse', 'unevaluated']

const targets = new WeakMap<OpenDocument, ShallowRef<RuleTarget | null>>()

/** The rule that a document's Explanation view is about. It stays while the selection moves on. */
export function explainedIn(doc: OpenDocument): ShallowRef<RuleTarget | null> {
  return getOrAdd(targets, doc, () => shallowRef(null))
}

export function isExplainable(kind: FindingKind, rule?: string): boolean {
  return RULE_KINDS.includes(kind) || (kind === 'agreement' && IN_EXPRESS.includes(rule ?? ''))
}

/** Null for a finding that is not about a rule. */
export function targetOf({ kind, rule, instance, attribute, message }: FindingFacts): RuleTarget | null {
  if (rule === undefined || !isExplainable(kind, rule)) return null
  return { rule, message, ...(instance !== undefined && { instance }), ...(attribute !== undefined && { attribute }) }
}

/** Changes what is explained, without bringing the view forward. */
export function setTarget(doc: OpenDocument, target: RuleTarget | null): void {
  explainedIn(doc).value = target
}

export async function explain(doc: OpenDocument, target: RuleTarget | null): Promise<void> {
  const appearance = useAppearance()
  setTarget(doc, target)
  appearance.showView('visual', 'explanation')
  // A tab that has just been chosen takes more than one update to show.
  await new Promise((resolve) => setTimeout(resolve))
  await focusPane('visual', '.explanation')
}

/** The first violation that the selected instance takes part in or, with no selection, the first of the file. */
export async function explainSelection(doc: OpenDocument): Promise<void> {
  const { instance } = doc.selection
  const firstOf = (kinds: FindingKind[]): ReturnType<typeof firstProblem> =>
    firstProblem(doc, { kinds, ...(instance !== null && { instance }) })
  const finding = (await firstOf(RULE_KINDS)) ?? (await firstOf(['agreement']))
  await explain(doc, finding ? targetOf(finding) : null)
}
