import type { PlacedFinding } from '@shared/common/finding'
import { formatCount } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import type { QueryRow } from '@shared/protocol/queries'
import type { Answer } from '../engine/query-task'
import { runTask } from '../engine/run-task'
import { EXIT } from '../exit-status'
import { readRules, type AllOption, type DataOptions, type RulesOption } from '../options'
import { excerptLines, schemaText } from '../output/excerpt'
import { printJson, printLines } from '../output/print'
import { colours, printable, table } from '../output/style'
import { labelText } from './get'

export async function runQuery(
  path: string,
  text: string,
  options: DataOptions & AllOption & RulesOption,
): Promise<void> {
  const rules = readRules(options)
  const answer = await runTask('query', { path, options, rules, text })
  const { status, findings } = answer
  if (status.loose) console.error(`stepbench: ${printable(status.explanation)}`)
  reportFaults(findings, [{ file: 'query', text }, ...rules])

  const error = findings.find(({ severity }) => severity === 'error')
  if (error) process.exitCode = EXIT.failed
  if (options.format === 'json') {
    const { code, message, file, line, column } = error ?? {}
    await printJson(
      error ? { error: { code, message, file, line, column }, findings } : { value: answer.value, findings },
    )
  } else if (!error) await printLines(answerLines(answer))
}

function reportFaults(findings: readonly PlacedFinding[], texts: SchemaText[]): void {
  const textAt = schemaText(texts)
  for (const finding of findings) {
    const { file = '', line, column, severity, message } = finding
    const paint = severity === 'error' ? colours.red : colours.yellow
    const heading = `${printable(file)}:${line}:${column}: ${paint(severity)}: ${printable(message)}`
    console.error([heading, ...excerptLines(finding, textAt, paint)].join('\n'))
  }
}

/** A single value stands alone, for the shell to take. */
function answerLines({ summary, rows: { items, total } }: Answer): string[] {
  if (items.at(0)?.label === '') return [rowText(items[0])]
  const left = total - items.length
  return [
    colours.bold(printable(summary)),
    ...table(
      items.map((row) => [colours.dim(row.label), rowText(row)]),
      { indent: '  ', alignRight: [0] },
    ),
    ...(left > 0 ? [colours.dim(`  … and ${formatCount(left)} more (--all shows them)`)] : []),
  ]
}

function rowText({ instance, kind, text }: QueryRow): string {
  if (instance) return labelText(instance)
  return kind === 'string' ? colours.green(printable(text)) : printable(text)
}
