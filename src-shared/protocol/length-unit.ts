/** The units that coordinates can be read in, in place of the declared one. `spelling` is what may be typed for it. */
export const LENGTH_UNITS = {
  mm: { millimetres: 1, plural: 'millimetres', spelling: /^(mm|millimet(re|er)s?)$/ },
  cm: { millimetres: 10, plural: 'centimetres', spelling: /^(cm|centimet(re|er)s?)$/ },
  m: { millimetres: 1000, plural: 'metres', spelling: /^(m|met(re|er)s?)$/ },
  inch: { millimetres: 25.4, plural: 'inches', spelling: /^(in|inch(es)?)$/ },
  foot: { millimetres: 304.8, plural: 'feet', spelling: /^(ft|foot|feet)$/ },
}
export type LengthUnitName = keyof typeof LENGTH_UNITS

export const LENGTH_UNIT_NAMES = Object.keys(LENGTH_UNITS) as LengthUnitName[]

/** The unit that a file's coordinates are read in. Figures are always given in millimetres. */
export interface CoordinateUnit {
  /** `mm`, `inch`. Null where the file declares none. */
  declared: string | null
  used: string
  /** `contradicted`: the lengths that the file states fit its coordinates only in the unit used. */
  reason: 'declared' | 'contradicted' | 'chosen' | 'assumed'
  /** A sentence to show beside figures. Null where the declared unit is used as it stands. */
  note: string | null
}

/** `feet` for `FOOT`, `millimetres` for `mm` or `millimetre`. */
export function unitInWords(unit: string): string {
  const name = unit.toLowerCase()
  const known = LENGTH_UNIT_NAMES.find((each) => each === name)
  return known ? LENGTH_UNITS[known].plural : /(re|er)$/.test(name) ? `${name}s` : name
}
