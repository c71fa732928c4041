import type { SchemaSet } from '@shared/express/schema-set'
import { schemaText } from './excerpt'
import { EXIT } from '../exit-status'
import { findingLines, tally } from './findings-text'
import type { FormatOptions } from '../options'
import { printJson, printLines } from './print'

/** Prints the errors of schemas that something is to be made from. True if there are any, and it must not be made. */
export async function refuseErrors({ findings, sources }: SchemaSet, { format }: FormatOptions): Promise<boolean> {
  const errors = findings.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return false
  process.exitCode = EXIT.errorsFound
  if (format === 'json') await printJson({ files: [], findings: errors })
  else
    await printLines([
      ...findingLines(errors, { textAt: schemaText(sources) }),
      `${tally(errors)}. Nothing was written.`,
    ])
  return true
}
