import type { BuiltInConstant, BuiltInFunction, BuiltInProcedure } from '../../express/built-ins'

type Help = [parameters: string[] | null, result: string | null, sentence: string]

const ofNumber = (sentence: string): Help => [['v : NUMBER'], 'REAL', sentence]
const ofAggregate = (sentence: string): Help => [['v : AGGREGATE OF GENERIC'], 'INTEGER', sentence]

export const BUILT_IN_HELP: Record<BuiltInFunction | BuiltInProcedure | BuiltInConstant, Help> = {
  abs: [['v : NUMBER'], 'NUMBER', 'The number without its sign.'],
  acos: ofNumber('The angle, in radians, that has this cosine.'),
  asin: ofNumber('The angle, in radians, that has this sine.'),
  atan: [['v1 : NUMBER', 'v2 : NUMBER'], 'REAL', 'The angle, in radians, whose tangent is v1 / v2.'],
  blength: [['v : BINARY'], 'INTEGER', 'How many bits it has.'],
  cos: ofNumber('The cosine of an angle in radians.'),
  exists: [['v : GENERIC'], 'BOOLEAN', 'FALSE for ?, and TRUE for any other value.'],
  exp: ofNumber('e to this power.'),
  format: [['n : NUMBER', 'f : STRING'], 'STRING', 'The number as text, laid out as f says.'],
  hibound: ofAggregate('The upper bound that its type declares.'),
  hiindex: ofAggregate('The last index of an ARRAY, or the size of any other aggregate.'),
  length: [['v : STRING'], 'INTEGER', 'How many characters it has.'],
  lobound: ofAggregate('The lower bound that its type declares.'),
  log: ofNumber('The logarithm to base e.'),
  log2: ofNumber('The logarithm to base 2.'),
  log10: ofNumber('The logarithm to base 10.'),
  loindex: ofAggregate('The first index of an ARRAY, or 1 for any other aggregate.'),
  nvl: [['v : GENERIC', 'substitute : GENERIC'], 'GENERIC', 'v, or the substitute where v is ?.'],
  odd: [['v : INTEGER'], 'LOGICAL', 'Whether the number is odd.'],
  rolesof: [['v : GENERIC_ENTITY'], 'SET OF STRING', "Each 'SCHEMA.ENTITY.ATTRIBUTE' through which it is used."],
  sin: ofNumber('The sine of an angle in radians.'),
  sizeof: ofAggregate('How many members it has.'),
  sqrt: ofNumber('The square root.'),
  tan: ofNumber('The tangent of an angle in radians.'),
  typeof: [['v : GENERIC'], 'SET OF STRING', "The name, as 'SCHEMA.TYPE', of every type that the value belongs to."],
  usedin: [
    ['t : GENERIC_ENTITY', 'role : STRING'],
    'BAG OF GENERIC_ENTITY',
    "The instances that refer to t through 'SCHEMA.ENTITY.ATTRIBUTE', or through any attribute if the role is ''.",
  ],
  value: [['v : STRING'], 'NUMBER', 'The number that the text spells, or ? if it spells none.'],
  value_in: [['c : AGGREGATE OF GENERIC', 'v : GENERIC'], 'LOGICAL', 'Whether some member equals v in value.'],
  value_unique: [['v : AGGREGATE OF GENERIC'], 'LOGICAL', 'Whether no two members are equal in value.'],
  insert: [['VAR l : LIST OF GENERIC', 'e : GENERIC', 'p : INTEGER'], null, 'Puts e after position p of the list.'],
  remove: [['VAR l : LIST OF GENERIC', 'p : INTEGER'], null, 'Takes out the member at position p of the list.'],
  pi: [null, 'REAL', 'The circumference of a circle divided by its diameter.'],
  const_e: [null, 'REAL', 'The base of natural logarithms.'],
}
