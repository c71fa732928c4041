import { counted, formatCount } from '@shared/common/wording'
import { withLints } from '@shared/express/lints/lints'
import type { Schema } from '@shared/express/schema'
import { loadSchemas, type SchemaSet } from '@shared/express/schema-set'
import { findCandidates } from '../../schemas/candidates'
import { readSchemaTexts } from '../../schemas/roots'
import { withInterfaced } from '../../schemas/source'
import { schemaText } from '../output/excerpt'
import { exitStatusOf } from '../exit-status'
import { findingLines, tally } from '../output/findings-text'
import type { AllOption, FormatOptions } from '../options'
import { printJson, printLines } from '../output/print'
import { withProgress } from '../output/progress'
import { colours, table } from '../output/style'

interface CheckOptions extends FormatOptions, AllOption {
  encoding?: string
  findUsed?: boolean
  lints: boolean
}

const MAX_SCHEMAS = 40
const COUNTED = ['entities', 'types', 'rules', 'functions'] as const

export async function runCheck(paths: string[], options: CheckOptions): Promise<void> {
  const set = await withProgress((progress) => {
    progress.step('Checking')
    const texts = readSchemaTexts(paths, options.encoding)
    const loaded = loadSchemas(options.findUsed ? withInterfaced(texts, findCandidates) : texts)
    return options.lints ? withLints(loaded) : loaded
  })
  process.exitCode = exitStatusOf(set.findings)
  if (options.format === 'text') return printLines(checkLines(set, options))
  await printJson({ schemas: set.schemas.map(schemaCounts), findings: set.findings })
}

function schemaCounts(schema: Schema): Record<string, string | number> {
  const counts = Object.fromEntries(COUNTED.map((kind) => [kind, schema[kind].size]))
  return { name: schema.name, file: schema.source.file, ...counts }
}

function checkLines({ sources, schemas, findings }: SchemaSet, { all, findUsed }: CheckOptions): string[] {
  const shown = all ? schemas : schemas.slice(0, MAX_SCHEMAS)
  const rows = shown.map((schema) => [schema.name, ...COUNTED.map((kind) => formatCount(schema[kind].size))])
  const heading = ['schema', ...COUNTED].map((title) => colours.dim(title))
  const leftOut = schemas.length - shown.length
  const lacksSchema = !findUsed && findings.some(({ code }) => code === 'unknown-schema')
  return [
    ...findingLines(findings, { all, textAt: schemaText(sources) }),
    ...(rows.length > 0 ? table([heading, ...rows], { alignRight: [1, 2, 3, 4] }) : []),
    ...(leftOut > 0 ? [colours.dim(`… and ${counted(leftOut, 'more schema')} (--all shows them)`)] : []),
    '',
    `${tally(findings) || colours.green('No problems')} in ${counted(schemas.length, 'schema')}.`,
    ...(lacksSchema ? ['Name the files of the missing schemas too, or add --find-used to look for them.'] : []),
  ]
}
