import type { ExchangeFile } from '../../part21/exchange-file'
import type { Instance } from '../../model/instance'
import type { Pmi } from '../../pmi/model'
import { readPmi } from '../../pmi/read-pmi'
import { LENGTH_UNITS } from '../../protocol/length-unit'
import { Pairs } from './pairs'
import { recordKey, type Report } from './report'
import { withClass, type Both } from './revision'

/** Dimensions, tolerances and datums. */
export function comparePmi(files: Both<ExchangeFile>, report: Report): void {
  const pairs = new Pairs(withoutIds(readPmi(files[0])), withoutIds(readPmi(files[1])))
  const byRecord = recordKey(report)
  const kindOf = ({ category, kind }: Pmi): string => `${category} ${kind}`
  pairs.by((each, side) => `${meaningOf(each)} ${byRecord(each, side)}`)
  pairs.by(meaningOf)
  // The change of unit has told of these.
  if (report.rescaling) pairs.by((each) => meaningOf({ ...each, unit: '' }))
  const changed = [
    ...pairs.by((each, side) =>
      byRecord(each, side) === undefined ? undefined : `${kindOf(each)} ${byRecord(each, side)}`,
    ),
    ...pairs.byUnique((each) => `${kindOf(each)} ${each.name}`),
    ...pairs.byUnique((each) => `${kindOf(each)} ${each.value}`),
  ]
  const all: Both<Pmi | undefined>[] = [
    ...changed,
    ...pairs.removed.map((each) => [each, undefined] as const),
    ...pairs.added.map((each) => [undefined, each] as const),
  ]
  for (const both of all) {
    const [was, is] = both
    const one = is ?? was
    if (!one) continue
    const text =
      was && is ? changeText(was, is) : `${joined([titleOf(one), ...termsOf(one)])} ${is ? 'added' : 'removed'}`
    const figures = {
      before: was?.value ?? null,
      after: is?.value ?? null,
      unit: one.unit ?? null,
      toleranceBefore: was?.tolerance ?? null,
      toleranceAfter: is?.tolerance ?? null,
    }
    report.say('pmi', text, both, { figures, sources: [sourcesOf(was), sourcesOf(is)] })
  }
}

/** A modifier may name another tolerance by its id, which is no part of its meaning. */
function withoutIds(all: Pmi[]): Pmi[] {
  return all.map((each) => ({
    ...each,
    modifiers: each.modifiers?.map((text) => text.replace(/( with)? #\d+/g, '')).sort(),
  }))
}

/** A dimension's figures are in records that refer to it. */
function sourcesOf(pmi: Pmi | undefined): Instance[] {
  return pmi
    ? [pmi.instance, ...pmi.instance.users(/^(dimensional_characteristic_representation|plus_minus_tolerance)$/)]
    : []
}

function titleOf({ category, kind, name }: Pmi): string {
  const title =
    category === 'tolerance' ? `${kind} tolerance` : category === 'dimension' ? withClass(kind, '') : category
  return name && name.toLowerCase() !== kind ? `${title} '${name}'` : title
}

const joined = (terms: string[]): string => terms.filter(Boolean).join(' ')

/** Its size, its tolerance, its modifiers and its datums. Each may be empty. */
function termsOf({ category, value, unit = '', tolerance, modifiers = [], datums = [] }: Pmi): string[] {
  const withUnit = (figure?: string | number): string =>
    figure === undefined || figure === ''
      ? ''
      : joined([String(figure), /^[a-z]+\d+(\/[a-z]+\d+)?$/i.test(String(figure)) ? '' : unit])
  return [
    withUnit(value),
    tolerance && value !== undefined ? `(${withUnit(tolerance)})` : withUnit(tolerance),
    modifiers.length > 0 ? `(${modifiers.join(', ')})` : '',
    datums.length > 0 ? joined([category === 'tolerance' ? 'with datums' : '', datums.join(', ')]) : '',
  ]
}

/** Names only what differs. A size that stays tells a dimension from the others. */
function changeText(was: Pmi, is: Pmi): string {
  const [before, after] = [termsOf(was), termsOf(is)]
  const differs = before.map((term, at) => term !== after[at])
  const subject = joined([titleOf(is), differs[0] ? '' : after[0]])
  const only = differs.filter(Boolean).length === 1 ? differs.indexOf(true) : 0
  const [from, to] = [before, after].map((terms) => {
    const text = joined(terms.filter((_, at) => differs[at]))
    return (only > 0 ? text.replace(/^\((.*)\)$|^with datums /, '$1') : text) || 'none'
  })
  const what = ['', 'tolerance of', 'modifiers of', is.category === 'tolerance' ? 'datums of' : ''][only]
  return `${joined([what, subject])} changed from ${from} to ${to}`
}

/** The same for the same requirement in another unit. */
function meaningOf({
  category,
  kind,
  value,
  unit = '',
  tolerance = '',
  lowerLimit,
  upperLimit,
  modifiers,
  datums,
}: Pmi): string {
  const factor = Object.values(LENGTH_UNITS).find(({ spelling }) => spelling.test(unit.toLowerCase()))?.millimetres
  const sizes = [value, lowerLimit, upperLimit].map((size) => size && Number((size * (factor ?? 1)).toPrecision(8)))
  const hasLimits = lowerLimit !== undefined && !/[a-z]\d/i.test(tolerance)
  return JSON.stringify([category, kind, sizes, factor ? '' : unit, hasLimits ? '' : tolerance, modifiers, datums])
}
