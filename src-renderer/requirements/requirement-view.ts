import { getOrAdd } from '@shared/common/get-or-add'
import { shallowReactive } from 'vue'
import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'

/** What the user has chosen among one document's specifications. The 3D view follows it. */
export interface RequirementView {
  /** Null for all of them. */
  rule: string | null
  colours: boolean
}

const views = new WeakMap<OpenDocument, RequirementView>()

export function requirementViewOf(doc: OpenDocument): RequirementView {
  return getOrAdd(views, doc, () => shallowReactive({ rule: null, colours: false }))
}

/** Rejects, with the line and the cause, if the file is invalid. */
export async function attachIds(doc: OpenDocument, path: string, toFolder = false): Promise<void> {
  await doc.api.attachIds({ documentId: doc.id, path, toFolder })
  showRequirements(doc, null)
}

export function showRequirements(doc: OpenDocument, rule: string | null): void {
  const appearance = useAppearance()
  appearance.tabs.panel = 'requirements'
  appearance.uncover('panel')
  Object.assign(requirementViewOf(doc), { rule, colours: true })
}
