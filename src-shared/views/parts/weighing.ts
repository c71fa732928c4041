import { formatCount } from '../../common/wording'
import type { Ingredient } from '../../model/ifc/stated-matter'
import { isCalled } from '../../piping/lists/densities'
import type { AssumedDensity } from '../../protocol/part-list'

export interface MeanDensity {
  /** In kg/m³. */
  density: number
  /** The user's densities that it rests on, in words. */
  assumed: string[]
}

/**
 * A density that the user gives for a material by its whole name replaces the file's, which is often a CAD system's default.
 * Undefined where some material has none, or where several differ and nothing says how much there is of each.
 */
export function meanDensityOf(ingredients: Ingredient[], given: readonly AssumedDensity[]): MeanDensity | undefined {
  const assumed = new Set<string>()
  const fallback = given.findLast(({ material }) => material === '')
  // "Stainless steel" is tried before "steel".
  const named = given.filter(({ material }) => material !== '').sort((a, b) => b.material.length - a.material.length)
  const densities = ingredients.flatMap(({ name = '', density }) => {
    const own =
      named.find(({ material }) => isCalled(name, material) && isCalled(material, name)) ??
      (density === undefined ? (named.find(({ material }) => isCalled(name, material)) ?? fallback) : undefined)
    if (own) assumed.add(inWords(own))
    return own?.density ?? density ?? []
  })
  if (densities.length < ingredients.length) return undefined
  const shares = ingredients.flatMap(({ share }) => share ?? [])
  const whole = shares.reduce((sum, share) => sum + share, 0)
  const density = densities.every((each) => each === densities[0])
    ? densities[0]
    : shares.length === densities.length && whole > 0
      ? densities.reduce((sum, each, at) => sum + (each * shares[at]) / whole, 0)
      : undefined
  if (density) return { density, assumed: [...assumed] }
  return fallback && { density: fallback.density, assumed: [inWords(fallback)] }
}

function inWords({ material, density }: AssumedDensity): string {
  return `${formatCount(density)} kg/m³ ${material === '' ? 'where the file gives no density' : `for ${material}`}`
}
