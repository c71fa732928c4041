import { resolve } from 'node:path'
import type { PlacedFinding } from '@shared/common/finding'
import { namesOf, type Sifted } from '@shared/common/muting'
import { didYouMean, formatCount, listed } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import { readExpressFile } from '../../workspace/disk/read-source'
import { tally } from '../output/findings-text'
import type { RulesOption } from '../options'
import { colours, harmless } from '../output/style'

/** Read once, whatever the number of data files, so that a pipe will do. */
export function readRules({ rules = [] }: RulesOption): SchemaText[] {
  const files = new Map(rules.map((file) => [resolve(file), file]))
  return Array.from(files.values(), (file) => ({ file, text: readExpressFile(file) }))
}

/** A warning for each muted name that is neither one of these rules nor on any of these findings. */
export function unknownMutes(
  names: readonly string[],
  rules: ReadonlySet<string>,
  findings: readonly PlacedFinding[],
): Map<string, string> {
  const known = new Set(rules)
  for (const finding of findings) for (const name of namesOf(finding)) known.add(name)
  const warningOf = (name: string): string => {
    // Only codes have hyphens, and a code that no finding has may still be a right one.
    const cause = name.includes('-') ? 'no finding has that code' : 'there is no such rule'
    return `--mute ${name} mutes nothing: ${cause}.${didYouMean(name, known)}`
  }
  return new Map(names.filter((name) => !known.has(name)).map((name) => [name, warningOf(name)]))
}

export function mutedLines({ muted, rules }: Omit<Sifted<PlacedFinding>, 'shown'>): string[] {
  if (muted.length === 0) return []
  const names = rules.map(({ name, count }) => `${harmless(name)} (${formatCount(count)})`)
  return [`${colours.bold('Muted:')} ${tally(muted)}, by ${listed(names, 'and')}.`]
}
