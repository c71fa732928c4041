import type { PlacedFinding } from '@shared/common/finding'
import { formatCount } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import type { QueryRow } from '@shared/protocol/queries'
import type { Answer } from '../engine/engine-tasks'
import { EngineThread } from '../engine/engine-thread'
import { excerptLines, schemaText } from '../output/excerpt'
import { EXIT } from '../exit-status'
import { labelText } from './get'
import type { AllOption, DataOptions, RulesOption } from '../options'
import { printJson, printLines } from '../output/print'
import { readRules } from './rules'
import { colours, harmless, table } from '../output/style'

export async function runQuery(
  path: string,
  text: string,
  options: DataOptions & AllOption & RulesOption,
): Promise<void> {
  const rules = readRules(options)
  const answer = await new EngineThread().run('query', { path, options, rules, text })
  const { status, findings } = answer
  if (status.loose) console.error(`stepbench: ${harmless(status.explanation)}`)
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
    const heading = `${harmless(file)}:${line}:${column}: ${paint(severity)}: ${harmless(message)}`
    console.error([heading, ...excerptLines(finding, textAt, paint)].join('\n'))
  }
}

/** A single value stands alone, for the shell to take. */
function answerLines({ summary, rows: { items, total } }: Answer): string[] {
  if (items.at(0)?.label === '') return [rowText(items[0])]
  const left = total - items.length
  return [
    colours.bold(harmless(summary)),
    ...table(
      items.map((row) => [colours.dim(row.label), rowText(row)]),
      { indent: '  ', alignRight: [0] },
    ),
    ...(left > 0 ? [colours.dim(`  … and ${formatCount(left)} more (--all shows them)`)] : []),
  ]
}

function rowText({ instance, kind, text }: QueryRow): string {
  if (instance) return labelText(instance)
  return kind === 'string' ? colours.green(harmless(text)) : harmless(text)
}
