import { distance } from 'fastest-levenshtein'
import type { SchemaIdentifier } from '@shared/part21/header'
import { CATALOGUE } from './catalogue'

/** Conformance classes, addenda, drafts and forms, none of which makes another schema. */
const VARIANT_SUFFIXES = /(_(cc\d+|add\d+|tc\d+|rc\d+|ed?\d+|final|longform|lf|mim|aim|schema|cd|dis|is))+$/
const MIN_MISSPELT_NAME_LENGTH = 12
const MAX_TYPOS = 2

/** The part and version in `{ 1 0 10303 442 3 1 4 }`. */
export function partAndVersion(arcs: readonly number[]): { part?: number; version?: number } {
  const at = arcs.indexOf(10303)
  return at < 0 ? {} : { part: arcs.at(at + 1), version: arcs.at(at + 2) }
}

/** Whether a schema of another name is likely to be the one that a file means. */
export function isNearName(requested: SchemaIdentifier, name: string): boolean {
  const [wanted, stem] = [stemOf(requested.name), stemOf(name)]
  if (wanted === stem || isMisspelt(wanted, stem)) return true
  const { part } = partAndVersion(requested.objectIdentifier)
  return CATALOGUE.some((entry) => entry.name === name && (entry.part === part || entry.key.startsWith(`${wanted}e`)))
}

function stemOf(name: string): string {
  return (
    name
      .replace(/[\s-]+/g, '_')
      .replace(VARIANT_SUFFIXES, '')
      // IFC4.1 and IFC4.2 were withdrawn, and IFC4.3 took over what they added.
      .replace(/^ifc4x[12]$/, 'ifc4x3')
  )
}

/** Digits tell standards and releases apart, so they must agree. */
function isMisspelt(a: string, b: string): boolean {
  const digitsOf = (name: string): string => name.replace(/\D/g, '')
  return a.length >= MIN_MISSPELT_NAME_LENGTH && digitsOf(a) === digitsOf(b) && distance(a, b) <= MAX_TYPOS
}
