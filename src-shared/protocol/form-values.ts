import type { FormType, FormValue } from './forms'

/** An ARRAY can need thousands of members, which nobody would fill in row by row. */
const MAX_BLANK_MEMBERS = 100
const MAX_BLANK_DEPTH = 6

/** What a control starts with. A reference or a SELECT has nothing to start with, and is unset. */
export function blankOf(types: readonly FormType[], index: number, depth = 0): FormValue {
  const type = types[index]
  switch (type.kind) {
    case 'integer':
    case 'real':
      return { kind: type.kind, text: '0' }
    case 'enumeration':
      return type.items.length > 0 ? { kind: 'enumeration', text: type.items[0].name } : { kind: 'unset' }
    case 'list': {
      const length = depth < MAX_BLANK_DEPTH ? Math.min(type.least, MAX_BLANK_MEMBERS) : 0
      return { kind: 'list', members: Array.from({ length }, () => blankOf(types, type.element, depth + 1)) }
    }
    case 'choice': {
      if (type.entities.length > 0 || type.types.length !== 1) return { kind: 'unset' }
      const [only] = type.types
      return { kind: 'typed', name: only.name, value: blankOf(types, only.type, depth + 1) }
    }
    default:
      return { kind: type.kind, text: '' }
  }
}

/** Why what was typed for a number or a binary cannot be written. It follows the name of the field. */
export function typingFault(value: FormValue): string | null {
  if (!('text' in value)) return null
  const text = value.text.trim()
  if (value.kind === 'integer') return /^[+-]?\d+$/.test(text) ? null : 'must be a whole number.'
  if (value.kind === 'binary') return /^[01\s]*$/.test(text) ? null : 'must be bits, such as 0110.'
  if (value.kind !== 'real') return null
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return 'must be a number, such as 2.5 or 1E-3.'
  return Number.isFinite(Number(text)) ? null : 'is too large a number.'
}

/** How many members of its list a value stands for. */
export const sizeOf = (value: FormValue): number => (value.kind === 'run' ? value.count : 1)
