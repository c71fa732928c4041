import { attributes, type Attribute } from '../geometry/step/attributes'
import type { Entity } from '../geometry/step/entity'
import { CHARACTERISTIC, TOLERANCE } from '../geometry/step/pmi-entities'
import { datumReferences } from './datums'
import type { Measures } from './measures'
import type { Pmi } from './model'
import { modifiersIn } from './modifiers'

const WITH_DATUMS = attributes('geometric_tolerance_with_datum_reference', 4, 'datums')
const WITH_MODIFIERS = attributes('geometric_tolerance_with_modifiers', 4, 'modifiers')
const MODIFIED = attributes('modified_geometric_tolerance', 4, 'modifier')
const WITH_MAXIMUM = attributes('geometric_tolerance_with_maximum_tolerance', 5, 'maximum')
const PER_UNIT = attributes('geometric_tolerance_with_defined_unit', 4, 'size')
const PER_AREA = attributes('geometric_tolerance_with_defined_area_unit', 5, 'shape', 'second_size')
const UNEQUAL = attributes('unequally_disposed_geometric_tolerance', 4, 'displacement')
const RELATIONSHIP = attributes('geometric_tolerance_relationship', 0, 'name', 'description', 'relating', 'related')
const ZONE = attributes('tolerance_zone', 4, 'tolerances', 'form')
const ZONE_FORM = attributes('tolerance_zone_form', 0, 'name')
const PROJECTED = attributes('projected_zone_definition', 2, 'end', 'length')

export function readTolerance(entity: Entity, measures: Measures): Pmi {
  const name = entity.text(TOLERANCE.name)
  const characteristic = entity.names.find((each) => CHARACTERISTIC.test(each))
  return {
    entity,
    category: 'tolerance',
    // Before there was an entity for each characteristic, the name said which it was.
    kind: characteristic?.replace(/_tolerance$/, '').replaceAll('_', ' ') ?? (name || 'geometric tolerance'),
    name,
    value: measures.valueOf(entity.find(TOLERANCE.magnitude)),
    unit: measures.symbol,
    modifiers: [...zoneNotes(entity, measures), ...ownModifiers(entity, measures), ...extentNotes(entity)],
    datums: datumReferences(entity.findAll(WITH_DATUMS.datums), measures),
  }
}

function ownModifiers(tolerance: Entity, measures: Measures): string[] {
  const figure = (attribute: Attribute): string => measures.textOf(tolerance.find(attribute))
  const notes = tolerance.is(MODIFIED.modifier.owner) ? modifiersIn(tolerance.value(MODIFIED.modifier)) : []
  if (tolerance.is(/_with_(modifiers|maximum_tolerance)$/))
    notes.push(...modifiersIn(tolerance.value(WITH_MODIFIERS.modifiers)))
  if (tolerance.is(WITH_MAXIMUM.maximum.owner)) notes.push(`at most ${figure(WITH_MAXIMUM.maximum)}`)
  if (tolerance.is(UNEQUAL.displacement.owner)) notes.push(`unequally disposed ${figure(UNEQUAL.displacement)}`)
  if (tolerance.is(PER_AREA.shape.owner)) {
    const second = tolerance.has(PER_AREA.second_size) ? ` × ${figure(PER_AREA.second_size)}` : ''
    notes.push(`per ${tolerance.text(PER_AREA.shape)} area of ${figure(PER_UNIT.size)}${second}`)
  } else if (tolerance.is(PER_UNIT.size.owner)) notes.push(`per ${figure(PER_UNIT.size)}`)
  return notes
}

function zoneNotes(tolerance: Entity, measures: Measures): string[] {
  return tolerance.users(/(^|_)tolerance_zone(_with_datum)?$/).flatMap((zone) => {
    const form = zone.find(ZONE.form)?.text(ZONE_FORM.name).trim() ?? ''
    const projections = zone
      .users(/^projected_zone_definition/)
      .map((projection) => `projected ${measures.textOf(projection.find(PROJECTED.length))}`)
    return [...(form === '' ? [] : [`zone: ${form}`]), ...projections]
  })
}

/** How far the tolerance reaches, and which frames it belongs with. */
function extentNotes(tolerance: Entity): string[] {
  const target = tolerance.find(TOLERANCE.target)
  const notes = tolerance.users(RELATIONSHIP.name.owner).flatMap((relationship) => {
    const other = relationship.targets(/./).find(({ row }) => row !== tolerance.row)
    return other ? `${relationship.text(RELATIONSHIP.name) || 'related'} with #${other.id}` : []
  })
  if (target?.is('all_around_shape_aspect')) notes.unshift('all around')
  if (target?.is('between_shape_aspect')) notes.unshift('between')
  return notes
}
