import { getOrAdd } from '../../common/get-or-add'
import { reachedSchemas, reachedTypes } from '../../express/reach'
import type { Declared, DefinedType, Named, Schema } from '../../express/schema'
import type { UnderlyingType } from '../../express/syntax'
import { isSelect, rootType, selectMembers, typeChain } from '../../express/types'
import { Aggregate, FORMS } from '../aggregate'
import { Bits, EnumItem, isInteger, Typed, type Value } from '../values'
import type { Combination } from './combination'
import { EntityValue } from './instance'

const setOf = (names: Iterable<string>): Aggregate => new Aggregate(FORMS.set, [...new Set(names)])

const NOTHING = setOf([])
const UNNAMED = {
  integer: setOf(['INTEGER', 'REAL', 'NUMBER']),
  real: setOf(['REAL', 'NUMBER']),
  number: setOf(['NUMBER']),
  boolean: setOf(['BOOLEAN', 'LOGICAL']),
  logical: setOf(['LOGICAL']),
  string: setOf(['STRING']),
  binary: setOf(['BINARY']),
  set: setOf(['SET', 'BAG']),
  bag: setOf(['BAG']),
  list: setOf(['LIST']),
  array: setOf(['ARRAY']),
  aggregate: NOTHING,
}

interface QualifiedNames {
  qualified: Map<Declared, string[]>
  byQualified: Map<string, Named>
}

/** Cached by schema, because the names grow with the square of a chain of USE FROM. */
const qualifiedNames = new WeakMap<Schema, QualifiedNames>()

function qualify(schema: Schema): QualifiedNames {
  const names: QualifiedNames = { qualified: new Map(), byQualified: new Map() }
  for (const reached of reachedSchemas(schema)) {
    for (const [alias, declared] of reachedTypes(reached)) {
      const name = `${reached.name}.${alias}`.toUpperCase()
      names.byQualified.set(name, declared)
      getOrAdd(names.qualified, declared, () => []).push(name)
    }
  }
  return names
}

/** TYPEOF (15.25), and the qualified names that USEDIN and ROLESOF use. Each answer is worked out once. */
export class TypeNames {
  private readonly names: QualifiedNames
  private readonly known = new Map<Combination | DefinedType, Aggregate>()
  private selectsByMember?: Map<Named, DefinedType[]>

  constructor(schema: Schema) {
    this.names = getOrAdd(qualifiedNames, schema, () => qualify(schema))
  }

  /** `SCHEMA.NAME` for the schema that declares it, and for each that interfaces it, even implicitly: short forms rely on that. */
  namesOf(declared: Named): string[] {
    return this.names.qualified.get(declared) ?? [`${declared.schema.name}.${declared.name}`.toUpperCase()]
  }

  find(qualifiedName: string): Named | undefined {
    return this.names.byQualified.get(qualifiedName)
  }

  typeOf(value: Value): Aggregate {
    if (value instanceof EntityValue) return this.known.get(value.combination) ?? this.ofCombination(value.combination)
    if (value instanceof Typed) return value.type ? this.ofType(value.type) : UNNAMED.real
    if (value instanceof EnumItem) return value.type ? this.ofType(value.type) : NOTHING
    if (value instanceof Aggregate) return UNNAMED[value.form.kind]
    if (value instanceof Bits) return UNNAMED.binary
    switch (typeof value) {
      case 'number':
        return isInteger(value) ? UNNAMED.integer : UNNAMED.real
      case 'string':
        return UNNAMED.string
      case 'boolean':
        return UNNAMED.boolean
      default:
        return value === null ? NOTHING : UNNAMED.logical
    }
  }

  private ofCombination(combination: Combination): Aggregate {
    const names = setOf(this.withSelects(combination.entities))
    this.known.set(combination, names)
    return names
  }

  private ofType(type: DefinedType): Aggregate {
    let names = this.known.get(type)
    if (names) return names
    const underlying = unnamedTypeOf(rootType(type).syntax.underlying).toArray() as string[]
    this.known.set(type, (names = setOf([...this.withSelects(typeChain(type)), ...underlying])))
    return names
  }

  private withSelects(types: Iterable<Named>): string[] {
    const selects = (this.selectsByMember ??= this.indexSelects())
    const all = new Set(types)
    for (const member of all) for (const select of selects.get(member) ?? []) all.add(select)
    const names: string[] = []
    for (const declared of all) for (const name of this.namesOf(declared)) names.push(name)
    return names
  }

  private indexSelects(): Map<Named, DefinedType[]> {
    const selects = new Map<Named, DefinedType[]>()
    for (const type of this.names.qualified.keys()) {
      if (type.kind !== 'type' || !isSelect(type)) continue
      for (const member of selectMembers(type)) getOrAdd(selects, member, () => []).push(type)
    }
    return selects
  }
}

function unnamedTypeOf(type: UnderlyingType): Aggregate {
  return type.kind === 'simple' ? UNNAMED[type.name] : type.kind === 'aggregate' ? UNNAMED[type.aggregate] : NOTHING
}
