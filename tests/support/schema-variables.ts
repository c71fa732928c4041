import { readdirSync, readFileSync } from 'node:fs'
import { corpusPath } from './corpus'

const namesIn = (text: string, pattern: RegExp) => (text.match(pattern) ?? []).join(' ').match(/[a-z]\w*/g) ?? []

/** What the corpus's schemas call their locals, parameters and QUERY variables, and nothing that a file could name. */
export function schemaVariables() {
  const text = readdirSync(corpusPath('schemas'))
    .filter((name) => name.endsWith('.exp'))
    .map((name) => readFileSync(corpusPath('schemas', name), 'latin1').toLowerCase())
    .join('\n')
    .replace(/\(\*.*?\*\)|--[^\n]*/gs, '')
  const declarations = (text.match(/\blocal\b.*?\bend_local\b|\bfunction\s+\w+\s*\(.*?\)/gs) ?? []).join(';')
  const variables = [...namesIn(declarations, /\b\w+(?=\s*[:,])/g), ...namesIn(text, /(?<=query\s*\(\s*)\w+/g)]
  const heads = /\b(entity|type)\s.*?\b(where|end_entity|end_type)\b|\b(function|rule)\s+\w+/gs
  const declared = new Set(namesIn(text, heads).flatMap((name) => [name, name.replace(/^get_/, '')]))
  return new Set(variables.filter((name) => !declared.has(name)))
}
