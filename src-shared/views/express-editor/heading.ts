import type { BuiltInConstant, BuiltInFunction, BuiltInProcedure } from '../../express/built-ins'
import { ownExplicitAttributes } from '../../express/entities'
import { remarksOn } from '../../express/remarks'
import type { Attribute, Binding } from '../../express/schema'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import type { Type } from '../../express/syntax'
import { describeType } from '../../express/types'

/** The signature of a function, a procedure, an entity constructor or a built-in. */
interface Heading {
  name: string
  /** Null where it takes no brackets. */
  parameters: string[] | null
  result: string | null
  remark: string
}

export function headingOf(binding: Binding): Heading | null {
  switch (binding.kind) {
    case 'built-in-function':
    case 'built-in-procedure':
    case 'built-in-constant': {
      const [parameters, result, remark] = BUILT_IN_HELP[binding.name]
      return { name: binding.name.toUpperCase(), parameters, result, remark }
    }
    case 'entity':
    case 'function':
    case 'procedure': {
      const { source, name: schema } = binding.schema
      const common = { name: spellingOf(binding), remark: remarksOn(source, binding.syntax, [schema, binding.name]) }
      if (binding.kind === 'entity') {
        return { ...common, parameters: ownExplicitAttributes(binding).map(attributeLine), result: null }
      }
      const parameters = binding.syntax.parameters.map(
        (each) => `${each.byReference ? 'VAR ' : ''}${source.textOf(each)} : ${typeText(each.type, source)}`,
      )
      const { result } = binding.syntax
      return {
        ...common,
        parameters: parameters.length > 0 ? parameters : null,
        result: result && typeText(result, source),
      }
    }
    default:
      return null
  }
}

export function headingText({ name, parameters, result }: Heading): string {
  return `${name}${parameters ? `(${parameters.join('; ')})` : ''}${result ? ` : ${result}` : ''}`
}

export function attributeLine(attribute: Attribute): string {
  return `${spellingOf(attribute)} : ${attributeType(attribute)}`
}

export function attributeType({ syntax, owner }: Attribute): string {
  return `${syntax.optional ? 'OPTIONAL ' : ''}${owner.schema.source.excerpt(syntax.type, 80)}`
}

/** For the type of a variable, which may have been worked out and not written. */
export function typeText(type: Type | null, source: Source): string {
  if (!type) return 'GENERIC'
  return type.kind === 'named' && type.target ? spellingOf(type.target) : describeType(type, source)
}

type Help = [parameters: string[] | null, result: string | null, sentence: string]

const ofNumber = (sentence: string): Help => [['v : NUMBER'], 'REAL', sentence]
const ofAggregate = (sentence: string): Help => [['v : AGGREGATE OF GENERIC'], 'INTEGER', sentence]

const BUILT_IN_HELP: Record<BuiltInFunction | BuiltInProcedure | BuiltInConstant, Help> = {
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
