import type { Finding, Severity } from '../../common/finding'
import { counted } from '../../common/wording'
import type { SchemaSet } from '../../express/schema-set'
import type { Check } from '../check'

/** The schema is missing, only similar or itself faulty, or the project's rules are. */
export const schemaChoice: Check<'lookup'> = {
  name: 'schema-choice',
  needs: 'lookup',
  isQuick: true,
  *run({ file }, { status, set, rules }) {
    const { start, end } = file.data.header.find(({ name }) => name === 'file_schema') ?? { start: 0, end: 0 }
    const finding = (severity: Severity, code: string, message: string): Finding => {
      return { severity, kind: 'schema', code, message, start, end }
    }
    const { chosen, incomplete, loose, explanation } = status
    if (!chosen) yield finding('error', incomplete ? 'schema-incomplete' : 'schema-missing', explanation)
    else if (incomplete) yield finding('warning', 'schema-incomplete', `${incomplete} ${explanation}`)
    if (loose) yield finding('warning', 'schema-matched-loosely', explanation)
    const faults = set && describeFaults(set)
    if (faults) yield finding('warning', 'schema-faulty', faults)

    // Only warnings, since the data may well be sound.
    for (const failure of rules?.failures ?? [])
      yield finding('warning', 'rules-faulty', `These rules were not checked. ${failure}`)
    for (const { file: path, line, column, message } of rules?.faults ?? [])
      yield finding('warning', 'rules-faulty', `${fileName(path)}:${line}:${column}: ${message}`)
  },
}

/** Null for a schema without errors. */
export function describeFaults({ findings }: SchemaSet): string | null {
  const errors = findings.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return null
  const [{ file, line, message }] = errors
  const first = `The first is at line ${line} of ${fileName(file)}: ${message}`
  return `The schema has ${counted(errors.length, 'error')}, so some checks may be missing or wrong. ${first}`
}

function fileName(path = ''): string {
  return path.replace(/^.*[\\/]/, '')
}
