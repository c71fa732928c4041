import type { Instance } from '../model/instance'
import { DATUM } from '../model/structure/pmi-items'
import type { Pmi } from './model'
import { modifiersIn, modifierText, type Measures } from './values'

export function readDatum(instance: Instance): Pmi {
  const kind = instance.is('common_datum') ? 'common datum' : 'datum'
  return { instance, category: 'datum', kind, name: instance.text('shape_aspect.name'), datums: [labelOf(instance)] }
}

export function readDatumTarget(instance: Instance): Pmi {
  const id = instance.text('datum_target.target_id')
  const letter = instance
    .users('shape_aspect_relationship')
    .flatMap((relationship) => relationship.targets(DATUM))
    .map(labelOf)
    .at(0)
  // Some exporters write the target as `A1`, and others as `1`.
  const label = letter === undefined || id.startsWith(letter) ? id : letter + id
  const kind = instance.text('shape_aspect.description').trim() || 'target'
  return { instance, category: 'datum target', kind, name: instance.text('shape_aspect.name'), datums: [label] }
}

/** The compartments of a tolerance frame. AP242 lists them in a datum system, and older protocols number them. */
export function datumReferences(references: Instance[], measures: Measures): string[] {
  const precedence = (reference: Instance): number => reference.findNumber('datum_reference.precedence') ?? 0
  const numbered = references
    .filter((reference) => reference.is(/^(datum_reference|referenced_modified_datum)$/))
    .sort((a, b) => precedence(a) - precedence(b))
    .map((reference) =>
      modified(
        labelOf(reference.find('datum_reference.referenced_datum')),
        modifiersIn(reference.value('referenced_modified_datum.modifier')),
      ),
    )
  const compartments = references
    .filter((reference) => reference.is('datum_system'))
    .flatMap((system) => system.findAll('datum_system.constituents'))
  return [...numbered, ...compartments.map((compartment) => compartmentText(compartment, measures))]
}

/** `B (MMC)`, or `A-B` for a common datum. */
function compartmentText(compartment: Instance, measures: Measures): string {
  const labels = compartment.findAll('general_datum_reference.base').map((base) => {
    return base.is(DATUM)
      ? labelOf(base)
      : modified(labelOf(base.find('general_datum_reference.base')), modifiersOf(base, measures))
  })
  return modified(labels.join('-') || '?', modifiersOf(compartment, measures))
}

function modifiersOf(reference: Instance, measures: Measures): string[] {
  const valued = reference.findAll('general_datum_reference.modifiers').map((modifier) => {
    return `${modifierText(modifier.text('datum_reference_modifier_with_value.modifier_type'))} ${measures.textOf(modifier.find('datum_reference_modifier_with_value.modifier_value'))}`
  })
  return [...modifiersIn(reference.value('general_datum_reference.modifiers')), ...valued]
}

function modified(label: string, modifiers: string[]): string {
  return modifiers.length === 0 ? label : `${label} (${modifiers.join(', ')})`
}

function labelOf(datum: Instance | undefined): string {
  return datum?.text('datum.identification').trim() || '?'
}
