import type { Severity } from '../common/finding'

/** Every way in which Part 21 text can be wrong. A warning has one reading; an error loses data or is ambiguous. */
export const FAULT_SEVERITIES = {
  'byte-order-mark': 'warning',
  'text-outside-file': 'warning',
  'missing-keyword': 'warning',
  'misplaced-keyword': 'warning',
  'stray-semicolon': 'warning',
  'missing-semicolon': 'warning',
  'wrong-bracket': 'warning',
  'keyword-case': 'warning',
  'real-spelling': 'warning',
  'lone-backslash': 'warning',
  'string-directive': 'warning',
  'raw-character': 'warning',
  'pasted-character': 'warning',
  'complex-order': 'warning',
  'zero-id': 'warning',
  'header-entity': 'warning',
  'header-field': 'warning',
  'no-schema-name': 'error',
  'unknown-encoding': 'error',
  'bad-value': 'error',
  'damaged-record': 'error',
  'stray-text': 'error',
  'unclosed-comment': 'error',
  truncated: 'error',
  'signature-unchecked': 'info',
  'external-unchecked': 'info',
} satisfies Record<string, Severity>

export type FaultCode = keyof typeof FAULT_SEVERITIES

export type ReportFault = (code: FaultCode, start: number, end: number, message: string) => void
