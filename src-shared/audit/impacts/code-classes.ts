import { BY_PLACE, type ImpactClass, type ImpactClasses } from './impact-class'

const PART_21 = 'ISO 10303-21'
const EXPRESS = 'ISO 10303-11 and the schema'
const OURS = 'A limit of Stepbench'
const PMI_PROPERTIES = "PMI validation properties, as NIST's test models and STEP File Analyzer have them"
const PIPING = 'The piping network of the file'

const oneReading = (reason: string, source = PART_21): ImpactClass => ({ impact: 'formal', reason, source })
const gap = (title: string, reason: string): ImpactClass => {
  return { impact: 'note', title, reason, source: OURS, isGap: true }
}

const SYNTAX: ImpactClasses = {
  'byte-order-mark': oneReading('The mark before the first keyword carries no data, and is skipped.'),
  'text-outside-file': oneReading('Text before the first keyword or after the last is no part of the data.'),
  'misplaced-keyword': oneReading('A section keyword is out of place, and every record can still be read.'),
  'stray-semicolon': oneReading('The extra semicolon ends nothing, so nothing is lost.'),
  'keyword-case': oneReading('Names in EXPRESS ignore case, so the keyword can mean only one thing.'),
  'real-spelling': oneReading('The number is spelt against the grammar, and has only one value.'),
  'lone-backslash': oneReading('The backslash starts no escape, so it is read as it stands, as in a Windows path.'),
  'string-directive': oneReading('The escape is spelt against the grammar, and stands for only one text.'),
  'raw-character': oneReading('The character should be an escape, but it is clear which one is meant.'),
  'complex-order': oneReading('Each part of the instance is named, so their order changes nothing.'),
  'zero-id': oneReading('The id 0 names one record, as any other id does.'),
  'header-entity': oneReading('The header only describes the file. The data is whole.'),
  'header-field': oneReading('The header only describes the file. The data is whole.'),
  'missing-keyword': {
    impact: 'suspect',
    title: 'A section keyword is missing',
    reason: 'The records can be read, but a strict program refuses the file, and it may have been cut short.',
    source: PART_21,
  },
  'missing-semicolon': {
    impact: 'suspect',
    title: 'A record is not ended',
    reason: 'A program that reads up to the next semicolon loses this record or the next.',
    source: PART_21,
  },
  'wrong-bracket': {
    impact: 'suspect',
    title: 'A list in the wrong brackets',
    reason: 'The meaning is clear, but other programs are likely to reject the record.',
    source: PART_21,
  },
  'pasted-character': {
    impact: 'suspect',
    title: 'Punctuation from a word processor',
    reason: 'The meaning is clear, but other programs are likely to reject the record.',
    source: PART_21,
  },
  'guessed-encoding': {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'Names in a guessed encoding',
    reason: 'The file does not say how its text is encoded, so another program may show other characters.',
    source: PART_21,
  },
  'unknown-encoding': {
    impact: 'suspect',
    title: 'Names in an unknown encoding',
    reason: 'Some text cannot be read until its encoding is named. Shapes and structure are not affected.',
    source: PART_21,
  },
  'no-schema-name': {
    impact: 'suspect',
    title: 'The file names no schema',
    reason: 'A program that chooses its reader by the header may refuse the file.',
    source: PART_21,
  },
  'bad-value': {
    ...BY_PLACE,
    elsewhere: { data: 'suspect', aside: 'suspect' },
    title: 'A value that cannot be read',
    reason: 'The value is lost, and some programs drop its whole record.',
    source: PART_21,
  },
  'damaged-record': {
    impact: 'harmful',
    title: 'A damaged record',
    reason: 'Its values are lost or out of place, and a program may also lose the records after it.',
    source: PART_21,
  },
  'stray-text': {
    impact: 'harmful',
    title: 'Text that is not a record',
    reason: 'If it was meant as a record, that record is lost.',
    source: PART_21,
  },
  'unclosed-comment': {
    impact: 'harmful',
    title: 'A comment that never ends',
    reason: 'Programs lose every record after its start.',
    source: PART_21,
  },
  truncated: {
    impact: 'harmful',
    title: 'The file is cut short',
    reason: 'Whatever came after the cut is lost.',
    source: PART_21,
  },
  'duplicate-id': {
    impact: 'harmful',
    title: 'Two records with one id',
    reason: 'One of the two is lost, and programs differ in which.',
    source: PART_21,
  },
  'signature-unchecked': gap('The signature', 'Stepbench does not verify signatures.'),
  'external-unchecked': gap('Instances in other files', 'Rules are not checked across files.'),
}

const STRUCTURE: ImpactClasses = {
  'dangling-reference': {
    ...BY_PLACE,
    elsewhere: { data: 'suspect', aside: 'suspect' },
    title: 'A reference to a missing record',
    reason: 'What the record refers to is not in the file.',
    source: PART_21,
  },
  'unknown-entity': {
    ...BY_PLACE,
    title: 'An entity that the schema lacks',
    reason: 'A program that keeps to the schema skips the record.',
    source: EXPRESS,
  },
  'attribute-count': {
    ...BY_PLACE,
    title: 'The wrong number of values',
    reason: 'A program skips the record, or takes its values for other attributes.',
    source: EXPRESS,
  },
  'missing-value': {
    ...BY_PLACE,
    title: 'A required value is missing',
    reason: 'A program must guess the value or skip the record.',
    source: EXPRESS,
  },
  'not-derived': {
    ...BY_PLACE,
    title: 'A required value is written as *',
    reason: 'Nothing derives the value, so a program must guess it or skip the record.',
    source: EXPRESS,
  },
  'wrong-type': {
    ...BY_PLACE,
    title: 'A value of the wrong type',
    reason: 'A program that expects the declared type drops the value.',
    source: EXPRESS,
  },
  'unknown-item': {
    ...BY_PLACE,
    title: 'A value that its enumeration lacks',
    reason: 'A program drops the value, or puts a default in its place.',
    source: EXPRESS,
  },
  'untyped-select': {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'A value without its type',
    reason: 'The number is there, but a program must guess what it measures.',
    source: PART_21,
  },
  'aggregate-bounds': {
    ...BY_PLACE,
    title: 'Too few or too many members',
    reason: 'Something that the record is made of is missing, or is not read.',
    source: EXPRESS,
  },
  'repeated-member': {
    impact: 'suspect',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'A member is listed twice',
    reason: 'Some programs take the member once, and others twice.',
    source: EXPRESS,
  },
  'repeated-face': {
    ...BY_PLACE,
    title: 'A face or an edge is listed twice',
    reason: 'The shell or the loop does not close as written, and its area or volume comes out wrong.',
    source: 'ISO 10303-42',
  },
  'missing-part': {
    ...BY_PLACE,
    title: 'A complex instance lacks a part',
    reason: 'The values of that part are missing, and a program may not recognise the instance.',
    source: PART_21,
  },
  'illegal-combination': {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'Entities that cannot be combined',
    reason: 'All the values are there, but a program may not recognise the instance, or take it for only one of them.',
    source: EXPRESS,
  },
  'repeated-part': {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'A complex instance repeats a part',
    reason: 'A program may not recognise the instance.',
    source: PART_21,
  },
  'abstract-entity': {
    ...BY_PLACE,
    title: 'An instance of an abstract entity',
    reason: 'The record does not say which kind of thing it is, so a program is likely to skip it.',
    source: EXPRESS,
  },
  width: {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'A text of the wrong length',
    reason: 'A program may cut the text short or reject it.',
    source: EXPRESS,
  },
  'derived-given': oneReading('The schema derives the value, so the one that is written is ignored.'),
  'integer-for-real': oneReading('The integer converts to the real exactly.'),
  'real-for-integer': oneReading('The real is a whole number, and converts to the integer exactly.'),
  'needless-type-name': oneReading('The value has only one possible type, which it also names.'),
  'descriptive-value': oneReading(
    'The attribute only names or describes its instance, or repeats what its other values say.',
    EXPRESS,
  ),
  'loose-collection': oneReading('An empty collection holds nothing, and a repeat in one adds nothing.', EXPRESS),
  'borrowed-measure': oneReading(
    'The record is a standard measure or property of a later schema. At worst a program leaves that property out.',
    'ISO 10303-41 and -45, as AP203 exports use them for validation properties',
  ),
}

const SCHEMA: ImpactClasses = {
  'schema-missing': gap('The rules of the schema', 'The schema was not found, so its rules were not checked.'),
  'schema-incomplete': gap('Part of the schema', 'A schema that this one uses was not found.'),
  'schema-faulty': gap('Faulty parts of the schema', 'The schema has errors, so some of its rules may be left out.'),
  'schema-fault': gap('Faulty rules', 'The text of the rule is faulty, so it is not known whether the file keeps it.'),
  'over-budget': gap('Costly rules', 'The rule passed a limit, so it is not known whether the file keeps it.'),
  'schema-matched-loosely': {
    impact: 'note',
    reason: 'The file was checked against the nearest schema, so a finding may come from a difference of editions.',
    source: 'The header of the file',
  },
  'endless-recursion': {
    impact: 'suspect',
    isGap: true,
    title: 'A rule that never ends',
    reason: 'The rule could not be finished, most often because instances refer to each other in a ring.',
    source: EXPRESS,
  },
  'rules-faulty': {
    impact: 'suspect',
    isGap: true,
    title: 'Faulty project rules',
    reason: 'A rule that the project asked for was not checked, or does not test what it seems to.',
    source: "The project's rules",
  },
  'too-many-findings': {
    impact: 'harmful',
    title: 'More findings than can be listed',
    reason: 'It stands for the findings past the limit, and has the gravest impact that they may have.',
    source: OURS,
  },
  'own-rule': {
    impact: 'harmful',
    reason: "The project's own schema or rules ask for this, and the file breaks it.",
    source: "The project's schema or rules",
  },
  'unsatisfiable-rule': {
    impact: 'erratum',
    reason:
      'Nothing that the rule applies to can satisfy it, as when it asks for a type that the schema does not declare.',
    source: 'The text of the rule',
  },
}

const UNITS: ImpactClasses = {
  'unit-missing': {
    impact: 'harmful',
    title: 'A unit is missing',
    reason: 'Each program assumes a unit of its own, so the shape may arrive at the wrong size or with wrong angles.',
    source: 'ISO 10303-41, global_unit_assigned_context',
  },
  'unit-ambiguous': {
    impact: 'harmful',
    title: 'Two units for one quantity',
    reason: 'Programs differ in which they take, so the shape may arrive at the wrong size or with wrong angles.',
    source: 'ISO 10303-41, global_unit_assigned_context',
  },
  'unknown-unit': {
    ...BY_PLACE,
    title: 'A unit of unknown size',
    reason: 'A program must guess the unit, so sizes or angles may arrive wrong.',
    source: 'ISO 10303-41',
  },
  'unit-contradicted': {
    impact: 'harmful',
    title: 'The declared unit is wrong',
    reason:
      'The stated lengths fit the coordinates only in another unit, so programs draw the model at the wrong size.',
    source: 'The lengths that the file states',
  },
  'several-projects': {
    impact: 'suspect',
    title: 'More than one project',
    reason: 'Most programs read only one project, and may apply its units to the rest.',
    source: 'IFC, IfcSingleProjectInstance',
  },
}

const DRAWING: ImpactClasses = {
  'bad-geometry': {
    impact: 'harmful',
    title: 'A shape that cannot be built',
    reason: 'Its definition is incomplete or impossible, so the receiver gets the shape without it, or a guess.',
    source: 'ISO 10303-42',
  },
  'other-file': {
    impact: 'harmful',
    title: 'A file that is referred to is missing or unusable',
    reason: 'The components in that file do not arrive.',
    source: 'The references of the file',
  },
  'unplaced-file': {
    impact: 'suspect',
    title: 'A file that is referred to has no place',
    reason: 'Nothing says where its shapes go, so programs leave them out or put them at the origin.',
    source: 'The references of the file',
  },
  'empty-face': {
    impact: 'suspect',
    title: 'A face with no area',
    reason: 'Programs drop such a face, and may then fail to sew its neighbours.',
    source: 'ISO 10303-42',
  },
  'mended-geometry': {
    impact: 'suspect',
    title: 'A shape that is drawn only after a repair',
    reason: 'Programs repair it in different ways or not at all, so its size may differ between them.',
    source: 'ISO 10303-42',
  },
  'cones-reversed': {
    impact: 'harmful',
    title: 'Cones point the wrong way',
    reason: 'A program that follows the standard draws the cones widening away from what they should meet.',
    source: 'ISO 10303-42, right_circular_cone',
  },
  'aid-not-drawn': {
    impact: 'note',
    reason: 'An annotation or a piece of construction geometry is not drawn. The shape of the product is whole.',
    source: 'The place of the item in the file',
  },
  'not-a-shape': {
    impact: 'note',
    reason: 'The item describes a shape, and is not meant to be drawn.',
    source: 'ISO 10303-43',
  },
  'endless-geometry': {
    impact: 'note',
    reason: 'A whole plane or line, such as a datum, is well defined. It has no ends to draw.',
    source: 'ISO 10303-42',
  },
  'no-instances': {
    impact: 'suspect',
    title: 'The file is empty',
    reason: 'It has a header and no data, as when an export fails.',
    source: 'The file',
  },
  'stand-in': {
    impact: 'note',
    reason: 'The component has no shape in the file, so a simple one is drawn from its ends and size.',
    source: PIPING,
  },
  'unsupported-geometry': gap(
    'Shapes of other kinds',
    'Stepbench cannot draw this kind of item, so it is not checked.',
  ),
  'meshing-failed': gap('Shapes that were not meshed', 'Stepbench failed to mesh the item, which may well be sound.'),
  'files-unread': gap('Other files', 'The files that this one refers to were not read, or not to the end.'),
}

const PIPES: ImpactClasses = {
  'connection-gap': {
    impact: 'harmful',
    title: 'A gap in a pipe run',
    reason: 'Ends that are said to be connected do not meet, so a spool made from the file does not fit.',
    source: PIPING,
  },
  'size-mismatch': {
    impact: 'harmful',
    title: 'Connected ends differ in size',
    reason: 'The components cannot be joined as stated: a size is wrong, or a reducer is missing.',
    source: PIPING,
  },
  'end-type-mismatch': {
    impact: 'harmful',
    title: 'Connected ends do not go together',
    reason: 'The components cannot be joined as stated.',
    source: PIPING,
  },
  'connector-reused': {
    impact: 'harmful',
    title: 'One end has several connections',
    reason: 'The route is ambiguous, and programs keep only one of the connections.',
    source: PIPING,
  },
  'length-mismatch': {
    impact: 'suspect',
    title: 'A stated length is not the real one',
    reason: 'A cut list and the model give different lengths for one component, unless an allowance is meant.',
    source: PIPING,
  },
  'open-ends-touch': {
    impact: 'suspect',
    title: 'Two open ends in one place',
    reason: 'They were probably meant to be connected. A program that follows connections sees the run stop here.',
    source: PIPING,
  },
  'no-line': {
    impact: 'suspect',
    title: 'A component on no line',
    reason: 'It is missing from lists and drawings that are made by line or system.',
    source: PIPING,
  },
  'no-class': {
    impact: 'suspect',
    title: 'A component of no kind',
    reason: 'A program cannot tell what to order or which symbol to draw.',
    source: PIPING,
  },
  'open-end': { impact: 'note', reason: 'Every run ends somewhere, as at a tie-in or a drain.', source: PIPING },
}

const PMI: ImpactClasses = {
  'pmi-unattached': {
    impact: 'suspect',
    title: 'PMI that is attached to nothing',
    reason: 'A person can read it from its picture, but a program cannot tell which faces it applies to.',
    source: "ISO 10303-47. One tolerance of NIST's FTC 6 is written so",
  },
  'datum-missing': {
    impact: 'harmful',
    title: 'A tolerance names a datum that is missing',
    reason: 'The tolerance cannot be measured without it.',
    source: 'ISO 10303-47',
  },
  'pmi-lost': {
    impact: 'harmful',
    title: 'Fewer dimensions, tolerances or datums than stated',
    reason: 'The sender counted more than the file holds, so some were lost on the way.',
    source: PMI_PROPERTIES,
  },
  'pmi-count-differs': {
    impact: 'suspect',
    title: 'A stated count of PMI does not agree',
    reason: 'Something was added or a picture was lost, unless the sender counts in a way of its own.',
    source: PMI_PROPERTIES,
  },
  'pmi-count-unchecked': gap('Some stated counts of PMI', 'Stepbench does not count these.'),
}

const IFC_SOLID = 'IFC, IfcFacetedBrep and the Closed flag of face sets'

/** Building models are mostly looked at and searched for clashes, which needs no closed solid. */
const IFC: ImpactClasses = {
  'ifc-mesh-open': {
    impact: 'suspect',
    title: 'A solid mesh is not closed',
    reason: 'It is drawn, but its volume and any opening that is cut in it may come out wrong.',
    source: IFC_SOLID,
  },
  'ifc-mesh-inconsistent': {
    impact: 'suspect',
    title: 'Facets of a solid face inwards',
    reason: 'Its volume comes out wrong, and a viewer that draws only the fronts of facets shows holes.',
    source: IFC_SOLID,
  },
  'ifc-mesh-inside-out': {
    impact: 'suspect',
    title: 'A solid mesh is inside out',
    reason: 'Its volume comes out negative, and a viewer that draws only the fronts of facets shows the far side.',
    source: IFC_SOLID,
  },
  'ifc-loops-cross': {
    impact: 'suspect',
    title: 'The bounds of a facet cross',
    reason: 'Viewers fill it in different ways or leave it out, which opens the solid.',
    source: IFC_SOLID,
  },
  'ifc-loops-graze': {
    impact: 'formal',
    title: 'The bounds of a facet cross slightly',
    reason:
      'Under 1% of the surface of its item is at stake, so the receiver gets the same figures however it is filled.',
    source: IFC_SOLID,
  },
  'mesh-unreadable': {
    impact: 'harmful',
    title: 'A mesh that cannot be read',
    reason: 'Its points or faces are missing, so the element arrives without them.',
    source: IFC_SOLID,
  },
  'placement-cycle': {
    impact: 'harmful',
    title: 'A placement is relative to itself',
    reason: 'Whatever it places has no position, and a program may loop on it.',
    source: 'IFC, IfcLocalPlacement',
  },
}

/** By code, and by the names of the special cases that `variants.ts` and `assessor.ts` tell apart. */
export const CODE_CLASSES: ImpactClasses = {
  ...SYNTAX,
  ...STRUCTURE,
  ...SCHEMA,
  ...UNITS,
  ...DRAWING,
  ...PIPES,
  ...PMI,
  ...IFC,
}
