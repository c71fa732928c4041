import type { FindingFacts } from '@shared/common/finding'
import { counted } from '@shared/common/wording'
import { fieldTitle } from '@shared/protocol/element-data'
import type { FacetResult } from '@shared/protocol/requirements'
import { applyValues, confirmed } from '../elements/apply-values'
import { fillField } from '../elements/fill-field'
import type { OpenDocument } from '../state/open-document'
import { Preview } from '../state/preview'
import { showRequirements } from './requirement-view'

/** Asks for the value that a facet wants of these instances, or removes one that it forbids. Resolves with whether it did. */
export async function fillFacet(doc: OpenDocument, ids: number[], facet: FacetResult): Promise<boolean> {
  const { field, suggestions, asks, cardinality } = facet
  if (!field) return false
  if (cardinality !== 'prohibited') return fillField(doc, ids, field, { suggestions, hint: `${asks}.`, replaces: true })
  const preview = new Preview(doc)
  await preview.ready
  const whose = ids.length === 1 ? `#${ids[0]}` : counted(ids.length, 'element')
  if (!(await confirmed(`Remove ${fieldTitle(field)} from ${whose}?`, `${asks}.`, 'Remove'))) return false
  return (
    (await applyValues(
      doc,
      preview,
      ids.map((id) => ({ id, field: { ...field }, text: '' })),
    )) !== null
  )
}

/** Where no one value would mend it, the specification is shown instead. */
export async function fixRequirement(doc: OpenDocument, { rule, instance, attribute }: FindingFacts): Promise<boolean> {
  const specification = doc.state.requirements?.find((each) => each.rule === rule)
  const facet = specification?.facets.find(({ subject, failed }) => subject === attribute && failed > 0)
  if (facet?.field && instance !== undefined) return fillFacet(doc, [instance], facet)
  await showRequirements(doc, rule ?? null)
  return false
}
