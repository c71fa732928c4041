import { counted, formatCount, listed, shortened } from '@shared/common/wording'
import {
  NO_CHANGE_FOUND,
  unexplainedText,
  type ChangedInstance,
  type ChangedPart,
  type ChangedValue,
} from '@shared/protocol/comparison'
import type { DiffResult } from '../engine/diff-task'
import { runTask } from '../engine/run-task'
import { EXIT } from '../exit-status'
import { findingLines } from '../output/findings-text'
import { labelText } from './get'
import type { AllOption, DataOptions } from '../options'
import { printJson, printLines } from '../output/print'
import { colours, printable } from '../output/style'

const MAX_PER_KIND = 50
const MAX_PARTS = 10
const MAX_VALUE_LENGTH = 100

export async function runDiff(path: string, otherPath: string, options: DataOptions & AllOption): Promise<void> {
  const compared = await runTask('diff', { path, otherPath, options })
  process.exitCode = differs(compared) || compared.otherFiles.length > 0 ? EXIT.errorsFound : EXIT.ok
  await (options.format === 'json' ? printJson(compared) : printLines(diffLines(compared, options)))
}

const differs = ({ added, removed, changed }: DiffResult): boolean => added.length + removed.length + changed.length > 0

function diffLines(compared: DiffResult, { all }: AllOption): string[] {
  const { added, removed, changed, unchanged, header, schema, findings, otherFiles } = compared
  const capped = <Item>(items: Item[], word: string, linesOf: (item: Item) => string[]): string[] => [
    ...(all ? items : items.slice(0, MAX_PER_KIND)).flatMap(linesOf),
    ...(!all && items.length > MAX_PER_KIND
      ? [colours.dim(`… and ${formatCount(items.length - MAX_PER_KIND)} more ${word} (--all shows them)`)]
      : []),
  ]
  const partLine = ({ name, before, after }: ChangedPart): string => {
    const [was, is] = [before, after].map((text) =>
      printable(shortened(text || '(nothing)', all ? Infinity : MAX_VALUE_LENGTH)),
    )
    return `    ${printable(name)}: ${colours.red(was)} -> ${colours.green(is)}`
  }
  const valueLines = (value: ChangedValue): string[] => {
    const { name, before, after, parts, moreParts = 0 } = value
    if (!parts || [before, after].every((text) => (text?.length ?? 0) <= MAX_VALUE_LENGTH)) return [partLine(value)]
    const shown = all ? parts : parts.slice(0, MAX_PARTS)
    const more = parts.length - shown.length + moreParts
    const rest = `    … and ${counted(more, 'more difference')} in ${printable(name)}`
    return [...shown.map(partLine), ...(more > 0 ? [colours.dim(rest)] : [])]
  }
  const changeLines = (each: ChangedInstance): string[] => [
    `${colours.yellow('~')} ${labelText(each)}${each.id === each.before.id ? '' : colours.dim(` (was #${each.before.id})`)}`,
    ...each.attributes.flatMap(valueLines),
  ]
  const summary = differs(compared)
    ? `${formatCount(changed.length)} changed, ${formatCount(added.length)} added, ${formatCount(removed.length)} removed and ${formatCount(unchanged)} the same.`
    : `No difference in ${counted(unchanged, 'instance')}${otherFiles.length > 0 ? ' of the file itself' : ''}.`
  const { changes, caveats, unexplained } = compared
  const sentences = [
    ...capped(changes, 'changes', ({ text }) => [printable(text)]),
    ...(changes.length === 0 ? [`${NO_CHANGE_FOUND}${caveats.length > 0 ? ' that could be compared' : ''}.`] : []),
    ...caveats.map((text) => colours.yellow(printable(text))),
    ...(unexplained.count > 0 ? [colours.yellow(printable(unexplainedText(unexplained, changes.length > 0)))] : []),
    '',
    colours.bold('Records:'),
  ]
  return [
    ...findingLines(findings, { all }),
    ...((compared.hasModel && differs(compared)) || otherFiles.length + caveats.length > 0 ? sentences : []),
    ...(header.length > 0
      ? [colours.dim('The headers differ, which is not counted:'), ...header.flatMap(valueLines)]
      : []),
    ...capped(changed, 'changed', changeLines),
    ...capped(added, 'added', (each) => [`${colours.green('+')} ${labelText(each)}`]),
    ...capped(removed, 'removed', (each) => [`${colours.red('-')} ${labelText(each)}`]),
    colours.bold(summary),
    ...(otherFiles.length > 0
      ? [printable(`Files that it refers to differ: ${listed(otherFiles, 'and', all ? Infinity : undefined)}.`)]
      : []),
    ...(schema === null && differs(compared)
      ? ['Without the schema, attributes are numbered, and the order in a SET counts.']
      : []),
  ]
}
