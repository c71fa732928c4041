import type { Finding } from '../../../common/finding'
import type { BuiltScene } from '../../../geometry/build-scene'
import { DataFault } from '../../../model/fault'
import type { Instance } from '../../../model/instance'
import { NO_ROW } from '../../../part21/links'
import type { Fix } from '../fix'

/**
 * The ways to repair a finding of the audit at `subject`, its instance, best first. It needs no schema. Where it
 * cannot be sure of what was meant it throws a DataFault, whose message is the reason.
 */
export type Repair = (subject: Instance, finding: Finding, shapes: BuiltScene | null) => Fix[]

/** `reason` is a clause, such as `the hole is not flat`. */
export function decline(reason: string): never {
  throw new DataFault(reason)
}

export function built(shapes: BuiltScene | null): BuiltScene {
  return shapes ?? decline('the shapes have not been built')
}

export function withId(other: Instance, id: number | undefined): Instance {
  const row = id === undefined ? NO_ROW : other.file.rowOf(id)
  return row === NO_ROW ? decline('the file has changed since it was audited') : other.at(row)
}
