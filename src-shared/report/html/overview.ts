import { kept } from '../../common/kept'
import { counted, formatCount } from '../../common/wording'
import { schemaNameOf } from '../coverage'
import { countOf, SEVERITIES, type Group } from '../groups'
import { markup, type Markup } from '../markup'
import type { ReportedFinding } from '../report'
import { verdictOf } from '../verdict'
import type { FileView } from './file-section'
import { breakable, numberCell, severityBadge, table } from './parts'

const MOST_SHARED_RULES = 25

/** The start of a report on several files. */
export function overview(views: FileView[]): Markup {
  const verdicts = views.map(({ file }) => verdictOf(file))
  const count = (label: string): number => verdicts.filter((verdict) => verdict.label === label).length
  const parts = [...new Set(verdicts.map(({ label }) => label))]
    .sort((a, b) => count(b) - count(a))
    .map((label) => `${label}: ${formatCount(count(label))}`)
  const failing = verdicts.filter(({ tone }) => tone === 'bad').length
  const tone = failing > 0 ? 'bad' : verdicts.every((verdict) => verdict.tone === 'good') ? 'good' : 'doubtful'
  const headline =
    failing > 0 ? `${formatCount(failing)} of ${counted(views.length, 'file')} did not pass` : 'No file failed'
  const rows = views.map(({ file, name, id }, at) => {
    const counts = SEVERITIES.map((severity) => numberCell(countOf(file.findings, severity)))
    return markup`<tr><td><a href="#${id}">${breakable(name)}</a><span class="gist">${breakable(schemaNameOf(file) ?? '')}</span></td>
      <td class="result ${verdicts[at].tone}">${verdicts[at].label}</td>${counts}</tr>\n`
  })
  return markup`<div class="verdict ${tone}"><strong>${headline}</strong><p>${parts.join(' · ')}</p></div>
    <section id="files"><h2>Files</h2>${table('files', ['File', 'Result', '#Errors', '#Warnings', '#Notes'], rows)}</section>
    ${sharedRules(views)}`
}

/** A rule that many files break points at the exporter, not at the models. */
function sharedRules(views: FileView[]): Markup | null {
  const byKey = new Map<string, Group<ReportedFinding>[]>()
  for (const group of views.flatMap(({ groups }) => groups)) kept(byKey, group.key, () => []).push(group)
  const shared = [...byKey.values()].filter((groups) => groups.length > 1).sort((a, b) => b.length - a.length)
  if (shared.length === 0) return null
  const rows = shared.slice(0, MOST_SHARED_RULES).map((groups) => {
    const total = groups.reduce((sum, { findings }) => sum + findings.length, 0)
    const [{ severity, title }] = groups
    return markup`<tr><td>${severityBadge(severity)}</td><td>${breakable(title)}</td>${numberCell(groups.length)}${numberCell(total)}</tr>\n`
  })
  const rest = shared.length - rows.length
  return markup`<section><h2>Rules that several files break</h2>
    ${table('summary', ['Severity', 'Rule', '#Files', '#Findings'], rows)}
    ${rest > 0 && markup`<p class="left-out">… and ${counted(rest, 'rarer one')}. Each file’s summary lists all of its own.</p>`}</section>`
}
