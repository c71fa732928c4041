import { counted, formatCount, listed, shortened } from '../../common/wording'
import { remarkOf } from '../details'
import { KINDS, meaningOf } from '../glossary'
import type { Group } from '../groups'
import { markup, type Content, type Markup } from '../markup'
import type { Example, ReportedFinding } from '../report'
import { evaluation, ruleText } from './explanation'
import { breakable, heading, severityBadge, table } from './parts'

/** The others are folded away, and so are not printed unless they have been opened. */
const MOST_UNFOLDED = 5
const MOST_RELATED = 12
const LONGEST_MESSAGE = 600

export interface RulePlace {
  id: string
  level: number
  mostFindings: number
}

/** What a rule asks, how its first finding breaks it, and where the others are. */
export function ruleSection(group: Group<ReportedFinding>, example: Example | undefined, place: RulePlace): Markup {
  const { title, severity, kind, findings, following, causes } = group
  const remark = remarkOf(example)
  const explanation = example?.explanation
  const share = following < findings.length ? formatCount(following) : findings.length > 1 ? 'All' : null
  const others = causes.map((cause) => (cause === title ? 'the rest of them' : cause))
  const verb = causes.length > 1 || causes[0] === title ? 'are' : 'is'
  const follows = `${share ? `${share} of these` : 'This'} will probably go once ${listed(others, 'and', 3)} ${verb} mended.`
  return markup`<section class="rule ${severity}" id="${place.id}">
    <div class="opening">
    <header>${heading(place.level, breakable(title))}
    <p>${severityBadge(severity)} ${KINDS[kind].title} · ${counted(findings.length, 'finding')}</p></header>
    <p>${meaningOf(group)} ${following > 0 && markup`<strong>${follows}</strong>`}</p>
    ${remark && markup`<blockquote>${remark}</blockquote>`}
    ${explanation && markup`<p class="label">The rule</p>${ruleText(explanation)}`}
    </div>
    ${firstFinding(findings[0], example, findings.length > 1)}
    ${otherFindings(findings, place.mostFindings)}
    </section>\n`
}

function firstFinding(finding: ReportedFinding, example: Example | undefined, hasOthers: boolean): Markup {
  const { excerpt, explanation } = example ?? {}
  const isPart = excerpt && (excerpt.before + excerpt.after).trim() !== ''
  const marked = isPart ? markup`<mark>${excerpt.marked}</mark>` : excerpt?.marked
  return markup`<div class="example">
    <p class="label">${hasOthers ? 'The first finding' : 'The finding'}</p>
    <p class="place">Line ${lineOf(finding)}${finding.instance !== undefined && [' · ', subjectOf(finding)]}</p>
    <p>${messageOf(finding)}</p>
    ${excerpt && markup`<pre>${excerpt.before}${marked}${excerpt.after}</pre>`}
    ${explanation && evaluation(explanation)}
    </div>`
}

function otherFindings(findings: ReportedFinding[], most: number): Content {
  if (findings.length === 1) return null
  const others = findings.slice(1, most)
  const unfolded = others.length <= MOST_UNFOLDED + 2 ? others.length : MOST_UNFOLDED
  const folded = others.slice(unfolded)
  const cut = findings.length - 1 - others.length
  const more = markup`<details><summary>${formatCount(folded.length)} more</summary>${findingsTable(folded)}</details>`
  const leftOut = `${counted(cut, 'more finding is', 'more findings are')} left out to keep this page usable. A CSV report lists them all.`
  return [
    others.length > 0 && markup`<p class="label">The others</p>${findingsTable(others.slice(0, unfolded))}`,
    folded.length > 0 && more,
    cut > 0 && markup`<p class="left-out">${leftOut}</p>`,
  ]
}

function findingsTable(findings: ReportedFinding[]): Markup {
  const rows = findings.map(
    (finding) =>
      markup`<tr><td class="number">${lineOf(finding)}</td><td>${subjectOf(finding)}</td><td>${messageOf(finding)}</td></tr>\n`,
  )
  return table('findings', ['#Line', 'Instance', 'Finding'], rows)
}

function lineOf({ line, file }: ReportedFinding): string {
  return file === undefined ? String(line) : `${line} of ${file.split(/[\\/]/).at(-1) ?? ''}`
}

function subjectOf({ instance, entity = '', name }: ReportedFinding): Content {
  if (instance === undefined) return null
  return markup`<code><span class="id">#${instance}</span> ${breakable(entity)}</code> <span class="name">${name}</span>`
}

function messageOf({ message, kind, related = [] }: ReportedFinding): Content {
  const text = shortened(message, LONGEST_MESSAGE)
  if (kind !== 'global' || related.length < 2) return text
  const ids = related.map((id) => `#${id}`)
  return markup`${text} <span class="faint">It concerns ${listed(ids, 'and', MOST_RELATED)}.</span>`
}
