import { expect } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'

const wrapped = (text) => (/^\s*SCHEMA/i.test(text) ? text : `SCHEMA s;\n${text}\nEND_SCHEMA;`)

/** Each text is a file: whole schemas, or the declarations of one schema named `s`. */
export const load = (...texts) => loadSchemas(texts.map((text, at) => ({ file: `${at}.exp`, text: wrapped(text) })))

/** Expects one finding with the given code at each «marked» place, and no others. Gives the set. */
export function check(marked, ...codes) {
  const text = wrapped(marked)
  const set = load(text.replace(/[«»]/g, ''))
  const places = Array.from(text.matchAll(/«([^»]*)»/g), ({ index, 1: inside }, at) => [
    codes[at],
    index - 2 * at,
    inside,
  ])
  const [source] = set.sources
  expect(source.findings.map((finding) => [finding.code, finding.start, source.textOf(finding)])).toEqual(places)
  return set
}
