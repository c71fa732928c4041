import type { Inspection, ShownAttribute } from '../protocol/browsing'
import type { Instances } from './instances'
import { labelOf } from './labels'
import { showParameter } from './shown-values'

export function inspect(instances: Instances, row: number): Inspection {
  const { file } = instances
  return {
    ...labelOf(instances, row),
    range: file.lines.rangeOf(file.spanOf(row)),
    supertypes: [],
    attributes: instances.namedParameters(row).map(({ name, parameter }): ShownAttribute => ({
      name,
      role: 'explicit',
      owner: null,
      type: null,
      value: showParameter(instances, parameter),
      range: file.lines.rangeOf(parameter),
    })),
    usedByCount: file.usersOf(row).length,
    declaration: null,
  }
}
