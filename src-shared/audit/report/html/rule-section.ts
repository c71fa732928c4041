import type { Span } from '../../../common/finding'
import { counted, formatCount, listed, listedMessage } from '../../../common/wording'
import { blamesSchema, FAULT_HEADINGS, type Background } from '../../../protocol/background'
import type { CodeToken, ExplainedValue, Explanation } from '../../../protocol/explanations'
import { remarkOf } from '../details'
import { KINDS, meaningOf } from '../glossary'
import type { Group } from '../groups'
import { markup, type Content, type Markup } from '../markup'
import type { Example, ReportedFinding } from '../report'
import { badgeOf, breakable, heading, nameOf, table } from './parts'

/** The others are folded away, and so are not printed unless they have been opened. */
const MAX_UNFOLDED = 5
const MAX_RELATED = 12

export interface RulePlace {
  id: string
  level: number
  maxFindings: number
}

/** What a rule asks, how its first finding breaks it, and where the others are. */
export function ruleSection(group: Group<ReportedFinding>, example: Example | undefined, place: RulePlace): Markup {
  const { title, severity, kind, findings, following, causes, cause } = group
  const remark = remarkOf(example)
  const explanation = example?.explanation
  const purpose = example?.background?.purpose
  const share = following < findings.length ? formatCount(following) : findings.length > 1 ? 'All' : null
  const others = causes.map((cause) => (cause === title ? 'the rest of them' : cause))
  const verb = causes.length > 1 || causes[0] === title ? 'are' : 'is'
  const follows = `${share ? `${share} of these` : 'This'} will probably go once ${listed(others, 'and', 3)} ${verb} mended.`
  return markup`<section class="rule ${severity}" id="${place.id}">
    <div class="opening">
    <header>${heading(place.level, breakable(title))}
    <p>${badgeOf(group)} ${KINDS[kind].title} · ${counted(findings.length, 'finding')} ${nameOf(group)}</p></header>
    ${purpose && markup`<p>Why this rule: ${purpose}</p>`}
    <p>${meaning(group, example?.background)} ${following > 0 && markup`<strong>${follows}</strong>`}</p>
    ${remark && markup`<blockquote>${remark}</blockquote>`}
    ${explanation && markup`<p class="label">The rule</p>${ruleText(explanation)}`}
    </div>
    ${firstFinding(findings[0], example, findings.length === 1 ? 'The finding' : cause ? 'For example' : 'The first finding')}
    ${otherFindings(findings, place.maxFindings)}
    </section>\n`
}

/** Whose fault it is, and what it means for the receiver. */
function meaning(group: Group<ReportedFinding>, { fault, effect }: Background = {}): Content {
  if (!fault) return group.cause?.reason ?? meaningOf(group)
  const rest = fault.of === 'schema' ? effect : (group.cause?.reason ?? effect ?? meaningOf(group))
  const muting = blamesSchema(fault) && markup` <code>--mute ${group.name}</code> hides the rule.`
  return markup`<strong>${FAULT_HEADINGS[fault.of]}</strong> ${[fault.reason, rest].join(' ').trim()}${muting}`
}

function firstFinding(finding: ReportedFinding, example: Example | undefined, label: string): Markup {
  const { excerpt, explanation, background } = example ?? {}
  const isPart = excerpt && (excerpt.before + excerpt.after).trim() !== ''
  const marked = isPart ? markup`<mark>${excerpt.marked}</mark>` : excerpt?.marked
  return markup`<div class="example">
    <p class="label">${label}</p>
    <p class="place">Line ${lineOf(finding)}${finding.instance !== undefined && [' · ', subjectOf(finding)]}${background?.part && ` · ${background.part}`}</p>
    <p>${messageOf(finding)}</p>
    ${excerpt && markup`<pre>${excerpt.before}${marked}${excerpt.after}</pre>`}
    ${explanation && evaluation(explanation)}
    </div>`
}

function otherFindings(findings: ReportedFinding[], max: number): Content {
  if (findings.length === 1) return null
  const others = findings.slice(1, max)
  const unfolded = others.length <= MAX_UNFOLDED + 2 ? others.length : MAX_UNFOLDED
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

function messageOf(finding: ReportedFinding): Content {
  const { kind, related = [] } = finding
  const text = listedMessage(finding)
  if (kind !== 'global' || related.length < 2) return text
  const ids = related.map((id) => `#${id}`)
  return markup`${text} <span class="faint">It concerns ${listed(ids, 'and', MAX_RELATED)}.</span>`
}

const MAX_RULE_LINES = 24
const MAX_STEPS = 10

/** The rule as the schema has it, with the part that failed marked. A long one is cut to the lines round that. */
function ruleText({ excerpts: [{ lines, blamed }] }: Explanation): Markup {
  const firstBlamed = lines.findIndex(({ tokens }) => tokens.some((token) => isWithin(token, blamed)))
  const from = Math.max(0, Math.min(firstBlamed - 2, lines.length - MAX_RULE_LINES))
  const rest = lines.length - from - MAX_RULE_LINES
  const shown = lines
    .slice(from, from + MAX_RULE_LINES)
    .map(({ indent, tokens }) => [' '.repeat(indent), code(tokens, blamed), '\n'])
  const gap = (count: number): Content =>
    count > 0 && markup`<span class="comment">… ${counted(count, 'more line')}</span>\n`
  return markup`<pre>${gap(from)}${shown}${gap(rest)}</pre>`
}

/** The steps from the rule to the values that made it false. Empty if they would only repeat the rule. */
function evaluation({ rows }: Explanation): Content {
  const culprits = rows.filter(({ blame }) => blame === 'culprit').map(({ key }) => key)
  const isOperand = (key: string): boolean => culprits.includes(key.slice(0, key.lastIndexOf('.')))
  const telling = rows.filter(({ key, blame, value }) => value && (blame || isOperand(key)))
  if (telling.length < 2) return null
  const steps = telling.slice(0, MAX_STEPS).map(
    ({ depth, tokens, value, blame }) => markup`<tr class="${blame ?? 'operand'}">
      <td style="--depth:${depth}"><code>${code(tokens)}</code></td><td>${value && shownValue(value)}</td></tr>`,
  )
  const rest = telling.length - steps.length
  const more = rest > 0 && markup`<tr><td colspan="2" class="faint">… and ${counted(rest, 'more step')}</td></tr>`
  return markup`<table class="steps" aria-label="How the rule was evaluated"><tbody>${steps}${more}</tbody></table>`
}

function shownValue(value: ExplainedValue): Content {
  switch (value.kind) {
    case 'logical':
      return markup`<code class="enumeration">${value.text}</code>`
    case 'instance':
      return markup`<code><span class="id">#${value.instance.id}</span> ${value.instance.type}</code>`
    case 'other':
      return markup`<code>${code(value.tokens)}</code>`
    case 'failure':
      return value.reason
  }
}

function code(tokens: CodeToken[], blamed: Span[] = []): Content {
  return tokens.map((token) => {
    const coloured = token.tone ? markup`<span class="${token.tone}">${token.text}</span>` : token.text
    return isWithin(token, blamed) ? markup`<mark>${coloured}</mark>` : coloured
  })
}

function isWithin({ start, text }: CodeToken, spans: Span[]): boolean {
  return spans.some((span) => start < span.end && start + text.length > span.start)
}
