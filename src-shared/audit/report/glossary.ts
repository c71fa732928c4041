import type { FindingFacts, FindingKind } from '../../common/finding'

// What findings mean, for a reader who has the file but neither Stepbench nor the standard at hand.

export const KINDS: Record<FindingKind, { title: string; checks: string; meaning: string }> = {
  syntax: {
    title: 'Syntax',
    checks: 'The text and the header follow ISO 10303-21',
    meaning: 'The text departs from ISO 10303-21, the format of the file. Programs may differ in how they read it.',
  },
  structure: {
    title: 'Structure',
    checks: 'Entities, references, and the number, types and bounds of attributes',
    meaning: 'A record does not have the form that the schema gives its entity.',
  },
  where: {
    title: 'WHERE rules',
    checks: 'The conditions on each instance and each value',
    meaning: 'The schema sets this condition on every instance or value of the type, and here it is false.',
  },
  unique: {
    title: 'UNIQUE rules',
    checks: 'Values that no two instances may share',
    meaning: 'No two instances of the entity may share these values. Each repeat is reported, but not the first.',
  },
  inverse: {
    title: 'INVERSE attributes',
    checks: 'How many instances refer to each one',
    meaning: 'The schema says how many other instances must refer to this one, and the file has too few or too many.',
  },
  global: {
    title: 'Global rules',
    checks: 'The conditions on the file as a whole',
    meaning: 'This condition is set on the file as a whole. It is reported once, however many instances break it.',
  },
  geometry: {
    title: 'Shapes',
    checks: 'Each shape can be drawn',
    meaning: 'Stepbench could not draw this as it is written. That does not by itself break the schema.',
  },
  assembly: {
    title: 'Assemblies',
    checks: 'Each component is placed once, and no assembly holds itself',
    meaning: 'The product structure and the placements do not agree, so a component may be missing or out of place.',
  },
  property: {
    title: 'Stated properties',
    checks: 'Volumes, areas, centroids and counts that the file states agree with its shapes',
    meaning: 'The sender measured this before writing the file, and the shape in the file gives another figure.',
  },
  pmi: {
    title: 'PMI',
    checks: 'Dimensions and tolerances are attached to geometry, and their datums exist',
    meaning: 'A program that reads the dimensions and tolerances will not get all that was meant.',
  },
  piping: {
    title: 'Piping',
    checks: 'Where there is piping: connections, sizes and lengths agree',
    meaning: 'The piping network is incomplete or contradicts itself here. That does not by itself break the schema.',
  },
  agreement: {
    title: 'IFC agreements',
    checks: 'What buildingSMART asks of an IFC file beyond its schema',
    meaning:
      'Those who write and read IFC have agreed on this. A file that departs from it may still conform to its schema.',
  },
  requirement: {
    title: 'Requirements',
    checks: 'The specifications of the IDS files that were given',
    meaning: 'The project asks for this in an Information Delivery Specification (IDS), and the file does not give it.',
  },
  schema: {
    title: 'Schema',
    checks: 'The schema is the one that the file names, and is sound',
    meaning: 'This is about what the file was checked against, rather than about its data.',
  },
  unevaluated: {
    title: 'Not evaluated',
    checks: 'Every rule could be finished',
    meaning: 'The check could not be finished, so it is not known whether the file passes it.',
  },
}

const CODES: Partial<Record<string, string>> = {
  'abstract-entity': 'The entity may be used only through one of its subtypes.',
  'aggregate-bounds': 'A list, set, bag or array has more or fewer members than the schema allows.',
  'attribute-count':
    'The record has more or fewer values than its entity has attributes. It may have been written for another edition of the schema.',
  'complex-order': 'The parts of a complex instance must be written in alphabetical order.',
  'damaged-record': 'The punctuation of the record is broken, so some of its values may be lost or out of place.',
  'dangling-reference': 'The record refers to an instance that is not in the file, so some data is missing.',
  'derived-given': 'The schema derives this attribute, so the record must have * in its place.',
  'duplicate-id': 'Two records have the same id, so a reference to it could mean either.',
  'illegal-combination': 'The schema does not allow one instance to be of these entities together.',
  'integer-for-real': 'A real number must be written with a decimal point, as in 1. or 1.0.',
  'missing-part': 'A complex instance must have a part for every supertype of its entities.',
  'missing-value': 'The attribute is not OPTIONAL, so it must have a value and cannot be $.',
  'not-derived': 'Only an attribute that a subtype derives may be written as *.',
  'raw-character': 'The character must be written as an escape, or other programs may show another in its place.',
  'repeated-member': 'A SET, or a list that is declared UNIQUE, holds the same member twice.',
  'several-projects': 'An IFC file must have one project. Other programs may read all of it in the wrong unit.',
  truncated: 'The file ends too soon. It was probably cut off while it was written or sent.',
  'unit-contradicted':
    'The file declares one unit for its coordinates and means another. Other programs will draw it at the wrong size.',
  'unknown-entity': 'The schema has no entity of this name. It may belong to another schema or edition.',
  'unknown-item': 'The value is not one of those that the enumeration lists.',
  'cones-reversed': 'The axes of the cones point against the standard, so programs may draw the cones differently.',
  'unknown-unit': 'The file does not say which unit these lengths or angles are in, so their sizes rest on a guess.',
  'untyped-select': 'Where a value can be of several types it must name its type, as in LENGTH_MEASURE(2.5).',
  'wrong-type': 'The value, or the instance that it refers to, is not of a type that the attribute allows.',
}

export function meaningOf({ code, kind }: Pick<FindingFacts, 'code' | 'kind'>): string {
  return CODES[code] ?? KINDS[kind].meaning
}
