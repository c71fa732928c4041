import type { Sides } from '../../model/compare/matching'
import { instancesOf, type Instance } from '../../model/instance'
import { lengthContexts } from '../../model/units/contexts'
import { describeUnit } from '../../model/units/length-unit'
import { isUnitOf, UNIT } from '../../model/units/unit'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'
import { unitOverrideFor } from '../../piping/unit-meant'
import { LENGTH_UNIT_NAMES, LENGTH_UNITS, unitInWords, type LengthUnitName } from '../../protocol/length-unit'
import { isKept, type Report, type Rescaling } from './report'
import type { Both, Product } from './revision'

/** The share of the points that must keep their numbers for a file to count as not converted. */
const MIN_KEPT = 0.8

const declaredIn = (file: ExchangeFile): string | null => describeUnit(file, undefined).declared

const knownAs = (name: string | null): LengthUnitName | undefined =>
  LENGTH_UNIT_NAMES.find((each) => LENGTH_UNITS[each].spelling.test(name ?? ''))

const isNonzero = (value: Parameter): boolean =>
  value.kind === 'list' ? value.value.some(isNonzero) : typeof value.value === 'number' && value.value !== 0

export function rescalingOf(sides: Sides): Rescaling | undefined {
  const files = sides.map(({ graph }) => graph.instances.file)
  const [was, is] = files.map((file) => knownAs(declaredIn(file)))
  if (!was || !is || was === is) return undefined
  const hasOneUnit = (file: ExchangeFile): boolean =>
    new Set(lengthContexts(file).map(({ name }) => name)).size <= 1 && !unitOverrideFor(file)
  if (!files.every(hasOneUnit)) return undefined
  const points = instancesOf(files[0], /^(ifc)?cartesian_?point(list[23]d)?$|^coordinates_list$/).filter(({ values }) =>
    values.some(isNonzero),
  )
  const kept = points.filter((point) => isKept(sides, point)).length
  const factor = LENGTH_UNITS[is].millimetres / LENGTH_UNITS[was].millimetres
  return kept > MIN_KEPT * points.length ? { unit: is, factor } : undefined
}

export function compareUnits(files: Both<ExchangeFile>, products: Both<Product[]>, report: Report): void {
  const [before, after] = files.map(declaredIn)
  const spelt = (name: string | null): string => (name === null ? 'none' : unitInWords(knownAs(name) ?? name))
  if (spelt(before) === spelt(after)) return
  // A converted file has other numbers in every shape and place.
  const [was, is] = files.map((file, side): Instance[] => [
    ...instancesOf(file, UNIT).filter((unit) => isUnitOf(unit, 'length')),
    ...products[side].flatMap(({ bodies, placedBy, occurrences }) => [
      ...bodies.map(({ item }) => item),
      ...[{ placedBy }, ...bodies, ...occurrences].flatMap((each) => each.placedBy),
    ]),
  ])
  const factor = report.rescaling && Number(report.rescaling.factor.toPrecision(5))
  const effect = factor ? ` while the numbers stayed, which scales the whole model by ${factor}` : ''
  report.say('units', `length unit changed from ${spelt(before)} to ${spelt(after)}${effect}`, [undefined, undefined], {
    figures: { before, after, ...(factor && { factor }) },
    sources: [was, is],
  })
  if (factor && report.count > 1)
    report.caveat(`The other changes are told as if the earlier file were in ${spelt(after)} too.`)
}
