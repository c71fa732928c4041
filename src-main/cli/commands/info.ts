import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import { counted, formatCount } from '@shared/common/wording'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { summariseFile } from '@shared/views/browse/summary'
import { originOf } from '@shared/views/overview/origin'
import { readStoredFile } from '../engine/data-file'
import { dataText } from '../output/excerpt'
import { findingLines, tally } from '../output/findings-text'
import type { AllOption } from '../options'
import { printJson, printLines } from '../output/print'
import { withProgress } from '../output/progress'
import { colours, printable, table } from '../output/style'
import { examine, nextLines, summaryJson, summaryLines, type InfoOptions } from './info-summary'

const MAX_TYPES = 10

export async function runInfo(path: string, options: InfoOptions): Promise<void> {
  const file = await withProgress((progress) => readStoredFile(path, options, progress).file)
  const findings = file.findings.map((finding) => placeFinding(finding, file.lines))
  const origin = originOf(file)
  const examined = await examine(path, file, options)
  if (options.format === 'text') {
    return printLines([
      colours.bold(printable(path)),
      ...summaryLines(origin, examined),
      '',
      ...recordLines(path, file, findings, options),
      '',
      ...nextLines(path, examined),
    ])
  }
  await printJson({
    schemaNames: file.schemas.map(({ name }) => name),
    header: file.header,
    encoding: file.encoding,
    instances: file.instanceCount,
    types: Object.fromEntries(typeCounts(file)),
    findings,
    summary: summaryJson(origin, examined),
  })
}

/** Commonest first. A complex instance counts once, under the names of its parts joined with `+`. */
function typeCounts(file: ExchangeFile): [name: string, count: number][] {
  const counts = new Map<string, number>()
  file.types.forEach(({ names }, index) => {
    const name = names.join('+') || '?'
    const count = file.typeCounts[index]
    if (count > 0) counts.set(name, (counts.get(name) ?? 0) + count)
  })
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || (a < b ? -1 : 1))
}

function recordLines(path: string, file: ExchangeFile, findings: PlacedFinding[], { all }: AllOption): string[] {
  const types = typeCounts(file)
  const shown = all ? types : types.slice(0, MAX_TYPES)
  const fields = summariseFile(file).fields.map(({ label, value }) => [colours.dim(label), printable(value)])
  const counts = shown.map(([name, count]) => [formatCount(count), printable(name)])
  const leftOut = types.length - shown.length
  return [
    colours.bold('Header'),
    ...table([...fields, [colours.dim('Encoding'), file.encoding]], { indent: '  ' }),
    '',
    colours.bold(`${counted(file.instanceCount, 'instance')} of ${counted(types.length, 'type')}`),
    ...table(counts, { indent: '  ', alignRight: [0] }),
    ...(leftOut > 0 ? [colours.dim(`  … and ${counted(leftOut, 'more type')} (--all shows them)`)] : []),
    '',
    ...findingLines(findings, { path, all, textAt: dataText(file.bytes, file.encoding) }),
    `${tally(findings) || 'No faults'} in reading.`,
  ]
}
