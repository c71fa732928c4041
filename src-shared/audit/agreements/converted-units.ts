import { didYouMean } from '../../common/wording'
import type { Instance } from '../../model/instance'
import { DEGREE, isSameSize, siScaleOf } from '../../model/units/unit'
import type { InstanceRule } from './coded-rule'
import { brokenAgreement } from './finding'

const INCH = 0.0254
const FOOT = 12 * INCH
const YARD = 3 * FOOT
const MILE = 1760 * YARD
const SURVEY_FOOT = 1200 / 3937
const UK_GALLON = 4.54609e-3
const US_GALLON = 231 * INCH ** 3
const POUND = 0.45359237
const POUND_FORCE = 9.80665 * POUND

/** By the SI unit that they are based on, their sizes in it, but masses in kilograms. A second size is one that IFC gives instead. */
const UNITS: Record<string, Record<string, number | number[]>> = {
  metre: { inch: INCH, foot: FOOT, 'US survey foot': SURVEY_FOOT, yard: YARD, mile: MILE },
  square_metre: {
    'square inch': INCH ** 2,
    'square foot': FOOT ** 2,
    'square yard': YARD ** 2,
    'square mile': MILE ** 2,
    acre: [43560 * FOOT ** 2, 43560 * SURVEY_FOOT ** 2],
  },
  cubic_metre: {
    'cubic inch': INCH ** 3,
    'cubic foot': FOOT ** 3,
    'cubic yard': YARD ** 3,
    litre: 1e-3,
    'gallon UK': [UK_GALLON, 4.546e-3],
    'pint UK': [UK_GALLON / 8, 5.68e-4],
    'fluid ounce UK': UK_GALLON / 160,
    'gallon US': US_GALLON,
    'pint US': US_GALLON / 8,
    'fluid ounce US': US_GALLON / 128,
  },
  radian: { degree: DEGREE },
  gram: { pound: POUND, ounce: POUND / 16, 'ton UK': 2240 * POUND, 'ton US': 2000 * POUND },
  newton: { lbf: POUND_FORCE, kip: 1000 * POUND_FORCE },
  pascal: { psi: POUND_FORCE / INCH ** 2, ksi: (1000 * POUND_FORCE) / INCH ** 2 },
  second: { minute: 60, hour: 3600, day: 86400 },
  joule: { btu: 1055.05585262 },
}

const BY_NAME = new Map(
  Object.entries(UNITS).flatMap(([base, units]) =>
    Object.entries(units).map(([name, sizes]) => [name.toLowerCase(), { base, sizes: [sizes].flat() }]),
  ),
)

/** Units of these kinds must have a known name. */
const BASES = new Map([
  ['lengthunit', 'metre'],
  ['areaunit', 'square_metre'],
  ['volumeunit', 'cubic_metre'],
  ['planeangleunit', 'radian'],
])

export const convertedUnits: InstanceRule = {
  codes: ['pjs001'],
  kind: 'ifcconversionbasedunit',
  *check(unit) {
    if (!unit.users('ifcunitassignment').some((assignment) => assignment.users('ifcproject').length > 0)) return
    const faults = [...faultsOf(unit)]
    if (faults.length > 0) yield brokenAgreement('pjs001', faults.join(' '), { instance: unit.id })
  },
}

function* faultsOf(unit: Instance): Generator<string> {
  const name = unit.text('name')
  const known = BY_NAME.get(name.toLowerCase())
  const required = BASES.get(unit.text('unittype'))
  const measure = unit.get('conversionfactor')
  const [factor, base] = [measure.number('valuecomponent'), measure.get('unitcomponent')]
  if (required && !known) {
    const names = Object.keys(UNITS[required])
    const advice = didYouMean(name.toLowerCase(), names) || ` It knows ${names.join(', ')}.`
    yield `IFC knows no unit named '${name}'.${advice}`
  }
  const wanted = required ?? known?.base
  if (!base.is('ifcsiunit')) yield `The unit '${name}' is based on #${base.id}, and must be based on an IfcSIUnit.`
  else if (wanted && base.text('name') !== wanted)
    yield `The unit '${name}' is based on ${base.text('name').toUpperCase()}, and must be based on ${wanted.toUpperCase()}.`
  else if (known && known.base !== wanted) yield `'${name}' is no ${unit.text('unittype').toUpperCase()}.`
  else if (known) {
    const factors = known.sizes.map((size) => size / siScaleOf(base).factor)
    if (!factors.some((each) => isSameSize(factor, each)))
      yield `The unit '${name}' has the factor ${factor} in #${measure.id}, which must be ${Number(factors[0].toPrecision(12))}.`
  }
}
