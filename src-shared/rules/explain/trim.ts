import { getOrAdd } from '../../common/get-or-add'
import {
  allOf,
  ALWAYS,
  anyOf,
  asksIn,
  childrenOf,
  framed,
  type Failure,
  type Place,
  type Requirement,
} from './requirement'

/** Among more parts than this, which are then members of one collection, each is taken to be changed on its own. */
const MAX_ENTANGLED_PARTS = 24
const MAX_WAYS_OF_FAILING = 3

/**
 * Leaves only what has to be said. A condition that holds is dropped, unless it reads something that is to be changed:
 * of `a > 0 AND a < 5`, both halves are needed. Members that fail alike are said once.
 */
export function trimmed(requirement: Requirement, changed: readonly Place[] = []): Requirement {
  switch (requirement.kind) {
    case 'ask':
      return requirement
    case 'met': {
      const isAtRisk = changed.length > 0 && requirement.reads().some((read) => changed.some((it) => overlap(read, it)))
      return isAtRisk ? trimmed(requirement.restate(), changed) : ALWAYS
    }
    case 'any':
      return anyOf(
        requirement.parts.map((part) => trimmed(part, changed)),
        requirement.isExclusive,
      )
    case 'all':
      return allOf(trimmedTogether(requirement.parts, changed))
    case 'framed':
      return framed(trimmed(requirement.inner, changed), requirement)
    case 'each': {
      const parts = trimmedTogether(childrenOf(requirement), changed)
      const failures = requirement.failures.map(({ identity, label, locate }, at) => ({
        identity,
        label,
        locate,
        requirement: parts[at],
      }))
      return allOf([byLikeness(failures, requirement.others), trimmed(requirement.extent, changed)])
    }
  }
}

/** A condition that is said again can offer more things to change, so this goes on until nothing is added. */
function trimmedTogether(parts: readonly Requirement[], outer: readonly Place[]): Requirement[] {
  let results = parts.map((part) => trimmed(part, outer))
  if (parts.length === 1) return results
  const isOpen = parts.map((part) => (parts.length > MAX_ENTANGLED_PARTS ? part.kind === 'met' : holdsMet(part)))
  if (!isOpen.includes(true)) return results
  for (let said = 0; ;) {
    const asks = results.map((result) => asksIn(result).filter(({ holds }) => !holds))
    const count = asks.flat().length
    if (count <= said) return results
    said = count
    const changes = asks.map((own) => own.flatMap((ask) => ask.changes()))
    const all = outer.concat(...changes)
    results = results.map((result, at) => {
      if (!isOpen[at]) return result
      return trimmed(parts[at], changes[at].length === 0 ? all : outer.concat(...changes.toSpliced(at, 1)))
    })
  }
}

function holdsMet(requirement: Requirement): boolean {
  return requirement.kind === 'met' || requirement.kind === 'each' || childrenOf(requirement).some(holdsMet)
}

function overlap(a: Place, b: Place): boolean {
  const isSameHolder = a.holder === b.holder || !a.holder || !b.holder
  return a.name === b.name && isSameHolder && (a.part === b.part || a.part === undefined || b.part === undefined)
}

function byLikeness(failures: readonly Failure[], others: readonly string[]): Requirement {
  if (failures.length === 1 && others.length === 0)
    return framed(failures[0].requirement, { locate: failures[0].locate })
  const groups = new Map<string, Failure[]>()
  for (const failure of failures) {
    const origins = new Set(asksIn(failure.requirement).map(({ origin }) => `${origin.start}-${origin.end}`))
    getOrAdd(groups, [...origins].join(), () => []).push(failure)
  }
  const all = [...groups.values()]
  const rest = [...labelsOf(all.slice(MAX_WAYS_OF_FAILING).flat()), ...others]
  return allOf(
    all.slice(0, MAX_WAYS_OF_FAILING).map(([{ requirement, locate, label }, ...same]) => {
      const own = label()
      const alike = labelsOf(same, own)
      // One list reads better than two, and "also fails" is true of both.
      return framed(
        requirement,
        rest.length > 0 ? { locate, unlike: alike.concat(rest.filter((other) => other !== own)) } : { locate, alike },
      )
    }),
  )
}

function labelsOf(failures: readonly Failure[], except?: string): string[] {
  return [...new Set(failures.map(({ label }) => label()))].filter((label) => label !== except)
}
