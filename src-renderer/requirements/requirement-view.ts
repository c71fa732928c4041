import { getOrAdd } from '@shared/common/get-or-add'
import { shallowReactive } from 'vue'
import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'
import { focusPane } from '../workbench/pane-focus'

/** What the user has chosen among one document's specifications. The 3D view follows it. */
export interface RequirementView {
  /** Null until one is shown. */
  rule: string | null
  colours: boolean
  /** By the worst result of any specification, and not by the chosen one. */
  byAll: boolean
}

const views = new WeakMap<OpenDocument, RequirementView>()

export function requirementViewOf(doc: OpenDocument): RequirementView {
  return getOrAdd(views, doc, () => shallowReactive({ rule: null, colours: false, byAll: false }))
}

/** Rejects, with the line and the cause, if the file is invalid. */
export async function attachIds(doc: OpenDocument, path: string, toFolder = false): Promise<void> {
  await doc.api.attachIds({ documentId: doc.id, path, toFolder })
  await showRequirements(doc, null)
}

export async function showRequirements(doc: OpenDocument, rule: string | null): Promise<void> {
  useAppearance().showView('panel', 'requirements')
  Object.assign(requirementViewOf(doc), { rule, colours: true, byAll: false })
  await focusPane('panel')
}
