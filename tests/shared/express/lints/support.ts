import { expect } from 'vitest'
import { withLints } from '@shared/express/lints/lints'
import { load } from '../support'

export const PLANT = `
TYPE state = ENUMERATION OF (running, stopped); END_TYPE;
TYPE door = ENUMERATION OF (ajar, stopped); END_TYPE;
TYPE reading = SELECT (state, pump); END_TYPE;
ENTITY item SUPERTYPE OF (ONEOF (pump, valve) ANDOR spare); tag : STRING; note : OPTIONAL STRING; END_ENTITY;
ENTITY valve SUBTYPE OF (item); END_ENTITY;
ENTITY spare SUBTYPE OF (item); END_ENTITY;
ENTITY site; items : SET OF item; END_ENTITY;`

/** The plant, whose pump has this rule. */
export const withRule = (rule) => `${PLANT}
ENTITY pump SUBTYPE OF (item); speed : REAL; now : state; on : BOOLEAN; last : reading; heads : LIST OF REAL;
WHERE ${rule}; END_ENTITY;`

/** Expects a warning of this code at each «marked» place and at no other. Gives their messages. */
export function lint(code, marked, { faulty = false } = {}) {
  const { sources, findings } = withLints(load(marked.replace(/[«»]/g, '')))
  expect(findings.some(({ severity }) => severity === 'error')).toBe(faulty)
  const found = sources[0].findings.filter((finding) => finding.code === code)
  expect(found.map((finding) => [finding.severity, finding.kind, sources[0].textOf(finding)])).toEqual(
    Array.from(marked.matchAll(/«([^»]*)»/g), ([, text]) => ['warning', 'schema', text]),
  )
  return found.map(({ message }) => message).join('\n')
}
