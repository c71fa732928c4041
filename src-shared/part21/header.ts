import type { Span } from '../common/finding'
import { counted, didYouMean } from '../common/wording'
import type { FileHeader } from '../protocol/header'
import type { ReportFault } from './faults'
import type { Parameter, RecordPart } from './record'

export interface HeaderEntity extends RecordPart {
  damaged: boolean
}

/** One entry of FILE_SCHEMA, such as `AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }`. */
export interface SchemaIdentifier {
  /** In lower case. */
  name: string
  objectIdentifier: number[]
}

export type FieldType = 'string' | 'strings' | 'optional string' | 'any'

/** The header section schema, ISO 10303-21 clause 8. The first three are required, in this order. */
export const HEADER_ENTITIES: Record<string, Record<string, FieldType>> = {
  file_description: { description: 'strings', implementation_level: 'string' },
  file_name: {
    name: 'string',
    time_stamp: 'string',
    author: 'strings',
    organization: 'strings',
    preprocessor_version: 'string',
    originating_system: 'string',
    authorization: 'string',
  },
  file_schema: { schema_identifiers: 'strings' },
  schema_population: { external_file_identifications: 'any' },
  file_population: { governing_schema: 'string', determination_method: 'string', governed_sections: 'any' },
  section_language: { section: 'optional string', default_language: 'string' },
  section_context: { section: 'optional string', context_identifiers: 'strings' },
}

export const HEADER_ENTITY_NAMES = Object.keys(HEADER_ENTITIES)
export const REQUIRED_HEADER_ENTITIES = HEADER_ENTITY_NAMES.slice(0, 3)

export function summariseHeader(entities: readonly HeaderEntity[]): FileHeader {
  const strings = (entity: string, position: number): string[] =>
    stringsIn(entities.find(({ name }) => name === entity)?.parameters.value.at(position))
  const string = (entity: string, position: number): string => strings(entity, position).join(' ')
  return {
    description: strings('file_description', 0),
    implementationLevel: string('file_description', 1),
    name: string('file_name', 0),
    timeStamp: string('file_name', 1),
    author: strings('file_name', 2),
    organization: strings('file_name', 3),
    preprocessorVersion: string('file_name', 4),
    originatingSystem: string('file_name', 5),
    authorization: string('file_name', 6),
    schemaIdentifiers: stringsIn(entities.find(({ name }) => name === 'file_schema')?.parameters).filter(
      (identifier) => identifier.trim() !== '',
    ),
  }
}

export function parseSchemaIdentifier(written: string): SchemaIdentifier {
  const [name, arcs = ''] = written.split('{')
  // An arc may carry a name, as in `part(214)`.
  const numbers = arcs.replace(/[a-z][\w-]*/gi, '').match(/-?\d+/g) ?? []
  return { name: name.trim().toLowerCase(), objectIdentifier: numbers.map(Number) }
}

export function checkHeader(entities: readonly HeaderEntity[], section: Span, report: ReportFault): void {
  const seen = new Set<string>()
  for (const entity of entities) {
    const { name, start, end } = entity
    const written = name.toUpperCase()
    if (name.startsWith('!')) continue
    if (!HEADER_ENTITY_NAMES.includes(name)) {
      const hint = didYouMean(name, HEADER_ENTITY_NAMES) || ' The name of a user-defined one starts with !.'
      report('header-entity', start, end, `${written} is not a header entity.${hint}`)
      continue
    }
    if (REQUIRED_HEADER_ENTITIES.includes(name)) {
      const later = REQUIRED_HEADER_ENTITIES.slice(REQUIRED_HEADER_ENTITIES.indexOf(name) + 1).find((other) =>
        seen.has(other),
      )
      if (seen.has(name)) report('header-entity', start, end, `${written} is given twice. The first is used.`)
      else if (later) report('header-entity', start, end, `${written} must come before ${later.toUpperCase()}.`)
    }
    seen.add(name)
    if (!entity.damaged) checkFields(entity, report)
  }

  for (const name of REQUIRED_HEADER_ENTITIES.slice(0, 2)) {
    if (!seen.has(name)) report('header-entity', section.start, section.end, `The header has no ${name.toUpperCase()}.`)
  }
  if (summariseHeader(entities).schemaIdentifiers.length === 0) {
    const { start, end } = entities.find(({ name }) => name === 'file_schema') ?? section
    report('no-schema-name', start, end, 'The header does not name a schema in FILE_SCHEMA.')
  }
}

function checkFields({ name, start, end, parameters }: HeaderEntity, report: ReportFault): void {
  const fields = Object.entries(HEADER_ENTITIES[name])
  const values = parameters.value
  if (values.length !== fields.length) {
    const message = `${name.toUpperCase()} has ${counted(values.length, 'value')}, but needs ${fields.length}.`
    report('header-field', start, end, message)
  }
  fields.slice(0, values.length).forEach(([field, type], position) => {
    const value = values[position]
    if (value.kind === 'invalid' || fitsField(value, type)) return
    const needed = type === 'strings' ? "a list of one or more strings, such as ('')" : "a string, such as ''"
    report('header-field', value.start, value.end, `The ${field} of ${name.toUpperCase()} must be ${needed}.`)
  })
}

export function fitsField(value: Parameter, type: FieldType): boolean {
  if (type !== 'strings')
    return type === 'any' || value.kind === 'string' || (type !== 'string' && value.kind === 'unset')
  return value.kind === 'list' && value.value.length > 0 && value.value.every(({ kind }) => kind === 'string')
}

function stringsIn(parameter: Parameter | undefined): string[] {
  if (parameter?.kind === 'list') return parameter.value.flatMap(stringsIn)
  return parameter?.kind === 'string' ? [parameter.value] : []
}
