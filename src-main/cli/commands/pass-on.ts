import { counted, shortened } from '@shared/common/wording'
import { extractWarnings, NOT_LOOKED_AT, takenOut } from '@shared/protocol/passing-on-wording'
import type { CopyRequest } from '../engine/pass-on-tasks'
import { runTask } from '../engine/run-task'
import type { AllOption } from '../options'
import { printJson, printLines } from '../output/print'
import { colours, printable, table } from '../output/style'

const MAX_LISTED = 8
const MAX_TEXT_LENGTH = 100

export async function runExtract(path: string, part: string, options: CopyRequest['options']): Promise<void> {
  const extracted = await runTask('extract', { path, part, options })
  if (options.format === 'json') return printJson(extracted)
  const { product, instances } = extracted
  const what = `the ${product.isAssembly ? 'assembly' : 'part'} ${product.name} (${counted(instances, 'instance')})`
  await printLines([
    ...extractWarnings(extracted).map((warning) => colours.yellow(printable(warning))),
    ...(extracted.newFindings ?? []).slice(0, MAX_LISTED).map((message) => `  ${printable(message)}`),
    colours.bold(printable(`Wrote ${what} to ${options.output}`)),
  ])
}

export async function runAnonymize(path: string, options: CopyRequest['options'] & AllOption): Promise<void> {
  const anonymized = await runTask('anonymize', { path, options })
  if (options.format === 'json') return printJson(anonymized)
  const { changed, remaining, notes } = anonymized
  const some = (texts: string[]): string[] => {
    if (options.all) return texts.map(printable)
    const shown = texts.slice(0, MAX_LISTED).map((text) => printable(shortened(text, MAX_TEXT_LENGTH)))
    const rest = texts.length - shown.length
    return rest > 0 ? [...shown, colours.dim(`… and ${rest} more (--all shows them)`)] : shown
  }
  const rows = takenOut(changed).flatMap(({ title, texts }) =>
    some(texts).map((text, at) => [at === 0 ? colours.dim(title) : '', text]),
  )
  const left = some(
    remaining.map(({ line, name, text }) => `line ${line}: ${name === text ? text : `${name}, in ${text}`}`),
  )
  const outcome =
    changed.length > 0 ? `with ${counted(changed.length, 'text')} changed` : 'unchanged: nothing was found to take out'
  await printLines([
    colours.bold(printable(`Wrote ${options.output}, ${outcome}`)),
    ...table(rows, { indent: '  ' }),
    ...(left.length > 0 ? [colours.yellow('These names are left, as they may mean something else there:')] : []),
    ...left.map((line) => `  ${line}`),
    ...notes.map((note) => colours.yellow(printable(note))),
    colours.dim(NOT_LOOKED_AT),
  ])
}
