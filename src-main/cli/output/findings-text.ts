import type { FindingFacts, PlacedFinding } from '@shared/common/finding'
import { attributeToCauses } from '@shared/common/followers'
import { counted, formatCount, shortened } from '@shared/common/wording'
import { SEVERITIES, SEVERITY_NOUNS, tallyOf } from '@shared/report/groups'
import { excerptLines, type TextAt } from './excerpt'
import { colours, harmless } from './style'

const PAINT = { error: colours.red, warning: colours.yellow, info: colours.blue }

const MOST_PER_GROUP = 5
const MOST_GROUPS = 60
const LONGEST_MESSAGE = 600

export interface FindingsStyle {
  /** For the findings that name no file. */
  path?: string
  all?: boolean
  /** With this, the first finding of each group shows its line. */
  textAt?: TextAt
}

/** Findings by rule, worst first, with a blank line after each group. Those that follow from others come under them. */
export function findingLines(findings: readonly PlacedFinding[], style: FindingsStyle): string[] {
  const { firsts, followers } = attributeToCauses(findings)
  const followersOf = (group: PlacedFinding[]): PlacedFinding[] => group.flatMap((first) => followers.get(first) ?? [])
  const groups = grouped(firsts)
  const shown = style.all ? groups : groups.slice(0, MOST_GROUPS)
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
    const group = groups.get(key)
    if (group) group.push(finding)
    else groups.set(key, [finding])
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group)
}

function groupLines(group: PlacedFinding[], { path = '', all, textAt }: FindingsStyle): string[] {
  const [{ severity }] = group
  const lines = [titleOf(group)]
  // Saying that one was left out would take as much room as showing it.
  const shown = all || group.length <= MOST_PER_GROUP + 1 ? group : group.slice(0, MOST_PER_GROUP)
  for (const finding of shown) {
    lines.push(`  ${findingLine(finding, path)}`)
    if (textAt && finding === group[0]) lines.push(...excerptLines(finding, textAt, PAINT[severity]))
  }
  if (shown.length < group.length)
    lines.push(colours.dim(`  … and ${formatCount(group.length - shown.length)} more (--all shows them)`))
  return lines
}

/** Mending the causes mends these, so one of each rule is enough to see. */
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
  const title = `${colours.bold(PAINT[severity](SEVERITY_NOUNS[severity]))} ${colours.bold(harmless(rule ?? code))}`
  return `${title} ${colours.dim(`(${kind}, ${formatCount(group.length)})`)}`
}

function findingLine({ file, line, column, instance, message }: PlacedFinding, path: string): string {
  const place = colours.dim(`${harmless(file ?? path)}:${line}:${column}`)
  const namesInstance = instance === undefined || new RegExp(`#${instance}\\b`).test(message)
  const subject = namesInstance ? '' : `${colours.cyan(`#${instance}`)}  `
  return `${place}  ${subject}${harmless(shortened(message, LONGEST_MESSAGE))}`
}
