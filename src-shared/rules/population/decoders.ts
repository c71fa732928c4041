import { reachedTypes } from '../../express/reach'
import type { DefinedType, Schema } from '../../express/schema'
import type { Expected } from '../../express/domains'
import type { AggregateType, SimpleType } from '../../express/syntax'
import { enumerationItems, isSelect, rootType, selectLeaves, typeChain } from '../../express/types'
import type { ListParameter, Parameter, TypedParameter } from '../../part21/record'
import { Aggregate } from '../aggregate'
import { Bits, EnumItem, plain, real, Typed, UNKNOWN, type Logical, type Value } from '../values'
import { formOf } from './bounds'
import type { Combination } from './combination'
import type { Instance } from './instance'

/** Called for each written value that does not fit its type, and for each width or bound that must be checked. */
export interface Inspector {
  wrongType(parameter: Parameter, expected: Expected): void
  integerForReal(parameter: Parameter): void
  realForInteger(parameter: Parameter): void
  needlessTypeName(parameter: TypedParameter): void
  width(parameter: Parameter, length: number, type: SimpleType): void
  aggregate(parameter: ListParameter, value: Aggregate, type: AggregateType): void
}

export interface Decoding {
  instanceWithId(id: number): Instance | null
  inspector: Inspector | null
  /** Set once a value has been dropped for not fitting. */
  dropped: boolean
}

/** Gives the value of a parameter. One that does not fit is indeterminate. */
type Decoder = (parameter: Parameter, decoding: Decoding) => Value

/** Undefined means that the parameter does not fit. */
type Attempt = (parameter: Parameter, decoding: Decoding) => Value | undefined

const LOGICALS: Partial<Record<string, Logical>> = { t: true, f: false, u: UNKNOWN }

/** Compiles types to the functions that read their values from records. */
export class Decoders {
  private readonly decoders = new Map<Expected, Decoder>()

  constructor(private readonly schema: Schema) {}

  of(type: Expected): Decoder {
    const expected = type.kind === 'named' && type.target ? type.target : type
    let decoder = this.decoders.get(expected)
    if (decoder) return decoder
    // Compiled on first use, which also ends the recursion of a type that holds itself.
    let attempt: Attempt | undefined
    decoder = (parameter, decoding) => {
      const value = (attempt ??= this.attemptFor(expected))(parameter, decoding)
      return value === undefined ? this.mismatch(parameter, expected, decoding) : value
    }
    this.decoders.set(expected, decoder)
    return decoder
  }

  private mismatch(parameter: Parameter, expected: Expected, decoding: Decoding): Value {
    const named = parameter.kind === 'typed' ? this.typeNamed(parameter) : undefined
    if (parameter.kind === 'typed' && named && expected.kind === 'type' && typeChain(named).includes(expected)) {
      decoding.inspector?.needlessTypeName(parameter)
      return this.of(named)(parameter.value, decoding)
    }
    decoding.dropped = true
    if (parameter.kind !== 'invalid' && parameter.kind !== 'external')
      decoding.inspector?.wrongType(parameter, expected)
    return null
  }

  private typeNamed({ name }: TypedParameter): DefinedType | undefined {
    const declared = reachedTypes(this.schema).get(name)
    return declared?.kind === 'type' ? declared : undefined
  }

  private attemptFor(type: Expected): Attempt {
    switch (type.kind) {
      case 'simple':
        return simple(type)
      case 'aggregate':
        return this.aggregate(type)
      case 'entity':
        return reference((combination) => combination.entities.has(type))
      case 'type':
        return this.defined(type)
      default:
        return (parameter, decoding) => this.anything(parameter, decoding)
    }
  }

  /** For GENERIC, and for a type that the schema fails to declare. */
  private anything(parameter: Parameter, decoding: Decoding): Value {
    switch (parameter.kind) {
      case 'integer':
      case 'string':
        return parameter.value
      case 'real':
        return real(parameter.value)
      case 'reference':
        return decoding.instanceWithId(parameter.value)
      default:
        decoding.dropped = true
        return null
    }
  }

  private defined(type: DefinedType): Attempt {
    const { underlying } = rootType(type).syntax
    if (underlying.kind === 'select') return this.select(type)
    if (underlying.kind === 'enumeration') {
      const items = new Map(enumerationItems(type).map((name) => [name, new EnumItem(name, type)]))
      return ({ kind, value }) => (kind === 'enumeration' ? items.get(value) : undefined)
    }
    if (underlying.kind === 'named') return this.attemptFor(underlying.target ?? underlying)
    const attempt = this.attemptFor(underlying)
    const isReal = underlying.kind === 'simple' && underlying.name === 'real'
    return (parameter, decoding) => {
      if (isReal && parameter.kind === 'real') return new Typed(type, parameter.value, true)
      const value = attempt(parameter, decoding)
      if (value === undefined || value === null) return value
      return new Typed(type, plain(value), value instanceof Typed && value.isReal)
    }
  }

  private select(type: DefinedType): Attempt {
    const leaves = new Set(selectLeaves(type))
    const admitted = new Map<Combination, boolean>()
    const byReference = reference((combination) => {
      let admits = admitted.get(combination)
      if (admits === undefined)
        admitted.set(combination, (admits = [...combination.entities].some((entity) => leaves.has(entity))))
      return admits
    })
    const attempt: Attempt = (parameter, decoding) => {
      if (parameter.kind !== 'typed') return byReference(parameter, decoding)
      const named = this.typeNamed(parameter)
      if (!named) return undefined
      if (isSelect(named)) return attempt(parameter.value, decoding)
      const fits = leaves.has(named) || typeChain(named).some((general) => leaves.has(general))
      return fits ? this.of(named)(parameter.value, decoding) : undefined
    }
    return attempt
  }

  private aggregate(type: AggregateType): Attempt {
    const form = formOf(type)
    const element = this.of(type.element)
    return (parameter, decoding) => {
      if (parameter.kind !== 'list') return undefined
      const members = parameter.value.map((member) =>
        type.optional && member.kind === 'unset' ? null : element(member, decoding),
      )
      const value = new Aggregate(form, members)
      decoding.inspector?.aggregate(parameter, value, type)
      return value
    }
  }
}

/** A dangling reference, or one to an unknown entity, is reported elsewhere, so it is no mismatch here. */
function reference(admits: (combination: Combination) => boolean): Attempt {
  return (parameter, decoding) => {
    if (parameter.kind !== 'reference') return undefined
    const target = decoding.instanceWithId(parameter.value)
    if (target === null || admits(target.combination)) return target
    if (target.combination.unknownNames.length === 0 && target.combination.leaves.length > 0) return undefined
    decoding.dropped = true
    return null
  }
}

function simple(type: SimpleType): Attempt {
  switch (type.name) {
    case 'integer':
      return (parameter, { inspector }) => {
        if (parameter.kind === 'integer') return parameter.value
        if (parameter.kind !== 'real' || !Number.isInteger(parameter.value)) return undefined
        inspector?.realForInteger(parameter)
        return parameter.value
      }
    case 'number':
      return ({ kind, value }) => (kind === 'integer' ? value : kind === 'real' ? real(value) : undefined)
    case 'real':
      return (parameter, { inspector }) => {
        if (parameter.kind === 'integer') inspector?.integerForReal(parameter)
        return parameter.kind === 'real' || parameter.kind === 'integer' ? real(parameter.value) : undefined
      }
    case 'boolean':
    case 'logical':
      return ({ kind, value }) => {
        const truth = kind === 'enumeration' && value.length === 1 ? LOGICALS[value] : undefined
        return truth === UNKNOWN && type.name === 'boolean' ? undefined : truth
      }
    default:
      return (parameter, { inspector }) => {
        if ((parameter.kind !== 'string' && parameter.kind !== 'binary') || parameter.kind !== type.name)
          return undefined
        if (type.width) inspector?.width(parameter, Array.from(parameter.value).length, type)
        return parameter.kind === 'string' ? parameter.value : new Bits(parameter.value)
      }
  }
}
