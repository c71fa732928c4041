import { counted } from '../../common/wording'
import type { ReportPicture } from '../../protocol/reports'
import { groupsOf } from '../groups'
import { Markup, markup } from '../markup'
import type { Report } from '../report'
import { fairShare } from '../share'
import { fileSections, verdictBanner, type FileView } from './file-section'
import { overview } from './overview'
import { breakable } from './parts'
import style from './report.css?raw'

// These keep the page small enough to mail, and quick to open. Every rule is counted in its file's summary.
const MOST_RULES = 400
const MOST_FINDINGS = 5000
const MOST_FINDINGS_OF_A_RULE = 500

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

/** One page that needs no other file and runs no script. With `all`, it lists every finding. */
export function* htmlReport(report: Report, { all = false } = {}): Generator<string> {
  const views = viewsOf(report, all)
  const isSingle = views.length === 1
  const title = isSingle ? views[0].name : counted(views.length, 'file')
  const day = report.created.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' })
  yield markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} – Validation report</title>
    <style>${new Markup(style)}</style>
    </head>
    <body><main>
    <header class="title"><p class="label">Validation report · ${day}</p><h1>${breakable(title)}</h1></header>
    ${isSingle ? verdictBanner(views[0]) : overview(views)}
    ${report.pictures.length > 0 && markup`<div class="pictures">${report.pictures.map(figureOf)}</div>`}\n`.source
  for (const view of views) {
    if (!isSingle) {
      yield markup`<article id="${view.id}"><header class="title"><a href="#files">All files</a>
        <h2>${breakable(view.name)}</h2></header>${verdictBanner(view)}\n`.source
    }
    for (const section of fileSections(view)) yield section.source
    if (!isSingle) yield '</article>\n'
  }
  yield markup`</main><footer>
    <p>An <strong>error</strong> breaks the schema, or leaves data lost or ambiguous. A <strong>warning</strong> does not
    conform, but has one reading. A <strong>note</strong> is for information. <code>#12</code> is the record that starts
    with <code>#12=</code> in the file.</p>
    <p>Rules are evaluated exactly as the schema has them, and a few published rules reject what nearly every program
    writes. Passing says that the file conforms, not that the design is right.</p>
    <p>Made by Stepbench ${report.version}.</p>
    </footer></body></html>\n`.source
}

function viewsOf({ files }: Report, all: boolean): FileView[] {
  const grouped = files.map(({ content, findings, ruleSpellings }) =>
    content ? groupsOf(findings, ruleSpellings) : [],
  )
  const ruleCounts = grouped.map((groups) => groups.length)
  const mostRules = all ? Infinity : fairShare(ruleCounts, MOST_RULES)
  const sizes = grouped.flatMap((groups) => groups.slice(0, mostRules).map(({ findings }) => findings.length))
  const mostFindings = all ? Infinity : Math.min(MOST_FINDINGS_OF_A_RULE, fairShare(sizes, MOST_FINDINGS))
  const names = withoutCommonFolder(files.map(({ path }) => path))
  const level = files.length === 1 ? 2 : 3
  return files.map((file, at) => {
    return { file, groups: grouped[at], name: names[at], id: `file-${at + 1}`, level, mostRules, mostFindings }
  })
}

/** Where the sender keeps the files is nothing to the reader. */
function withoutCommonFolder(paths: string[]): string[] {
  const split = paths.map((path) => path.split(/[\\/]/))
  let depth = 0
  while (split.every((parts) => depth < parts.length - 1 && parts[depth] === split[0][depth])) depth++
  return split.map((parts) => parts.slice(depth).join('/'))
}

function figureOf({ png, caption }: ReportPicture): Markup {
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))
  return markup`<figure><img src="data:image/png;base64,${base64}" alt="The model in 3D"><figcaption>${caption}</figcaption></figure>`
}
