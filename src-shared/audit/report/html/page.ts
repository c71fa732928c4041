import { getOrAdd } from '../../../common/get-or-add'
import { counted, formatCount } from '../../../common/wording'
import type { ReportPicture } from '../../../protocol/reports'
import { tallyOfVerdicts } from '../audit-wording'
import { countOf, groupsFor, SEVERITIES, type Group } from '../groups'
import { Markup, markup, type Content } from '../markup'
import { isAudit, type Report, type ReportedFinding } from '../report'
import { schemaNameOf, verdictOf } from '../verdict'
import { auditOpening, auditSections } from './audit-section'
import { fileSections, verdictBanner, type FileView } from './file-section'
import { badgeOf, breakable, figure, nameOf, numberCell, table } from './parts'
import style from './report.css?raw'

// These keep the page small enough to mail, and quick to open. Every rule is counted in its file's summary.
const MAX_RULES = 400
const MAX_FINDINGS = 5000
const MAX_FINDINGS_PER_RULE = 500
const MAX_PICTURES = 60

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

/** One page that needs no other file and runs no script. With `all`, it lists every finding. */
export function* htmlReport(report: Report, { all = false } = {}): Generator<string> {
  const views = viewsOf(report, all)
  const isSingle = views.length === 1
  const title = isSingle ? views[0].name : counted(views.length, 'file')
  const audits = isAudit(report.files)
  const kind = audits ? 'Audit report' : 'Validation report'
  const day = report.created.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' })
  yield markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} – ${kind}</title>
    <style>${new Markup(style)}</style>
    </head>
    <body><main>
    <header class="title"><p class="label">${kind} · ${day}</p><h1>${breakable(title)}</h1></header>
    ${isSingle ? opening(views[0], report.pictures) : [overview(views), pictures(report.pictures)]}\n`.source
  for (const view of views) {
    if (!isSingle) {
      yield markup`<article id="${view.id}"><header class="title"><a href="#files">All files</a>
        <h2>${breakable(view.name)}</h2></header>${opening(view, [])}\n`.source
    }
    const { audit } = view.file
    for (const section of audit ? auditSections(view, audit) : fileSections(view)) yield section.source
    if (!isSingle) yield '</article>\n'
  }
  yield markup`</main><footer>
    ${audits ? IMPACTS_EXPLAINED : SEVERITIES_EXPLAINED}
    <p>Made by Stepbench ${report.version}.</p>
    </footer></body></html>\n`.source
}

const SEVERITIES_EXPLAINED = markup`<p>An <strong>error</strong> breaks the schema, or leaves data lost or ambiguous. A <strong>warning</strong> does not
  conform, but has one reading. A <strong>note</strong> is for information. <code>#12</code> is the record that starts
  with <code>#12=</code> in the file.</p>
  <p>Rules are evaluated exactly as the schema has them, and a few published rules reject what nearly every program
  writes. Passing says that the file conforms, not that the design is right.</p>`

const IMPACTS_EXPLAINED = markup`<p>A <strong>harmful</strong> finding gives the receiver wrong, missing or ambiguous data, and makes the file faulty.
  A <strong>suspect</strong> one often causes trouble or was probably not meant, and makes it doubtful. A
  <strong>formal</strong> one does not conform, but has one reading. An <strong>erratum</strong> is a fault of the
  published rule. A <strong>note</strong> is for information.</p>
  <p><code>#12</code> is the record that starts with <code>#12=</code> in the file. Sound says that the checks found
  nothing to hurt the receiver, not that the design is right.</p>`

function opening(view: FileView, given: ReportPicture[]): Content {
  return view.file.audit ? auditOpening(view, view.file.audit, given) : [verdictBanner(view), '\n', pictures(given)]
}

function pictures(given: ReportPicture[]): Content {
  const figures = given.map(({ png, caption }) => figure(png, 'The model in 3D', caption))
  return given.length > 0 && markup`<div class="pictures">${figures}</div>`
}

function viewsOf({ files }: Report, all: boolean): FileView[] {
  const grouped = files.map((file) => (file.content ? groupsFor(file, file.ruleSpellings) : []))
  const ruleCounts = grouped.map((groups) => groups.length)
  const maxRules = all ? Infinity : maxPerList(ruleCounts, MAX_RULES)
  const sizes = grouped.flatMap((groups) => groups.slice(0, maxRules).map(({ findings }) => findings.length))
  const maxFindings = all ? Infinity : Math.min(MAX_FINDINGS_PER_RULE, maxPerList(sizes, MAX_FINDINGS))
  const maxPictures = all
    ? Infinity
    : maxPerList(
        files.map((file) => file.pictures?.length ?? 0),
        MAX_PICTURES,
      )
  const names = withoutCommonFolder(files.map(({ path }) => path))
  const level = files.length === 1 ? 2 : 3
  return files.map((file, at) => {
    return {
      file,
      groups: grouped[at],
      name: names[at],
      id: `file-${at + 1}`,
      level,
      maxRules,
      maxFindings,
      maxPictures,
    }
  })
}

/** The sender's folders mean nothing to the reader. */
function withoutCommonFolder(paths: string[]): string[] {
  const split = paths.map((path) => path.split(/[\\/]/))
  let depth = 0
  while (split.every((parts) => depth < parts.length - 1 && parts[depth] === split[0][depth])) depth++
  return split.map((parts) => parts.slice(depth).join('/'))
}

/** The length, at least 1, to cut every list to so that together they hold no more than `budget` items. */
function maxPerList(sizes: readonly number[], budget: number): number {
  let left = budget
  for (const [at, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (sizes.length - at))
    if (size > share) return Math.max(1, share)
    left -= size
  }
  return Infinity
}

const MAX_SHARED_RULES = 25
const COUNTED_IMPACTS = ['harmful', 'suspect', 'formal'] as const

/** The start of a report on several files. */
function overview(views: FileView[]): Markup {
  const verdicts = views.map(({ file }) => verdictOf(file))
  const count = (label: string): number => verdicts.filter((verdict) => verdict.label === label).length
  const parts = [...new Set(verdicts.map(({ label }) => label))]
    .sort((a, b) => count(b) - count(a))
    .map((label) => `${label}: ${formatCount(count(label))}`)
  const failing = verdicts.filter(({ tone }) => tone === 'bad').length
  const tone = failing > 0 ? 'bad' : verdicts.every((verdict) => verdict.tone === 'good') ? 'good' : 'doubtful'
  const audits = isAudit(views.map(({ file }) => file))
  const headline = audits
    ? tallyOfVerdicts(views.map(({ file }) => file.audit?.verdict ?? null))
    : failing > 0
      ? `${formatCount(failing)} of ${counted(views.length, 'file')} did not pass`
      : 'No file failed'
  const rows = views.map(({ file, name, id }, at) => {
    const counts = audits
      ? COUNTED_IMPACTS.map((impact) => numberCell(file.audit?.counts[impact] ?? 0))
      : SEVERITIES.map((severity) => numberCell(countOf(file.findings, severity)))
    const gist = [schemaNameOf(file) ?? (file.audit ? 'No schema' : []), file.audit?.causes.at(0)?.title ?? []].flat()
    return markup`<tr><td><a href="#${id}">${breakable(name)}</a><span class="gist">${breakable(gist.join(' · '))}</span></td>
      <td class="result ${verdicts[at].tone}">${verdicts[at].label}</td>${counts}</tr>\n`
  })
  const columns = audits ? ['Verdict', '#Harmful', '#Suspect', '#Formal'] : ['Result', '#Errors', '#Warnings', '#Notes']
  return markup`<div class="verdict ${tone}"><strong>${headline}</strong>${!audits && markup`<p>${parts.join(' · ')}</p>`}</div>
    <section id="files"><h2>Files</h2>${table('files', ['File', ...columns], rows)}</section>
    ${sharedRules(views, audits)}`
}

/** A rule that many files break points at the exporter, not at the models. */
function sharedRules(views: FileView[], audits: boolean): Markup | null {
  const byKey = new Map<string, Group<ReportedFinding>[]>()
  const mattering = views.flatMap(({ groups, file }) => groups.slice(0, file.audit?.causes.length))
  for (const group of mattering) getOrAdd(byKey, group.key, () => []).push(group)
  const shared = [...byKey.values()].filter((groups) => groups.length > 1).sort((a, b) => b.length - a.length)
  if (shared.length === 0) return null
  const rows = shared.slice(0, MAX_SHARED_RULES).map((groups) => {
    const total = groups.reduce((sum, { findings }) => sum + findings.length, 0)
    return markup`<tr><td>${badgeOf(groups[0])}</td><td>${breakable(groups[0].title)} ${nameOf(groups[0])}</td>${numberCell(groups.length)}${numberCell(total)}</tr>\n`
  })
  const rest = shared.length - rows.length
  return markup`<section><h2>${audits ? 'Causes that several files share' : 'Rules that several files break'}</h2>
    ${table('summary', [...(audits ? ['Impact', 'Cause'] : ['Severity', 'Rule']), '#Files', '#Findings'], rows)}
    ${rest > 0 && markup`<p class="left-out">… and ${counted(rest, 'rarer one')}. Each file’s summary lists all of its own.</p>`}</section>`
}
