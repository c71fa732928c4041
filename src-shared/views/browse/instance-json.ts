import type { UnderlyingType } from '../../express/syntax'
import type { Parameter } from '../../part21/record'
import { Aggregate } from '../../rules/aggregate'
import { Instance } from '../../rules/population/instance'
import { Bits, EnumItem, Typed, UNKNOWN, type Value } from '../../rules/values'
import { builtAttributes, holds, listAttributes, type ListedAttribute } from './attributes'
import type { Instances } from '../../model/instances'
import type { Vocabulary } from '../../model/vocabulary'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

export interface InstanceJson {
  id: number
  types: string[]
  line: number
  /** Explicit and derived. */
  attributes: Record<string, Json>
  inverse: Record<string, Json>
  /** Why each of these attributes is null. Left out when there is none. */
  failures?: Record<string, string>
  usedBy: number[]
}

const LOGICALS = new Map<string, Json>([
  ['t', true],
  ['f', false],
  ['u', 'unknown'],
])

/** An instance in full, for scripts. Unlike an inspection, it cuts nothing short. */
export function instanceJson(instances: Instances, row: number): InstanceJson {
  const { file, vocabulary } = instances
  const json: InstanceJson = {
    id: file.idOf(row),
    types: file.typeOf(row).names,
    line: file.lines.positionOf(file.spanOf(row).start).line,
    attributes: {},
    inverse: {},
    usedBy: Array.from(file.usersOf(row), (user) => file.idOf(user)),
  }
  for (const attribute of listAttributes(instances, row)) {
    const { name, role, declaration, content } = attribute
    const values = role === 'inverse' ? json.inverse : json.attributes
    // Two supertypes can each bring an attribute of one name.
    const key = Object.hasOwn(values, name) && declaration ? `${declaration.owner.name}.${name}` : name
    values[key] = attributeJson(attribute, vocabulary)
    if ('failure' in content) (json.failures ??= {})[key] = content.failure
  }
  return json
}

function attributeJson({ content, declaration }: ListedAttribute, vocabulary: Vocabulary): Json {
  const type = declaration?.syntax.type
  if ('failure' in content) return null
  return 'value' in content
    ? valueJson(content.value, holds('select', type))
    : parameterJson(content.parameter, type, vocabulary)
}

function parameterJson(parameter: Parameter, type: UnderlyingType | undefined, vocabulary: Vocabulary): Json {
  switch (parameter.kind) {
    case 'reference':
      return { ref: parameter.value }
    case 'external':
      return { external: parameter.value }
    case 'enumeration':
      return holds('enumeration', type) ? parameter.value : (LOGICALS.get(parameter.value) ?? parameter.value)
    case 'list':
      return parameter.value.map((member) => parameterJson(member, type, vocabulary))
    case 'typed':
      return {
        type: parameter.name,
        value: parameterJson(parameter.value, vocabulary.typeNamed(parameter.name), vocabulary),
      }
    default:
      return parameter.value
  }
}

/** `inSelect` says whether the value's defined type is worth naming. */
export function valueJson(value: Value, inSelect: boolean): Json {
  if (value === UNKNOWN) return 'unknown'
  if (value === null || typeof value !== 'object') return value
  if (value instanceof EnumItem) return value.name
  if (value instanceof Bits) return value.digits
  if (value instanceof Instance) return { ref: value.id }
  if (value instanceof Aggregate) return value.toArray().map((member) => valueJson(member, inSelect))
  if (value instanceof Typed) {
    const bare = valueJson(value.value, false)
    return inSelect && value.type ? { type: value.type.name, value: bare } : bare
  }
  const attributes = builtAttributes(value).map((each): [string, Json] => [
    each.name,
    valueJson(each.value, each.inSelect),
  ])
  return { types: value.combination.leaves.map(({ name }) => name), attributes: Object.fromEntries(attributes) }
}
