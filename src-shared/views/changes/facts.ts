import { getOrAdd } from '../../common/get-or-add'
import { shortened } from '../../common/wording'
import type { Instance } from '../../model/instance'
import { isKept, type Report } from './report'
import { hasSameShape, type Both, type Fact, type Facts, type Product } from './revision'

const MAX_VALUE_LENGTH = 120
/** What a change of unit leaves of a number. */
const NOISE = 1e-8

export function isSameFact(a: Fact, b: Fact): boolean {
  if (a.identity && a.identity === b.identity) return true
  const { sizes, tolerance = 0 } = a
  if (!sizes || sizes.length !== b.sizes?.length) return a.text === b.text && a.unit === b.unit
  return b.sizes.every((size, at) => Math.abs(size - sizes[at]) <= tolerance + NOISE * Math.abs(size))
}

/** A second value of one name is numbered, so that neither is lost. */
export function addFact(facts: Facts, name: string, fact: Fact): void {
  if (fact.text === '') return
  let free = name
  for (let count = 2; facts.has(free); count++) {
    const known = facts.get(free)
    if (known && isSameFact(known, fact))
      return void facts.set(free, { ...known, sources: [...known.sources, ...fact.sources] })
    free = `${name} (${count})`
  }
  facts.set(free, fact)
}

export function colourFact(colours: (number | undefined)[], sources: Instance[]): Fact {
  const names = colours.flatMap((colour) => (colour === undefined ? [] : `#${colour.toString(16).padStart(6, '0')}`))
  return { kind: 'colour', text: [...new Set(names)].sort().join(', '), sources }
}

/** It follows from the same numbers as before, in another unit. */
function isRescaled({ rescaling, sides }: Report, was: Fact, is: Fact | undefined): boolean {
  if (!rescaling || !(was.sizes || was.kind === 'resized') || was.sources.length === 0) return false
  const isSameSource = ({ row }: Instance, at: number): boolean =>
    !is || is.sources.at(at)?.row === sides[0].partners[row]
  return was.sources.every((source, at) => isKept(sides, source) && isSameSource(source, at))
}

export function compareFacts(report: Report, products: Both<Product>): void {
  const [before, after] = products.map((product) => product.facts(report.hasNewStyles || !hasSameShape(products)))
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const [was, is] = [before.get(name), after.get(name)]
    const fact = is ?? was
    if (!fact || (was && is ? isSameFact(was, is) : fact.isBookkeeping && !report.isOneSystem)) continue
    // Another class of element has other sizes.
    if (fact.kind === 'resized' && !(was && is) && products[0].class !== products[1].class) continue
    if (was && isRescaled(report, was, is)) continue
    const shown = ({ text, unit }: Fact, hasUnit = true): string =>
      `${shortened(text.replace(/\s+/g, ' '), MAX_VALUE_LENGTH)}${hasUnit && unit ? (unit === '°' ? unit : ` ${unit}`) : ''}`
    const predicate =
      was && is
        ? `changed from ${shown(was, was.unit !== is.unit)} to ${shown(is)}`
        : is
          ? `set to ${shown(is)}`
          : `removed (was ${shown(fact)})`
    const valueOf = (each?: Fact): string | number | null =>
      !each ? null : each.sizes?.length === 1 && Number.isFinite(Number(each.text)) ? Number(each.text) : each.text
    const units = {
      ...(fact.unit && { unit: fact.unit }),
      ...(was?.unit && was.unit !== fact.unit && { unitBefore: was.unit }),
    }
    if (is?.kind === 'resized' && is.sizes)
      getOrAdd(report.resizings, products[1], () => new Map<string, number>()).set(name, is.sizes[0])
    report.sayOfEach(fact.kind, (subject) => `${name} of ${subject} ${predicate}`, products, {
      figures: { name, before: valueOf(was), after: valueOf(is), ...units },
      sources: [was?.sources ?? [], is?.sources ?? []],
    })
  }
}
