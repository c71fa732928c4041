import type { FindingFacts } from '@shared/common/finding'
import type { FacetResult } from '@shared/protocol/requirements'
import { fillField } from '../elements/fill-field'
import type { OpenDocument } from '../state/open-document'
import { showRequirements } from './requirement-view'

/** Asks for the value that a facet wants of these instances. Resolves with whether it was set. */
export async function fillFacet(
  doc: OpenDocument,
  ids: number[],
  { field, suggestions, asks }: FacetResult,
): Promise<boolean> {
  return field !== undefined && fillField(doc, ids, field, { suggestions, hint: `${asks}.`, replaces: true })
}

/** Where no one value would mend it, the specification is shown instead. */
export async function fixRequirement(doc: OpenDocument, { rule, instance, attribute }: FindingFacts): Promise<boolean> {
  const specification = doc.state.requirements?.find((each) => each.rule === rule)
  const facet = specification?.facets.find(({ subject, failed }) => subject === attribute && failed > 0)
  if (facet?.field && instance !== undefined) return fillFacet(doc, [instance], facet)
  showRequirements(doc, rule ?? null)
  return false
}
