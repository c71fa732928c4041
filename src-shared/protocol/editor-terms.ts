import type { PlacedFinding } from '../common/finding'
import type { NameKind, SchemaCompletion } from './express-assist'
import type { FindingKey } from './fixes'
import type { DataCompletion, Signature } from './part21-assist'

// The engine's answers in the terms that Monaco and the Language Server Protocol share. Their enumerations have the
// same names, but other numbers.

const DECLARATIONS = {
  entity: 'Class',
  type: 'Enum',
  rule: 'Operator',
  function: 'Function',
  procedure: 'Event',
  constant: 'Constant',
  subtype_constraint: 'Interface',
  attribute: 'Field',
  variable: 'Variable',
  item: 'EnumMember',
} as const

export const SYMBOL_KINDS = { ...DECLARATIONS, schema: 'Namespace' } as const satisfies Record<NameKind, string>

export const SCHEMA_COMPLETION_KINDS = {
  ...DECLARATIONS,
  schema: 'Module',
  keyword: 'Keyword',
  snippet: 'Snippet',
} as const satisfies Record<SchemaCompletion['kind'], string>

export const DATA_COMPLETION_KINDS = {
  entity: 'Class',
  type: 'TypeParameter',
  item: 'EnumMember',
  instance: 'Reference',
  keyword: 'Keyword',
} as const satisfies Record<DataCompletion['kind'], string>

export const schemaSortText = ({ rank, label }: SchemaCompletion): string => `${rank}${label.toLowerCase()}`
export const dataSortText = (rank: number): string => String(rank).padStart(6, '0')

interface SignatureText {
  label: string
  parameters: { label: [start: number, end: number]; documentation: string }[]
}

/** The label has only names, to stay short. The type of the attribute at the cursor is shown under it. */
export function signatureText({ entity, attributes }: Signature): SignatureText {
  let start = entity.length + 1
  const parameters = attributes.map(({ name, type, note }): SignatureText['parameters'][number] => {
    const label: [number, number] = [start, start + name.length]
    start += name.length + ', '.length
    return { label, documentation: note === '' ? type : `${type} · ${note}` }
  })
  return { label: `${entity}(${attributes.map(({ name }) => name).join(', ')})`, parameters }
}

const MAX_RECORD_HEAD_LENGTH = 200

/**
 * A finding about a whole record underlines only its `#id=TYPE`, which leaves room for those about its values.
 * `textAtStart` gives so many characters of its first line.
 */
export function underlined(finding: PlacedFinding, textAtStart: (length: number) => string): PlacedFinding {
  if (finding.kind === 'syntax' || finding.instance === undefined) return finding
  const head = /^#\d+\s*=\s*\(?\s*\w*/.exec(textAtStart(MAX_RECORD_HEAD_LENGTH))
  return head ? { ...finding, endLine: finding.line, endColumn: finding.column + head[0].length } : finding
}

export function keyOf({ code, rule, instance, line, column }: PlacedFinding): FindingKey {
  return { code, line, column, ...(rule !== undefined && { rule }), ...(instance !== undefined && { instance }) }
}
