import { BY_PLACE, gap, OURS, type ImpactClass, type ImpactClasses } from './impact-class'

const PART_21 = 'ISO 10303-21'
const EXPRESS = 'ISO 10303-11 and the schema'

const oneReading = (reason: string, source = PART_21): ImpactClass => ({ impact: 'formal', reason, source })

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
  'requirement-failed': {
    impact: 'harmful',
    reason: 'The project asks for this in an IDS file, and the model does not give it.',
    source: "The project's IDS file",
  },
  'requirement-unchecked': {
    impact: 'suspect',
    reason: 'The project asks for this in an IDS file, and it cannot be told whether the model gives it.',
    source: "The project's IDS file",
  },
  'ids-unusable': {
    impact: 'suspect',
    title: 'An IDS file cannot be used',
    reason: 'Its specifications were not checked, so the model may lack what the project asks for.',
    source: "The project's IDS file",
  },
  'unsatisfiable-rule': {
    impact: 'erratum',
    reason:
      'Nothing that the rule applies to can satisfy it, as when it asks for a type that the schema does not declare.',
    source: 'The text of the rule',
  },
}

/** The codes of a file's text and of its fit to a schema, and the special cases that `variants.ts` and `assessor.ts` tell apart. */
export const RECORD_CLASSES: ImpactClasses = { ...SYNTAX, ...STRUCTURE, ...SCHEMA }
