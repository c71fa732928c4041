import type { Instance } from '../../model/instance'
import { stepNameOf } from '../../model/ifc-geometry'
import { NO_ROW } from '../../part21/links'

// Topology is most of what is not a point, and its records hold little but references. The index has those already,
// so a record that is written in the usual way need not be decoded. Any other is left to `Instance`.

/** The rows that a simple record of this entity refers to, if they all exist and there are `count` of them. */
export function plainReferences({ file, row }: Instance, name: string, count?: number): Int32Array | null {
  const { complex, names } = file.typeOf(row)
  if (complex || (names[0] !== name && stepNameOf(names[0]) !== name)) return null
  const rows = file.referencesOf(row)
  return (count === undefined || rows.length === count) && !rows.includes(NO_ROW) ? rows : null
}
