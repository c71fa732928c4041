import type { Invocation, Location, Notification, ReportingDescriptor, Result, Run } from 'sarif'
import { getOrAdd } from '../../common/get-or-add'
import { impactOf, IMPACTS, type Impact } from '../../common/impact'
import { formatCount, shortened } from '../../common/wording'
import { classOf } from '../impacts/classes'
import { remarkOf, ruleTextOf } from './details'
import { meaningOf } from './glossary'
import { groupsOf, tallyOf, type Group } from './groups'
import { isAudit, type Example, type FileReport, type Report, type ReportedFinding } from './report'
import { describeGaps, isGap, describeOmissions, verdictOf } from './verdict'

const SCHEMA_ADDRESS = 'https://json.schemastore.org/sarif-2.1.0.json'
const LEVELS = { harmful: 'error', suspect: 'warning', formal: 'note', erratum: 'note', note: 'note' } as const

// GitHub's limits. It rejects a run with more results, and as many rules, of which there are never more than results.
const MAX_RESULTS = 25_000
const MAX_DESCRIPTION_LENGTH = 1024

interface SarifOptions {
  /** Lifts the limit on results. */
  all?: boolean
  /** Is told what was left out. */
  onNote?: (note: string) => void
}

type UriOf = (path: string) => string

/** An audit goes by a finding's impact, and `validate` by its severity. */
type Gravity = (finding: ReportedFinding) => Impact

/** SARIF 2.1.0, with one run. It comes a result at a time, since a million would not fit in one string. */
export function* sarifReport(
  { version, files }: Report,
  uriOf: UriOf,
  { all, onNote }: SarifOptions = {},
): Generator<string> {
  const groups = files.flatMap(({ findings, examples }) =>
    groupsOf(findings).map((group) => ({ ...group, example: examples.get(group.key) })),
  )
  const byImpact = isAudit(files)
  const gravityOf: Gravity = byImpact ? impactOf : ({ severity }) => impactOf({ severity })
  const isCut = !all && files.reduce((sum, { findings }) => sum + findings.length, 0) > MAX_RESULTS
  const chosen = isCut ? gravest(groups, gravityOf) : null
  const isShown = (finding: ReportedFinding): boolean => chosen?.has(finding) ?? true
  const notes = isCut ? [noteOn(files.flatMap(({ findings }) => findings.filter((each) => !isShown(each))))] : []
  for (const note of notes) onNote?.(note)
  const rules = new Map<string, ReportingDescriptor>()
  for (const group of groups) {
    const first = group.findings.find(isShown)
    if (!first) continue
    const description = byImpact ? classOf(first).reason : (remarkOf(group.example) ?? meaningOf(group))
    getOrAdd(rules, idOf(first), () => ruleOf(group, group.example, description, gravityOf(first)))
  }
  const run: Run = {
    tool: { driver: { name: 'Stepbench', version, rules: [...rules.values()] } },
    columnKind: 'utf16CodeUnits',
    invocations: [invocationOf(files, uriOf, notes)],
    artifacts: files.map((file) => ({
      location: { uri: uriOf(file.path) },
      roles: ['analysisTarget'],
      properties: {
        verdict: file.audit === undefined ? verdictOf(file).label : (file.audit?.verdict ?? null),
        conforms: file.audit?.conforms,
        requirements: file.audit?.requirements.length ? file.audit.requirements : undefined,
        schema: file.schema?.name ?? null,
        edition: file.schema?.edition ?? null,
        instances: file.content?.instances ?? 0,
      },
    })),
  }
  const places = new Map([...rules.keys()].map((id, at) => [id, at]))
  yield `{"$schema":"${SCHEMA_ADDRESS}","version":"2.1.0","runs":[${JSON.stringify(run).slice(0, -1)},"results":[`
  let separator = '\n'
  for (const file of files) {
    const uris = new Map<string, string>()
    for (const finding of file.findings.filter(isShown)) {
      const path = finding.file ?? file.path
      const uri = getOrAdd(uris, path, () => uriOf(path))
      const result = { ...resultOf(finding, uri, gravityOf(finding)), ruleIndex: places.get(idOf(finding)) }
      if (file.baseline && !isGap(finding)) result.baselineState = 'new'
      yield separator + JSON.stringify(result)
      separator = ',\n'
    }
  }
  yield '\n]}]}\n'
}

/** Takes findings by gravity, and from each group in turn, so that only the commonest rules are cut. */
function gravest(groups: Group<ReportedFinding>[], gravityOf: Gravity): Set<ReportedFinding> {
  const ranked = groups.flatMap(({ findings }) =>
    IMPACTS.flatMap((impact, level) =>
      findings
        .filter((finding) => gravityOf(finding) === impact)
        .slice(0, MAX_RESULTS)
        .map((finding, at) => ({ finding, rank: level * MAX_RESULTS + at })),
    ),
  )
  ranked.sort((a, b) => a.rank - b.rank)
  return new Set(ranked.slice(0, MAX_RESULTS).map(({ finding }) => finding))
}

function noteOn(left: ReportedFinding[]): string {
  const held = `The report holds the ${formatCount(MAX_RESULTS)} gravest findings, as GitHub takes no more`
  return `${held}, and leaves out ${tallyOf(left)}. CSV holds them all, and so does SARIF with --all.`
}

/** A rule that could not be evaluated goes by the reason, so that it is not counted as violated. */
function idOf({ kind, rule, code }: ReportedFinding): string {
  return kind === 'unevaluated' ? code : (rule ?? code)
}

function ruleOf(
  group: Group<ReportedFinding>,
  example: Example | undefined,
  description: string,
  gravity: Impact,
): ReportingDescriptor {
  const id = idOf(group.findings[0])
  return {
    id,
    shortDescription: { text: shortened(id === group.name ? group.title : id, MAX_DESCRIPTION_LENGTH) },
    // The cut must not part a doubled brace.
    fullDescription: { text: shortened(literal(description), MAX_DESCRIPTION_LENGTH).replace(/[{}]+…$/, '…') },
    help: { text: literal([description, ruleTextOf(example) ?? []].flat().join('\n\n')) },
    defaultConfiguration: { level: LEVELS[gravity] },
    properties: { tags: [group.kind] },
  }
}

function resultOf(finding: ReportedFinding, uri: string, gravity: Impact): Result {
  const { kind, code, message, line, column, endLine, endColumn, instance, entity, related } = finding
  const { fingerprint, lineHash, impact, point, gap } = finding
  const location: Location = {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
    logicalLocations: instance === undefined ? undefined : [{ name: `#${instance}`, kind: 'object' }],
  }
  return {
    ruleId: idOf(finding),
    level: LEVELS[gravity],
    message: { text: withoutLinks(message) },
    locations: [location],
    partialFingerprints:
      fingerprint === undefined
        ? undefined
        : { 'stepbench/v1': fingerprint, ...(lineHash && { primaryLocationLineHash: lineHash }) },
    properties: { kind, code, instance, entity, related, impact, point, gap },
  }
}

function invocationOf(files: FileReport[], uriOf: UriOf, notes: string[]): Invocation {
  const notifications = files.flatMap((file) => {
    const locations = [{ physicalLocation: { artifactLocation: { uri: uriOf(file.path) } } }]
    const notify = (level: Notification.level) => (text: string) => ({
      level,
      message: { text: withoutLinks(text) },
      locations,
    })
    const gapLevel = verdictOf(file).isValidated ? 'warning' : 'error'
    return [...describeGaps(file).map(notify(gapLevel)), ...describeOmissions(file).map(notify('note'))]
  })
  return {
    executionSuccessful: files.every((file) => verdictOf(file).isValidated),
    toolExecutionNotifications: [
      ...notes.map((text): Notification => ({ level: 'warning', message: { text } })),
      ...notifications,
    ],
  }
}

/** In SARIF, `{0}` is a placeholder, and a brace that stands for itself is doubled. */
function literal(text: string): string {
  return text.replace(/[{}]/g, '$&$&')
}

/** In a message, `[text](target)` is a link. A name in a file must not make one. */
function withoutLinks(text: string): string {
  return literal(text).replaceAll('](', '] (')
}
