import type { Backgrounds } from '../explanation/backgrounds'
import type { Explainer } from '../explanation/explainer'
import type { Instances } from '../../model/instances'
import { globalIdOf, labelOf } from '../../model/labels'
import type { PlacedFinding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import type { OnProgress } from '../../common/progress'
import { NO_ROW } from '../../part21/links'
import type { InstanceLabel } from '../../protocol/browsing'
import { withoutMarks } from '../summary'
import { excerptOf } from './excerpts'
import type { Fingerprints } from './fingerprints'
import type { Group } from './groups'
import type { Example, ReportedFinding } from './report'

/** Explaining a rule evaluates it again. */
const MAX_EXPLAINED_RULES = 200

/** Each finding with the type and name of its instance, which a reader can look for in the program that wrote it. */
export function labelled(
  findings: readonly PlacedFinding[],
  instances: Instances,
  fingerprints: Fingerprints | null,
): ReportedFinding[] {
  const labels = new Map<number, InstanceLabel>()
  return findings.map((finding) => {
    const reported: ReportedFinding = { ...withoutMarks(finding) }
    const row = finding.instance === undefined ? NO_ROW : instances.file.rowOf(finding.instance)
    if (row !== NO_ROW) {
      const { type, name } = getOrAdd(labels, row, () => labelOf(instances, row))
      Object.assign(reported, { entity: type, name, globalId: globalIdOf(instances.at(row)) })
    }
    if (fingerprints && !finding.file) reported.fingerprint = fingerprints.of(finding)[0]
    return reported
  })
}

export function examplesOf(
  groups: readonly Group<PlacedFinding>[],
  { file }: Instances,
  { explainer, backgrounds }: { explainer: Explainer | null; backgrounds?: Backgrounds },
  onProgress?: OnProgress,
): Map<string, Example> {
  const examples = new Map<string, Example>()
  for (const [at, group] of groups.entries()) {
    onProgress?.(at / groups.length)
    const [first] = group.findings
    if (first.file) continue
    const { rule, instance, attribute, message, kind } = first
    const isExplained = rule !== undefined && kind !== 'unevaluated' && at < MAX_EXPLAINED_RULES
    const explanation = isExplained
      ? explainer?.explain({ target: { rule, instance, attribute, message }, toggled: {}, firstOffender: 0 })
      : null
    const background = at < MAX_EXPLAINED_RULES ? backgrounds?.of(first) : undefined
    examples.set(group.key, { excerpt: excerptOf(file, first), explanation: explanation ?? null, background })
  }
  return examples
}

/** The rule as the schema has it. */
export function ruleTextOf(example: Example | undefined): string | null {
  const lines = example?.explanation?.excerpts[0].lines
  return (
    lines?.map(({ indent, tokens }) => ' '.repeat(indent) + tokens.map(({ text }) => text).join('')).join('\n') ?? null
  )
}

/** What the schema's authors wrote beside the rule. */
export function remarkOf(example: Example | undefined): string | null {
  return example?.explanation?.excerpts[0].remark ?? null
}
