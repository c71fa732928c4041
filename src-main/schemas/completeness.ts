import { getOrAdd } from '@shared/common/get-or-add'
import { listed } from '@shared/common/wording'
import { parseEntityAt, parseExpress } from '@shared/express/parse/parse'
import { declaredSchemaNames, interfacedSchemaNames } from '@shared/express/schema-names'
import type { SchemaText } from '@shared/express/schema-set'
import { Source } from '@shared/express/source'
import type { EntityDeclaration } from '@shared/express/syntax'
import type { ExchangeFile } from '@shared/part21/exchange-file'

/** Faults after which the parser sees nothing more of a text. */
const ENDS_PARSING = ['unclosed-remark', 'no-line-ends']
const PLAIN_ENDING = /\n[ \t]*END_SCHEMA\s*;\s*(--.*\s*|\(\*[^)]*\*\)\s*)?$/i
const ENDING_LENGTH = 1000

/** Why the schema is too incomplete to check the file against. Null if it is not. */
export function describeIncomplete(texts: readonly SchemaText[], file: ExchangeFile): string | null {
  if (texts.every(({ isSound }) => isSound)) return null
  return describeCutOff(texts) ?? describeMissingInterfaces(texts, file)
}

/** A sentence on the first text that stops short of its END_SCHEMA. */
export function describeCutOff(texts: readonly SchemaText[]): string | null {
  for (const { file, text } of texts) {
    if (looksWhole(text)) continue
    const source = parseExpress(file, text)
    const last = source.tree.schemas.at(-1)
    if (!last || /END_SCHEMA\s*;?$/i.test(text.slice(last.start, last.end).slice(-ENDING_LENGTH))) continue
    const isMisspelt = [...source.fixData].some(
      ([{ code }, clue]) => code === 'misspelt-keyword' && clue.kind === 'closer' && clue.closer === 'END_SCHEMA',
    )
    if (isMisspelt) continue
    const remark = source.findings.find(({ code }) => ENDS_PARSING.includes(code))
    const { line } = source.positionOf(remark?.start ?? text.trimEnd().length)
    const cause = remark ? `a remark at line ${line} never ends` : `it is cut off at line ${line}`
    return `The schema in ${file} is incomplete: ${cause}, so there is no END_SCHEMA.`
  }
  return null
}

/** A cheap test that saves parsing nearly every schema. */
function looksWhole(text: string): boolean {
  return PLAIN_ENDING.test(text.slice(-ENDING_LENGTH)) && text.split('(*').length === text.split('*)').length
}

/** A missing interfaced schema matters only if some instance of the file needs its entities. */
function describeMissingInterfaces(texts: readonly SchemaText[], file: ExchangeFile): string | null {
  const wanted = new Set(texts.flatMap(({ text }) => interfacedSchemaNames(text)))
  if (wanted.size === 0) return null
  for (const { text } of texts) for (const name of declaredSchemaNames(text)) wanted.delete(name)
  if (wanted.size === 0 || countMisfits(file, texts.map(({ text }) => text).join('\n')) === 0) return null
  return `The schema in ${texts[0].file} is incomplete: it needs ${listed([...wanted], 'and')}, which could not be found.`
}

const ENTITY_HEAD = /\bENTITY\s+(\w+)\s*(?=;|ABSTRACT\b|SUPERTYPE\b|SUBTYPE\b|\(\*|--)/gi

/**
 * Counts the instances whose entity the schema lacks, or gives another number of attributes.
 * Only the declarations that the file uses are parsed, so comparing editions costs far less than loading one.
 */
export function countMisfits(file: ExchangeFile, schemaText: string): number {
  const entities = new EntityIndex(schemaText)
  let misfits = 0
  for (const type of file.types.keys()) {
    const rows = file.rowsOfType(type)
    if (rows.length === 0) continue
    const { complex, parts } = file.record(rows[0])
    const fits = parts.every(({ name, parameters }) => entities.valueCount(name, complex) === parameters.value.length)
    if (!fits) misfits += rows.length
  }
  return misfits
}

class EntityIndex {
  private readonly starts = new Map<string, number>()
  private readonly parsed = new Map<string, EntityDeclaration | undefined>()
  private readonly source: Source

  constructor(text: string) {
    // Taken as sound, so that rules are skipped. Its faults are of no interest here.
    this.source = new Source('', text, true)
    for (const head of text.matchAll(ENTITY_HEAD)) this.starts.set(head[1].toLowerCase(), head.index)
  }

  /** How many values a record of the entity holds; null when there is no such entity. */
  valueCount(name: string, ownOnly: boolean): number | null {
    if (!this.declaration(name)) return null
    const lineage = new Set([name])
    let count = 0
    for (const member of lineage) {
      const { attributes = [], subtypeOf = [] } = this.declaration(member) ?? {}
      count += attributes.filter(({ role, redeclares }) => role === 'explicit' && !redeclares).length
      if (!ownOnly) for (const supertype of subtypeOf) lineage.add(supertype.name)
    }
    return count
  }

  private declaration(name: string): EntityDeclaration | undefined {
    const start = this.starts.get(name)
    return start === undefined ? undefined : getOrAdd(this.parsed, name, () => parseEntityAt(this.source, start))
  }
}
