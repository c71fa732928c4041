import { counted } from '@shared/common/wording'
import { longFormOf } from '@shared/express/long-form/long-form'
import { loadSchemas } from '@shared/express/schema-set'
import { writeAtomically } from '../../disk/atomic-write'
import { refuseInputAsOutput, refuseReplacing } from '../../disk/replacing'
import { loadRooted } from '../../schemas/roots'
import { exitStatusOf } from '../exit-status'
import type { AllOption, FormatOptions } from '../options'
import { schemaText } from '../output/excerpt'
import { findingLines, refuseErrors } from '../output/findings-text'
import { printJson, printLines } from '../output/print'
import { printable } from '../output/style'

interface LongFormOptions extends FormatOptions, AllOption {
  output: string
  root?: string
}

export async function runLongForm(paths: string[], options: LongFormOptions): Promise<void> {
  const { output, format, all } = options
  const { root, set } = loadRooted(paths, options.root)
  await refuseInputAsOutput(
    output,
    set.sources.map(({ file }) => file),
  )
  await refuseReplacing(output, 'express')
  if (await refuseErrors(set, options)) return
  const { text, notes } = longFormOf(root, set.schemas)
  await writeAtomically(output, new TextEncoder().encode(text))

  const written = loadSchemas([{ file: output, text }])
  const findings = [...notes, ...written.findings.filter(({ severity }) => severity === 'error')]
  const [{ entities, types, rules, functions }] = written.schemas
  process.exitCode = exitStatusOf(findings)
  if (format === 'json') {
    const counts = { entities: entities.size, types: types.size, rules: rules.size, functions: functions.size }
    return printJson({ schema: root.name, files: [output], ...counts, findings })
  }
  await printLines([
    ...findingLines(findings, { all, textAt: schemaText([...set.sources, ...written.sources]) }),
    `Wrote ${root.name} to ${printable(output)}: ${counted(entities.size, 'entity', 'entities')}, ${counted(types.size, 'type')}, ${counted(rules.size, 'rule')} and ${counted(functions.size, 'function')}.`,
  ])
}
