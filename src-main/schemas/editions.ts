import type { SchemaIdentifier } from '@shared/part21/header'
import type { Candidate } from './candidates'
import { CATALOGUE, type PublishedSchema } from './catalogue'
import { partAndVersion } from './names'

export type Reason = 'only' | 'object-identifier' | 'fit' | 'nearest' | 'order'

export interface EditionChoice {
  candidate: Candidate
  reason: Reason
}

/** Chooses among schemas that all have the name that is wanted. `candidates` are nearest first. */
export function chooseEdition(
  requested: SchemaIdentifier,
  candidates: readonly Candidate[],
  misfitsOf: (candidate: Candidate) => number,
): EditionChoice {
  if (candidates.length === 1) return { candidate: candidates[0], reason: 'only' }
  const isNamed = (candidate: Candidate): boolean => isNamedEdition(requested, candidate)
  // The named edition outranks other published ones, but not the user's own schema.
  const isRuledOut = (candidate: Candidate): boolean =>
    candidate.origin !== 'editor' && candidate.published() !== null && !isNamed(candidate)
  const eligible = candidates.some(isNamed) ? candidates.filter((candidate) => !isRuledOut(candidate)) : candidates
  const nearest = eligible.filter(({ origin }) => origin === eligible[0].origin)

  const named = nearest.find(isNamed)
  if (named) return { candidate: named, reason: 'object-identifier' }
  if (nearest.length === 1) return { candidate: nearest[0], reason: 'nearest' }
  const fewest = Math.min(...nearest.map(misfitsOf))
  const fitting = nearest.filter((candidate) => misfitsOf(candidate) === fewest)
  const [candidate] = fitting.sort(
    (a, b) => editionRank(requested, a.published()) - editionRank(requested, b.published()),
  )
  return { candidate, reason: fitting.length < nearest.length ? 'fit' : 'order' }
}

export function isNamedEdition(requested: SchemaIdentifier, candidate: Candidate): boolean {
  const { part, version } = partAndVersion(requested.objectIdentifier)
  const declared = partAndVersion(candidate.objectIdentifier)
  if (candidate.objectIdentifier.length === 0) return namesPublished(requested, candidate.published())
  if (part === undefined) return requested.objectIdentifier.join() === candidate.objectIdentifier.join()
  return part === declared.part && version === declared.version
}

export function namesPublished({ objectIdentifier }: SchemaIdentifier, published: PublishedSchema | null): boolean {
  const { part, version } = partAndVersion(objectIdentifier)
  return version !== undefined && published !== null && published.part === part && published.versions.includes(version)
}

/**
 * Lower is better. Editions are upward compatible, so the first that is no older than the file's comes first, and
 * then the newest.
 */
export function editionRank({ objectIdentifier }: SchemaIdentifier, published: PublishedSchema | null): number {
  if (!published) return 0
  const { part, version = Infinity } = partAndVersion(objectIdentifier)
  const place = CATALOGUE.indexOf(published) + 1
  const isNoOlder = published.part === part && published.versions.some((own) => own >= version)
  return isNoOlder ? place : 2 * CATALOGUE.length + 1 - place
}
