import { attributes } from '../geometry/step/attributes'
import type { Entity } from '../geometry/step/entity'
import { ASPECT, ASPECT_RELATIONSHIP, DATUM } from '../geometry/step/pmi-entities'
import type { Measures } from './measures'
import type { Pmi } from './model'
import { modifiersIn, modifierText } from './modifiers'

const LABEL = attributes('datum', 4, 'identification')
const TARGET = attributes('datum_target', 4, 'target_id')
const SYSTEM = attributes('datum_system', 4, 'constituents')
const COMPARTMENT = attributes('general_datum_reference', 4, 'base', 'modifiers')
const VALUED_MODIFIER = attributes('datum_reference_modifier_with_value', 0, 'type', 'value')
const REFERENCE = attributes('datum_reference', 0, 'precedence', 'datum')
const MODIFIED = attributes('referenced_modified_datum', 2, 'modifier')

export function readDatum(entity: Entity): Pmi {
  const kind = entity.is('common_datum') ? 'common datum' : 'datum'
  return { entity, category: 'datum', kind, name: entity.text(ASPECT.name), datums: [labelOf(entity)] }
}

export function readDatumTarget(entity: Entity): Pmi {
  const id = entity.text(TARGET.target_id)
  const letter = entity
    .users(ASPECT_RELATIONSHIP.related.owner)
    .flatMap((relationship) => relationship.targets(DATUM))
    .map(labelOf)
    .at(0)
  // Some exporters write the target as `A1`, and others as `1`.
  const label = letter === undefined || id.startsWith(letter) ? id : letter + id
  const kind = entity.text(ASPECT.description).trim() || 'target'
  return { entity, category: 'datum target', kind, name: entity.text(ASPECT.name), datums: [label] }
}

/** The compartments of a tolerance frame. AP242 lists them in a datum system, and older protocols number them. */
export function datumReferences(references: Entity[], measures: Measures): string[] {
  const precedence = (reference: Entity): number => reference.findNumber(REFERENCE.precedence) ?? 0
  const numbered = references
    .filter((reference) => reference.is(/^(datum_reference|referenced_modified_datum)$/))
    .sort((a, b) => precedence(a) - precedence(b))
    .map((reference) =>
      modified(labelOf(reference.find(REFERENCE.datum)), modifiersIn(reference.value(MODIFIED.modifier))),
    )
  const compartments = references
    .filter((reference) => reference.is(SYSTEM.constituents.owner))
    .flatMap((system) => system.findAll(SYSTEM.constituents))
  return [...numbered, ...compartments.map((compartment) => compartmentText(compartment, measures))]
}

/** `B (MMC)`, or `A-B` for a common datum. */
function compartmentText(compartment: Entity, measures: Measures): string {
  const labels = compartment.findAll(COMPARTMENT.base).map((base) => {
    return base.is(DATUM) ? labelOf(base) : modified(labelOf(base.find(COMPARTMENT.base)), modifiersOf(base, measures))
  })
  return modified(labels.join('-') || '?', modifiersOf(compartment, measures))
}

function modifiersOf(reference: Entity, measures: Measures): string[] {
  const valued = reference.findAll(COMPARTMENT.modifiers).map((modifier) => {
    return `${modifierText(modifier.text(VALUED_MODIFIER.type))} ${measures.textOf(modifier.find(VALUED_MODIFIER.value))}`
  })
  return [...modifiersIn(reference.value(COMPARTMENT.modifiers)), ...valued]
}

function modified(label: string, modifiers: string[]): string {
  return modifiers.length === 0 ? label : `${label} (${modifiers.join(', ')})`
}

function labelOf(datum: Entity | undefined): string {
  return datum?.text(LABEL.identification).trim() || '?'
}
