import { isAsGrave, type Impact } from '../../common/impact'
import { counted, listedMessage } from '../../common/wording'
import { describeResult, type RequirementResult } from '../../protocol/requirements'
import { meaningOf } from './glossary'
import { groupsFor, SEVERITY_NOUNS, type Group } from './groups'
import { markup, type Markup } from './markup'
import type { FileReport, Report, ReportedFinding } from './report'
import { describeGaps, isGap, describeOmissions, schemaNameOf, verdictOf } from './verdict'

/** A pipeline shows the text of a case on one page. */
const MAX_PER_CASE = 100

interface Case {
  name: string
  outcome: 'passed' | 'failure' | 'error' | 'skipped'
  summary: string
  lines: string[]
}

interface JunitOptions {
  all?: boolean
  /** In an audit, the least impact that is a failure. */
  failOn?: Impact
}

/** A suite for each file. Its first case is that the file could be checked, and each rule or cause is another. */
export function* junitReport(
  { files }: Report,
  { all = false, failOn = 'harmful' }: JunitOptions = {},
): Generator<string> {
  const suites = files.map((file) => {
    const groups = file.content ? groupsFor(file) : []
    const quiet = file.audit?.requirements.filter(({ rule }) => !groups.some(({ name }) => name === rule)) ?? []
    const ofRules = groups.map((group) => ruleCase(file, group, all, failOn))
    return { file, cases: [fileCase(file), ...ofRules, ...quiet.map(specificationCase)] }
  })
  yield '<?xml version="1.0" encoding="UTF-8"?>\n'
  yield markup`<testsuites name="Stepbench" ${counts(suites.flatMap(({ cases }) => cases))}>\n`.source
  for (const { file, cases } of suites) {
    yield markup`<testsuite name="${file.path}" ${counts(cases)}>\n`.source
    for (const each of cases) yield caseMarkup(file.path, each).source
    yield '</testsuite>\n'
  }
  yield '</testsuites>\n'
}

function fileCase(file: FileReport): Case {
  const { label, isValidated } = verdictOf(file)
  const { shortfalls = [] } = file
  const against = file.schema ? [`Checked against ${schemaNameOf(file) ?? ''}.`] : []
  const lines = [`${label}.`, ...against, ...describeGaps(file), ...describeOmissions(file), ...shortfalls]
  const name = file.audit === undefined ? 'can be validated' : 'can be audited'
  return { name, outcome: isValidated ? 'passed' : 'error', summary: shortfalls.at(0) ?? label, lines }
}

/** One that fails and has no findings is muted, or in the baseline. */
function specificationCase(each: RequirementResult): Case {
  const summary = `${each.name}: ${describeResult(each)}.`
  return { name: each.rule, outcome: each.result === 'pass' ? 'passed' : 'skipped', summary, lines: [summary] }
}

function ruleCase({ path, audit }: FileReport, group: Group<ReportedFinding>, all: boolean, failOn: Impact): Case {
  const { name, title, severity, kind, findings, cause } = group
  const shown = all ? findings : findings.slice(0, MAX_PER_CASE)
  const lines = shown.map((finding) => {
    const { file = path, line, column, instance } = finding
    return `${file}:${line}:${column} ${instance === undefined ? '' : `#${instance} `}${listedMessage(finding)}`
  })
  if (shown.length < findings.length) lines.push(`… and ${counted(findings.length - shown.length, 'more', 'more')}`)
  if (cause) {
    return {
      name: `${name} (${cause.impact})`,
      outcome: isAsGrave(cause.impact, failOn) ? 'failure' : audit?.unchecked.includes(cause) ? 'skipped' : 'passed',
      summary: `${title}: ${counted(findings.length, 'finding')}. ${cause.reason}`,
      lines,
    }
  }
  return {
    name: `${name} (${kind} ${SEVERITY_NOUNS[severity]})`,
    outcome: severity === 'error' ? 'failure' : isGap(findings[0]) ? 'skipped' : 'passed',
    summary: `${counted(findings.length, SEVERITY_NOUNS[severity])}. ${meaningOf(group)}`,
    lines,
  }
}

function counts(cases: Case[]): Markup {
  const count = (wanted: Case['outcome']): number => cases.filter(({ outcome }) => outcome === wanted).length
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`
}

function caseMarkup(path: string, { name, outcome, summary, lines }: Case): Markup {
  const text = lines.join('\n')
  const body =
    outcome === 'passed'
      ? markup`<system-out>${text}</system-out>`
      : markup`<${outcome} message="${summary}">${text}</${outcome}>`
  return markup`<testcase classname="${path}" name="${name}" file="${path}">${body}</testcase>\n`
}
