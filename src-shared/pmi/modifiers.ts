import type { Parameter } from '../part21/record'

const ABBREVIATIONS = new Map([
  ['maximum_material_condition', 'MMC'],
  ['maximum_material_requirement', 'MMC'],
  ['least_material_condition', 'LMC'],
  ['least_material_requirement', 'LMC'],
  ['regardless_of_feature_size', 'RFS'],
])

export function modifierText(item: string): string {
  return ABBREVIATIONS.get(item) ?? item.replaceAll('_', ' ')
}

/** The enumeration items in a value, however deeply. */
export function modifiersIn(value: Parameter | undefined): string[] {
  if (value?.kind === 'typed') return modifiersIn(value.value)
  if (value?.kind === 'list') return value.value.flatMap(modifiersIn)
  return value?.kind === 'enumeration' ? [modifierText(value.value)] : []
}
