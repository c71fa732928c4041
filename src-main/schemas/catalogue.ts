import { createHash } from 'node:crypto'
import type { CatalogueEntry } from '@shared/protocol/schemas'
import catalogue from '../../resources/catalogue/schemas.json'

export interface PublishedSchema extends Omit<CatalogueEntry, 'installed'> {
  /** The part of ISO 10303, and its versions, that name this edition in an object identifier. */
  part: number | null
  versions: number[]
  bytes: number
  sha256: string
}

/** The editions of one schema are in order of age, oldest first. */
export const CATALOGUE: readonly PublishedSchema[] = catalogue.schemas

export function sha256Of(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex')
}

/** The catalogue's entry with exactly these bytes. */
export function recognise(bytes: Uint8Array): PublishedSchema | null {
  return CATALOGUE.find((entry) => entry.bytes === bytes.length && entry.sha256 === sha256Of(bytes)) ?? null
}

export function catalogueEntry(
  { key, name, edition, title, url }: PublishedSchema,
  installed: boolean,
): CatalogueEntry {
  return { key, name, edition, title, url, installed }
}
