import { SEVERITIES, SEVERITY_NOUNS, tallyOf } from '@shared/audit/report/groups'
import type { FindingFacts, PlacedFinding } from '@shared/common/finding'
import { groupByCause } from '@shared/common/causes'
import { getOrAdd } from '@shared/common/get-or-add'
import { groupedBy } from '@shared/common/grouped'
import { counted, formatCount, listedMessage } from '@shared/common/wording'
import type { SchemaSet } from '@shared/express/schema-set'
import { blamesSchema, sentencesOf } from '@shared/protocol/background'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { partKey, ruleKey, type Annotations } from '../engine/annotations'
import { EXIT } from '../exit-status'
import type { FormatOptions } from '../options'
import { excerptLines, schemaText, type TextAt } from './excerpt'
import { printJson, printLines } from './print'
import { colours, printable } from './style'

const PAINT = { error: colours.red, warning: colours.yellow, info: colours.blue }

const MAX_PER_GROUP = 5
const MAX_GROUPS = 60

export interface FindingsStyle {
  /** For the findings that name no file. */
  path?: string
  all?: boolean
  /** With this, the first finding of each group shows its line. */
  textAt?: TextAt
  annotations?: Annotations
}

/** Findings by rule, worst first, with a blank line after each group. Those that follow from others come under them. */
export function findingLines(findings: readonly PlacedFinding[], style: FindingsStyle): string[] {
  const { roots, followers } = groupByCause(findings)
  const followersOf = (group: PlacedFinding[]): PlacedFinding[] => group.flatMap((first) => followers.get(first) ?? [])
  const groups = grouped(roots)
  const shown = style.all ? groups : groups.slice(0, MAX_GROUPS)
  const lines = shown.flatMap((group) => [
    ...groupLines(group, style),
    ...followerLines(followersOf(group), group.length, style),
    '',
  ])
  const rest = groups.slice(shown.length)
  if (rest.length === 0) return lines
  const leftOut = `… and ${tally([...rest.flat(), ...rest.flatMap(followersOf)])} of ${counted(rest.length, 'other kind')} (--all shows them)`
  return [...lines, colours.dim(leftOut), '']
}

/** `2 errors and 1 warning`; empty when there are no findings. */
export function tally(findings: readonly FindingFacts[]): string {
  return tallyOf(findings, (text, severity) => PAINT[severity](text))
}

function grouped(findings: readonly PlacedFinding[]): PlacedFinding[][] {
  const groups = new Map<string, PlacedFinding[]>()
  for (const finding of findings) {
    const key = `${SEVERITIES.indexOf(finding.severity)} ${finding.rule ?? finding.code} ${finding.kind}`
    getOrAdd(groups, key, () => []).push(finding)
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group)
}

function groupLines(group: PlacedFinding[], { path = '', all, textAt, annotations }: FindingsStyle): string[] {
  const [{ severity }] = group
  const lines = [titleOf(group), ...backgroundLines(group, annotations)]
  // Saying that one was left out would take as much room as showing it.
  const shown = all || group.length <= MAX_PER_GROUP + 1 ? group : group.slice(0, MAX_PER_GROUP)
  const texts = linesWithParts(shown, path, annotations)
  for (const [at, finding] of shown.entries()) {
    lines.push(`  ${texts[at]}`)
    if (textAt && finding === group[0]) lines.push(...excerptLines(finding, textAt, PAINT[severity]))
  }
  if (shown.length < group.length)
    lines.push(colours.dim(`  … and ${formatCount(group.length - shown.length)} more (--all shows them)`))
  return lines
}

/** Fixing the causes fixes these, so one of each rule is enough. */
function followerLines(followers: PlacedFinding[], causes: number, { path = '', all }: FindingsStyle): string[] {
  if (followers.length === 0) return []
  const lines = grouped(followers).flatMap((group) => [
    `    ${titleOf(group)}`,
    ...(all ? group : group.slice(0, 1)).map((finding) => `      ${findingLine(finding, path)}`),
  ])
  const heading = `${counted(followers.length, 'finding follows', 'findings follow')} from ${causes === 1 ? 'this' : 'these'}`
  const isCut = !all && lines.length < 2 * followers.length
  return [colours.dim(`  ${heading}${isCut ? ' (--all shows each)' : ''}:`), ...lines]
}

function titleOf(group: PlacedFinding[]): string {
  const [{ severity, kind, rule, code }] = group
  const title = `${colours.bold(PAINT[severity](SEVERITY_NOUNS[severity]))} ${colours.bold(printable(rule ?? code))}`
  return `${title} ${colours.dim(`(${kind}, ${formatCount(group.length)})`)}`
}

/** What the rule of some findings is for, and whose fault they are. Nothing for findings of no rule. */
export function backgroundLines(group: readonly PlacedFinding[], annotations?: Annotations): string[] {
  const cases = [...groupedBy(group, ruleKey)].flatMap(([key, findings]) => {
    const background = annotations?.rules.get(key)
    return background ? { background, findings } : []
  })
  const lines = cases.flatMap(({ background, findings: [{ rule, instance }] }, at) => {
    const { purpose, verdict } = sentencesOf(background)
    const isMixed = cases.length > 1
    const offersMuting = !isMixed && blamesSchema(background.fault)
    const which = isMixed && verdict ? `For #${instance} and its like: ` : ''
    return [at === 0 ? purpose : '', `${which}${verdict}${offersMuting ? ` To hide the rule: --mute ${rule}` : ''}`]
  })
  return lines.filter((line) => line !== '').map((line) => colours.dim(`  ${printable(line)}`))
}

/** A line for each finding, with the part that it is in, unless the line above has named that. */
export function linesWithParts(findings: readonly PlacedFinding[], path: string, annotations?: Annotations): string[] {
  const parts = findings.map((finding) => annotations?.parts.get(partKey(finding)))
  return findings.map((finding, at) => {
    const part = parts[at] !== parts[at - 1] && parts[at]
    return findingLine(finding, path) + (part ? colours.dim(` ${printable(part)}.`) : '')
  })
}

export function findingLine(finding: PlacedFinding, path: string): string {
  const { file, line, column, instance, message } = finding
  const place = colours.dim(`${printable(file ?? path)}:${line}:${column}`)
  const namesInstance = instance === undefined || new RegExp(`#${instance}\\b`).test(message)
  const subject = namesInstance ? '' : `${colours.cyan(`#${instance}`)}  `
  return `${place}  ${subject}${printable(listedMessage(finding))}`
}

/** The command that would supply a missing schema. */
export function schemaAdvice({ downloads, incomplete }: SchemaStatus): string {
  const download = downloads.at(0)
  const command = download ? `install ${download.key}` : 'add FILE'
  const cause = incomplete ? `${incomplete} ` : ''
  return `${cause}Run "stepbench schemas ${command}", or name the schema's file with --schema.`
}

/** Prints the errors of schemas that something is to be made from. True if there are any, and it must not be made. */
export async function refuseErrors({ findings, sources }: SchemaSet, { format }: FormatOptions): Promise<boolean> {
  const errors = findings.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return false
  process.exitCode = EXIT.errorsFound
  if (format === 'json') await printJson({ files: [], findings: errors })
  else
    await printLines([
      ...findingLines(errors, { textAt: schemaText(sources) }),
      `${tally(errors)}. Nothing was written.`,
    ])
  return true
}
