import { parseExpress } from '@shared/express/parse/parse'
import type { EntityDeclaration } from '@shared/express/syntax'
import type { ExchangeFile } from '@shared/part21/exchange-file'

const ENTITY_HEAD = /\bENTITY\s+(\w+)\s*(?=;|ABSTRACT\b|SUPERTYPE\b|SUBTYPE\b|\(\*|--)/gi
const ENTITY_END = /END_ENTITY\s*;/gi

/**
 * How many instances a schema has no place for: it lacks their entity, or gives it another number of attributes.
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

  constructor(private readonly text: string) {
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
    if (start !== undefined && !this.parsed.has(name)) {
      ENTITY_END.lastIndex = start
      const end = ENTITY_END.test(this.text) ? ENTITY_END.lastIndex : this.text.length
      const { schemas } = parseExpress('', `SCHEMA s; ${this.text.slice(start, end)} END_SCHEMA;`).tree
      this.parsed.set(
        name,
        schemas[0].declarations.find((declaration) => declaration.kind === 'entity'),
      )
    }
    return this.parsed.get(name)
  }
}
