import { counted, listed, shortened } from '../../../common/wording'
import { remarkOf } from '../details'
import { KINDS } from '../glossary'
import { tallyOf, type Group } from '../groups'
import { markup, type Content, type Markup } from '../markup'
import type { FileReport, ReportedFinding } from '../report'
import { checksOf, describeGaps, describeOmissions, schemaNameOf, verdictOf } from '../verdict'
import { breakable, heading, numberCell, severityBadge, table } from './parts'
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
  const { file, groups, id, level, maxRules, maxFindings } = view
  if (!file.content) return
  const gaps = describeGaps(file)
  const omissions = describeOmissions(file)
  const section = (title: string, body: Content): Markup => markup`<section>${heading(level, title)}${body}</section>\n`
  yield section('What was checked', [facts(file), checks(file)])
  yield section(
    'What could not be checked',
    gaps.length > 0 ? sentences(gaps) : markup`<p>Nothing: every rule was evaluated.</p>`,
  )
  if (omissions.length > 0) yield section('What is not listed', sentences(omissions))
  if (groups.length === 0) return
  yield section('Summary by rule', summary(view))
  yield heading(level, 'Findings')
  for (const [at, group] of groups.slice(0, maxRules).entries()) {
    yield ruleSection(group, file.examples.get(group.key), {
      id: `${id}-rule-${at + 1}`,
      level: level + 1,
      maxFindings,
    })
  }
  if (groups.length <= maxRules) return
  const rest = counted(groups.length - maxRules, 'more rule')
  yield markup`<p class="left-out">The findings of ${rest} are only counted above. A CSV report lists them all.</p>`
}

function facts({ content, schema, ruleFiles }: FileReport): Content {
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

function sentences(all: string[]): Markup {
  const rest = all.length - MAX_GAPS
  const shown = rest > 1 ? [...all.slice(0, MAX_GAPS), `… and ${rest} more, which the summary lists.`] : all
  return markup`<ul>${shown.map((sentence) => markup`<li>${sentence}</li>`)}</ul>`
}

function summary({ file, groups, id, maxRules }: FileView): Markup {
  const rows = groups.map(({ key, title, severity, findings, following, causes }, at) => {
    const name = at < maxRules ? markup`<a href="#${id}-rule-${at + 1}">${breakable(title)}</a>` : breakable(title)
    const gist =
      following === findings.length
        ? `Probably follows from ${listed(causes, 'and', 3)}.`
        : (remarkOf(file.examples.get(key)) ?? `${findings.length > 1 ? 'For example: ' : ''}${findings[0].message}`)
    return markup`<tr><td>${severityBadge(severity)}</td><td>${name}<span class="gist">${shortened(gist, MAX_GIST_LENGTH)}</span></td>${numberCell(findings.length)}</tr>\n`
  })
  return table('summary', ['Severity', 'Rule', '#Findings'], rows)
}
