import { spellingOf } from '../express/spelling'
import { describeType } from '../express/types'
import type { Inspection, ShownAttribute } from '../protocol/browsing'
import { listAttributes, type ListedAttribute } from './attributes'
import type { Instances } from './instances'
import { labelOf } from './labels'
import { linkTo } from './declaration-links'
import { showAttribute } from './shown-values'

export function inspect(instances: Instances, row: number): Inspection {
  const { file, vocabulary } = instances
  const type = file.typeIndexOf(row)
  const { leaves } = vocabulary.shapeOf(type)
  const entity = leaves.at(0)
  return {
    ...labelOf(instances, row),
    range: file.lines.rangeOf(file.spanOf(row)),
    entities: leaves.map(linkTo),
    supertypes: vocabulary.supertypesOf(type).map(spellingOf),
    attributes: listAttributes(instances, row).map((attribute) => shownAttribute(instances, row, attribute)),
    usedByCount: file.usersOf(row).length,
    declaration: entity
      ? { path: entity.schema.source.file, range: entity.schema.source.rangeOf(entity.syntax.name) }
      : null,
  }
}

function shownAttribute(instances: Instances, row: number, attribute: ListedAttribute): ShownAttribute {
  const { name, role, declaration, span } = attribute
  const optional = declaration?.syntax.optional ? 'OPTIONAL ' : ''
  return {
    name: declaration ? spellingOf(declaration) : name,
    role,
    owner: declaration ? spellingOf(declaration.owner) : null,
    type: declaration && optional + describeType(declaration.syntax.type, declaration.owner.schema.source, spellingOf),
    value: showAttribute(instances, attribute),
    range: span && instances.file.lines.rangeOf(span),
    editable: role === 'explicit' ? editablePlace(instances, row, attribute) : null,
  }
}

/** A value that is missing or surplus can only be mended together with its neighbours. */
function editablePlace(
  instances: Instances,
  row: number,
  { span, declaration }: ListedAttribute,
): ShownAttribute['editable'] {
  const type = instances.file.typeIndexOf(row)
  for (const [part, written] of instances.record(row).parts.entries()) {
    const slots = instances.vocabulary.slotsOf(type, written)
    const position = written.parameters.value.findIndex(({ start }) => start === span?.start)
    if (position >= 0) return { part, position: slots.length > 0 && position >= slots.length ? null : position }
    if (!span && slots.some(({ attribute }) => attribute === declaration)) return { part, position: null }
  }
  return null
}
