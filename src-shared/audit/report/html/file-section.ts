import { counted, listed, shortened } from '../../../common/wording'
import { remarkOf } from '../details'
import { KINDS } from '../glossary'
import { tallyOf, type Group } from '../groups'
import { markup, type Content, type Markup } from '../markup'
import type { FileReport, ReportedFinding } from '../report'
import { checksOf, describeGaps, describeOmissions, schemaNameOf, verdictOf } from '../verdict'
import { badgeOf, breakable, heading, nameOf, numberCell, section, table } from './parts'
import { ruleSection } from './rule-section'

const MAX_FACT_LENGTH = 300
const MAX_GIST_LENGTH = 170
const MAX_GAPS = 20

/** A file, and how it is to be shown. */
export interface FileView {
  file: FileReport
  groups: Group<ReportedFinding>[]
  name: string
  id: string
  /** The level of its sections' headings. */
  level: number
  maxRules: number
  maxFindings: number
  maxPictures: number
}

export function verdictBanner({ file, groups }: FileView): Markup {
  const { label, tone } = verdictOf(file)
  const { content, findings, schema } = file
  const none = describeOmissions(file).length > 0 ? 'No other findings' : 'No findings'
  const rules = groups.length > 1 ? `, under ${counted(groups.length, 'rule')},` : ''
  const against = schema ? `, checked against ${schemaNameOf(file) ?? ''}` : ''
  const words = content
    ? `${tallyOf(findings) || none}${rules} in ${counted(content.instances, 'instance')}${against}.`
    : findings[0].message
  return markup`<div class="verdict ${tone}"><strong>${label}</strong><p>${words}</p></div>`
}

export function* fileSections(view: FileView): Generator<Markup> {
  const { file, groups, level } = view
  if (!file.content) return
  const gaps = describeGaps(file)
  yield section(level, 'What was checked', [facts(file), checks(file)])
  yield section(
    level,
    'What could not be checked',
    gaps.length > 0 ? sentences(gaps) : markup`<p>Nothing: every rule was evaluated.</p>`,
  )
  yield* omissionSection(view)
  if (groups.length === 0) return
  yield section(level, 'Summary by rule', summary(view, ['Severity', 'Rule']))
  yield heading(level, 'Findings')
  yield* ruleSections(view)
}

export function* omissionSection({ file, level }: FileView): Generator<Markup> {
  const omissions = describeOmissions(file)
  if (omissions.length > 0) yield section(level, 'What is not listed', sentences(omissions))
}

/** Those of the groups from the place `from` up to, not including, `to`. */
export function* ruleSections(view: FileView, from = 0, to = view.groups.length): Generator<Markup> {
  const { file, groups, id, level, maxRules, maxFindings } = view
  for (let at = from; at < Math.min(to, maxRules); at++) {
    const place = { id: `${id}-rule-${at + 1}`, level: level + 1, maxFindings }
    yield ruleSection(groups[at], file.examples.get(groups[at].key), place)
  }
  const rest = to - Math.max(from, maxRules)
  if (rest > 0)
    yield markup`<p class="left-out">The findings of ${counted(rest, 'more rule')} are only counted above. A CSV report lists them all.</p>`
}

/** The title of the group at this place, as a link where it has a section. */
export function linkTo({ groups, id, maxRules }: FileView, at: number): Content {
  const title = breakable(groups[at].title)
  return at < maxRules ? markup`<a href="#${id}-rule-${at + 1}">${title}</a>` : title
}

export function facts({ content, schema, ruleFiles }: FileReport): Content {
  if (!content) return null
  const { header, instances, byteLength, encoding, sha256, hasUnsavedEdits } = content
  const joined = (texts: string[]): string =>
    shortened([...new Set(texts.map((text) => text.trim()))].filter(Boolean).join(' · '), MAX_FACT_LENGTH)
  const rows: [string, Content][] = [
    [
      'Checked against',
      schema ? [schema.edition && `${schema.edition}: `, breakable(schema.name), ` (${schema.fileName})`] : 'No schema',
    ],
    ['Project rules', joined(ruleFiles)],
    ['The file names', breakable(joined(header.schemaIdentifiers) || 'No schema')],
    ['Written by', joined([header.originatingSystem, header.preprocessorVersion])],
    ['Written on', joined([header.timeStamp])],
    ['Author', joined([...header.author, ...header.organization])],
    ['Content', `${counted(instances, 'instance')} in ${counted(byteLength, 'byte')} of ${encoding.toUpperCase()}`],
    ['Edits', hasUnsavedEdits && 'The text that was checked has edits that were not saved.'],
    ['SHA-256 of the text', markup`<code>${sha256}</code>`],
  ]
  return markup`<dl>${rows.map(([term, value]) => value && markup`<dt>${term}</dt><dd>${value}</dd>\n`)}</dl>`
}

function checks(file: FileReport): Markup {
  const isPartial =
    file.isUnfinished || describeOmissions(file).length > 0 || file.findings.some(({ kind }) => kind === 'unevaluated')
  const rows = checksOf(file).map(({ kind, wasRun }) => {
    const findings = file.findings.filter((finding) => finding.kind === kind && !finding.file)
    const has = (wanted: string): boolean => findings.some(({ severity }) => severity === wanted)
    const tone = has('error') ? 'bad' : has('warning') || !wasRun ? 'doubtful' : isPartial ? 'faint' : 'good'
    const tally = tallyOf(findings)
    const passed = isPartial ? 'None listed' : 'Passed'
    // References are checked even without a schema.
    const result = wasRun ? tally || passed : tally ? `${tally}; the rest not checked` : 'Not checked'
    return markup`<tr><th scope="row">${KINDS[kind].title}</th><td>${KINDS[kind].checks}</td><td class="result ${tone}">${result}</td></tr>\n`
  })
  return table('checks', ['Check', 'Covers', 'Result'], rows)
}

export function sentences(all: string[]): Markup {
  const rest = all.length - MAX_GAPS
  const shown = rest > 1 ? [...all.slice(0, MAX_GAPS), `… and ${rest} more, which the summary lists.`] : all
  return markup`<ul>${shown.map((sentence) => markup`<li>${sentence}</li>`)}</ul>`
}

export function summary(view: FileView, headings: string[], from = 0, to = view.groups.length): Markup {
  const rows = view.groups.slice(from, to).map((group, at) => {
    const { key, findings, following, causes, cause } = group
    const remark = cause ? null : remarkOf(view.file.examples.get(key))
    const gist =
      following === findings.length
        ? `Probably follows from ${listed(causes, 'and', 3)}.`
        : (remark ?? `${findings.length > 1 ? 'For example: ' : ''}${findings[0].message}`)
    return markup`<tr><td>${badgeOf(group)}</td><td>${linkTo(view, from + at)}${cause && [' ', nameOf(group)]}<span class="gist">${shortened(gist, MAX_GIST_LENGTH)}</span></td>${numberCell(findings.length)}</tr>\n`
  })
  return table('summary', [...headings, '#Findings'], rows)
}
