import type { Attribute } from '../model/attributes'
import type { Instance } from '../model/instance'
import { CHARACTERISTIC } from '../model/structure/pmi-items'
import { datumReferences } from './datums'
import type { Pmi } from './model'
import { modifiersIn, type Measures } from './values'

export function readTolerance(instance: Instance, measures: Measures): Pmi {
  const name = instance.text('geometric_tolerance.name')
  const characteristic = instance.names.find((each) => CHARACTERISTIC.test(each))
  return {
    instance,
    category: 'tolerance',
    // Before there was an entity for each characteristic, the name said which it was.
    kind: characteristic?.replace(/_tolerance$/, '').replaceAll('_', ' ') ?? (name || 'geometric tolerance'),
    name,
    value: measures.valueOf(instance.find('geometric_tolerance.magnitude')),
    unit: measures.symbol,
    modifiers: [...zoneNotes(instance, measures), ...ownModifiers(instance, measures), ...extentNotes(instance)],
    datums: datumReferences(instance.findAll('geometric_tolerance_with_datum_reference.datum_system'), measures),
  }
}

function ownModifiers(tolerance: Instance, measures: Measures): string[] {
  const figure = (attribute: Attribute): string => measures.textOf(tolerance.find(attribute))
  const notes = tolerance.is('modified_geometric_tolerance')
    ? modifiersIn(tolerance.value('modified_geometric_tolerance.modifier'))
    : []
  if (tolerance.is(/_with_(modifiers|maximum_tolerance)$/))
    notes.push(...modifiersIn(tolerance.value('geometric_tolerance_with_modifiers.modifiers')))
  if (tolerance.is('geometric_tolerance_with_maximum_tolerance'))
    notes.push(`at most ${figure('geometric_tolerance_with_maximum_tolerance.maximum_upper_tolerance')}`)
  if (tolerance.is('unequally_disposed_geometric_tolerance'))
    notes.push(`unequally disposed ${figure('unequally_disposed_geometric_tolerance.displacement')}`)
  if (tolerance.is('geometric_tolerance_with_defined_area_unit')) {
    const second = tolerance.has('geometric_tolerance_with_defined_area_unit.second_unit_size')
      ? ` × ${figure('geometric_tolerance_with_defined_area_unit.second_unit_size')}`
      : ''
    notes.push(
      `per ${tolerance.text('geometric_tolerance_with_defined_area_unit.area_type')} area of ${figure('geometric_tolerance_with_defined_unit.unit_size')}${second}`,
    )
  } else if (tolerance.is('geometric_tolerance_with_defined_unit'))
    notes.push(`per ${figure('geometric_tolerance_with_defined_unit.unit_size')}`)
  return notes
}

function zoneNotes(tolerance: Instance, measures: Measures): string[] {
  return tolerance.users(/(^|_)tolerance_zone(_with_datum)?$/).flatMap((zone) => {
    const form = zone.find('tolerance_zone.form')?.text('tolerance_zone_form.name').trim() ?? ''
    const projections = zone
      .users(/^projected_zone_definition/)
      .map(
        (projection) => `projected ${measures.textOf(projection.find('projected_zone_definition.projected_length'))}`,
      )
    return [...(form === '' ? [] : [`zone: ${form}`]), ...projections]
  })
}

/** How far the tolerance reaches, and which frames it belongs with. */
function extentNotes(tolerance: Instance): string[] {
  const target = tolerance.find('geometric_tolerance.toleranced_shape_aspect')
  const notes = tolerance.users('geometric_tolerance_relationship').flatMap((relationship) => {
    const other = relationship.targets(/./).find(({ row }) => row !== tolerance.row)
    return other ? `${relationship.text('geometric_tolerance_relationship.name') || 'related'} with #${other.id}` : []
  })
  if (target?.is('all_around_shape_aspect')) notes.unshift('all around')
  if (target?.is('between_shape_aspect')) notes.unshift('between')
  return notes
}
