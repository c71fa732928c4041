import { getOrAdd } from '../../../common/get-or-add'
import { isIfc } from '../../../model/file-kind'
import { unlessFaulty } from '../../../model/fault'
import { instancesOf, type Instance } from '../../../model/instance'
import { DEGREE, isSameSize, isUnitOf, sizeOf, UNIT, type Quantity } from '../../../model/units/unit'
import { writeReal } from '../../../model/write/literals'
import type { Draft } from '../../../part21/edit/draft'
import type { ExchangeFile } from '../../../part21/exchange-file'
import { LENGTH_UNITS, type LengthUnitName } from '../../../protocol/length-unit'

export type UnitName = LengthUnitName | 'radian' | 'degree'

const SI_NAMES: Partial<Record<UnitName, string>> = {
  mm: '.MILLI.,.METRE.',
  cm: '.CENTI.,.METRE.',
  m: '$,.METRE.',
  radian: '$,.RADIAN.',
}

interface SizedUnit {
  unit: Instance
  size: number
  /** The STEP contexts that have it. */
  contexts: Instance[]
}

const known = new WeakMap<ExchangeFile, Map<Quantity, SizedUnit[]>>()

/** Those that can be read. An assembly may have thousands, and as many contexts to repair. */
export function unitsIn(file: ExchangeFile, quantity: Quantity): SizedUnit[] {
  const byQuantity = getOrAdd(known, file, () => new Map<Quantity, SizedUnit[]>())
  return getOrAdd(byQuantity, quantity, () =>
    instancesOf(file, UNIT).flatMap((unit) => {
      const size = isUnitOf(unit, quantity) && unlessFaulty(() => sizeOf(unit, quantity))
      return size ? { unit, size, contexts: unit.users(/unit_assigned_context$/) } : []
    }),
  )
}

/** In millimetres or radians. */
export function sizeOfName(name: UnitName): number {
  return name === 'radian' ? 1 : name === 'degree' ? DEGREE : LENGTH_UNITS[name].millimetres
}

/** The file's own record of a unit, or else a new one. */
export function unitId(draft: Draft, name: UnitName): number {
  const isAngle = name === 'radian' || name === 'degree'
  const size = sizeOfName(name)
  const own = unitsIn(draft.file, isAngle ? 'angle' : 'length').find((each) => isSameSize(each.size, size))
  if (own) return own.unit.id

  const [si, quantity] = [SI_NAMES[name], isAngle ? 'PLANE_ANGLE' : 'LENGTH']
  const exponents = [isAngle ? 0 : 1, 0, 0, 0, 0, 0, 0]
  const base = (): number => unitId(draft, isAngle ? 'radian' : 'mm')
  if (isIfc(draft.file)) {
    const word = quantity.replace('_', '')
    if (si) return draft.add(`IFCSIUNIT(*,.${word}UNIT.,${si})`)
    const factor = draft.add(`IFCMEASUREWITHUNIT(IFC${word}MEASURE(${writeReal(size)}),#${base()})`)
    const dimensions = draft.add(`IFCDIMENSIONALEXPONENTS(${exponents.join()})`)
    return draft.add(`IFCCONVERSIONBASEDUNIT(#${dimensions},.${word}UNIT.,'${name}',#${factor})`)
  }
  // The parts of a complex instance are in the order of their names.
  const complex = (...parts: string[]): number => draft.add(`(${[`${quantity}_UNIT()`, ...parts].sort().join('')})`)
  if (si) return complex('NAMED_UNIT(*)', `SI_UNIT(${si})`)
  const factor = draft.add(`${quantity}_MEASURE_WITH_UNIT(${quantity}_MEASURE(${writeReal(size)}),#${base()})`)
  const dimensions = draft.add(`DIMENSIONAL_EXPONENTS(${exponents.map(writeReal).join()})`)
  return complex(`CONVERSION_BASED_UNIT('${name}',#${factor})`, `NAMED_UNIT(#${dimensions})`)
}
