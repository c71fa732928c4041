import type { Backgrounds } from '@shared/audit/explanation/backgrounds'
import { groupByCause } from '@shared/common/causes'
import type { PlacedFinding } from '@shared/common/finding'
import { groupedBy } from '@shared/common/grouped'
import type { Background } from '@shared/protocol/background'

/** As many as the text lists of one rule, unless it is asked for all. */
const MAX_NAMED_PER_RULE = 6

/** What the text output says beside the messages. */
export interface Annotations {
  /** By `ruleKey`: that of the first finding. */
  rules: Map<string, Background>
  /** By `partKey`. */
  parts: Map<string, string>
}

/** One rule can be an erratum for some instances and the file's fault for others. */
export const ruleKey = ({ rule, code, kind, impact }: PlacedFinding): string => `${rule ?? code} ${kind} ${impact}`
export const partKey = ({ rule, code, instance }: PlacedFinding): string => `${rule ?? code} ${instance}`

/** `examples` are shown even if they are not among the first of their rule. */
export function annotationsOf(
  findings: readonly PlacedFinding[],
  examples: readonly PlacedFinding[],
  backgrounds: Backgrounds,
): Annotations {
  const own = groupByCause(findings).roots.filter(({ file }) => file === undefined)
  const groups = [...groupedBy(own, ruleKey)]
  const ofRules = groups.filter(([, [first]]) => first.rule !== undefined)
  const named = [...groups.flatMap(([, group]) => group.slice(0, MAX_NAMED_PER_RULE)), ...examples]
  const parts = new Map<string, string>()
  for (const finding of named) {
    const part = finding.file === undefined && backgrounds.partOf(finding)
    if (part) parts.set(partKey(finding), part)
  }
  return { rules: new Map(ofRules.map(([key, [first]]) => [key, backgrounds.of(first)])), parts }
}
