import { kept } from '../common/kept'
import { codeInWords } from '../common/wording'
import type { FileSummary } from '../protocol/browsing'
import type { Instances } from './instances'
import { UNIT, unitSymbol } from './units'

const ASSIGNMENT = /^(global_unit_assigned_context|ifcunitassignment)$/
const WAY_OF_DEFINING = /^(si|named|derived|conversion_based|context_dependent|expression_conversion_based)_unit$/
/** IFC runs its words together. These are the ones that come before another. */
const LEADING_WORDS =
  /(plane|solid|electric|thermodynamic|thermal|luminous|magnetic|mass|volumetric|flow|linear|planar|angular|rotational|sound|power|pressure|specific|heat|flux|dynamic|kinematic|moment|modulus|amount|section|of)(?=\w{2})/gy
const FIRST_QUANTITIES = ['Length', 'Plane angle', 'Area', 'Volume', 'Mass']

/** The units that a file gives its shapes, or its IFC project, by quantity. */
export function assignedUnits(instances: Instances): FileSummary['units'] {
  const units = new Set(instances.rowsOf(ASSIGNMENT).flatMap((assignment) => instances.targetsOf(assignment, UNIT)))
  const byQuantity = new Map<string, Set<string>>()
  for (const unit of units) {
    const symbol = unitSymbol(instances, unit)
    if (symbol !== '') kept(byQuantity, quantityOf(instances, unit), () => new Set()).add(symbol)
  }
  const rank = (quantity: string): number => [...FIRST_QUANTITIES, quantity].indexOf(quantity)
  return Array.from(byQuantity, ([quantity, symbols]) => ({ quantity, symbols: [...symbols] })).sort(
    (a, b) => rank(a.quantity) - rank(b.quantity),
  )
}

function quantityOf(instances: Instances, unit: number): string {
  for (const { name, parameters } of instances.record(unit).parts) {
    if (name.endsWith('_unit') && !WAY_OF_DEFINING.test(name))
      return codeInWords(name.replace(/^si_|_unit$/g, '').replaceAll('_', ' '))
    for (const { kind, value } of parameters.value) {
      if (kind === 'enumeration' && value.endsWith('unit'))
        return codeInWords(value.replace(/unit$/, '').replace(LEADING_WORDS, '$1 '))
    }
  }
  return 'Other'
}
