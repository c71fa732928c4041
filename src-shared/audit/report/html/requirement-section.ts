import { describeResult, tallyOfRequirements, type RequirementResult } from '../../../protocol/requirements'
import { markup, type Markup } from '../markup'
import { linkTo, type FileView } from './file-section'
import { section, table } from './parts'

const RESULTS = { pass: ['good', 'Passes'], fail: ['bad', 'Fails'], unchecked: ['doubtful', 'Not checked'] }

/** Every specification, since one that passes has no findings to show that it was checked. */
export function requirementSection(view: FileView, results: RequirementResult[]): Markup {
  const rows = results.map((each) => {
    const [tone, word] = RESULTS[each.result]
    const at = view.groups.findIndex(({ name }) => name === each.rule)
    const facets = each.facets.map(
      ({ asks, failed }) => ` ${asks}${failed > 0 && each.facets.length > 1 ? ` (${failed} failed)` : ''}.`,
    )
    return markup`<tr><td class="result ${tone}">${word}</td>
      <td>${at < 0 ? each.name : linkTo(view, at)}<span class="gist">${each.description} Applies to ${each.appliesTo}.${facets}</span></td>
      <td>${describeResult(each)}</td></tr>\n`
  })
  const files = [...new Set(results.map(({ file }) => file.replace(/^.*[\\/]/, '')))].join(', ')
  const opening = markup`<p>${tallyOfRequirements(results)}, from ${files}.</p>`
  return section(view.level, 'Requirements', [
    opening,
    table('requirements', ['Result', 'Specification', 'Instances'], rows),
  ])
}
