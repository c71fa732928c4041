import type { Severity, Span } from '../../common/finding'
import { counted, describeRange, didYouMean, listed, shortened, withArticle } from '../../common/wording'
import type { Expected } from '../../express/domains'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import type { AggregateType, Expression, SimpleType, UnderlyingType } from '../../express/syntax'
import { actualType, describeType, enumerationItems, isSelect, rootType, selectLeaves } from '../../express/types'
import { plainText } from '../../part21/bytes'
import {
  memberIndexAt,
  type InstanceRecord,
  type ListParameter,
  type Parameter,
  type RecordPart,
  type TypedParameter,
} from '../../part21/record'
import type { RecordType } from '../../part21/record-types'
import { keyOf, type Aggregate } from '../aggregate'
import { asUnevaluable } from '../budget'
import { showValue } from '../format-value'
import type { Machine } from '../machine'
import { literalBound } from '../population/bounds'
import { slotsOfPart, type Slot } from '../population/combination'
import type { Instance } from '../population/instance'
import type { Population } from '../population/population'
import type { RecordInspector } from '../population/records'
import { numberOf, Typed } from '../values'
import { combinationFaults, type CombinationFault } from './combination'
import { NO_FAULTS, relativeTo, unevaluated, type Fault } from './fault'
import type { RuleRunner } from './rule-runner'

/** Checks each record against the declarations of its entities. It runs no WHERE rule. */
export class StructureCheck {
  private readonly combinations = new WeakMap<RecordType, CombinationFault[]>()

  constructor(
    private readonly machine: Machine,
    private readonly runner: RuleRunner,
  ) {}

  faultsOf(instance: Instance): readonly Fault[] {
    const { schema, population } = this.machine
    const type = population.file.typeOf(instance.row)
    let ofType = this.combinations.get(type)
    if (!ofType) this.combinations.set(type, (ofType = combinationFaults(schema, type, instance.combination)))
    if (ofType.length === 0 && population.records.isSound(instance)) return NO_FAULTS

    this.runner.renew('local')
    const record = population.file.record(instance.row)
    const check = new RecordCheck(this.machine, instance, record)
    for (const { code, message, part } of ofType)
      check.report('error', code, record.parts.find(({ name }) => name === part) ?? null, message)
    if (!record.damaged) for (const part of record.parts) check.attributeCount(part)
    population.records.decode(instance, record, check)
    return check.faults
  }
}

class RecordCheck implements RecordInspector {
  readonly faults: Fault[] = []
  /** The attribute being decoded. Null, which silences faults, when the record has the wrong number of values. */
  private current: { slot: Slot; parameter: Parameter } | null = null

  constructor(
    private readonly machine: Machine,
    private readonly instance: Instance,
    private readonly record: InstanceRecord,
  ) {}

  report(severity: Severity, code: string, place: Span | null, message: string, attribute?: string): void {
    const within = place && relativeTo(this.record, place)
    const fault: Fault = { severity, kind: 'structure', code, message, instance: this.instance.id, within }
    if (attribute) fault.attribute = attribute
    this.faults.push(fault)
  }

  attributeCount(part: RecordPart): void {
    const slots = slotsOfPart(this.machine.schema, this.instance.combination, part, this.record.complex)
    const given = part.parameters.value.length
    if (!slots || slots.length === given) return
    const names = slots.map(({ spelling }) => spelling)
    const takes =
      slots.length === 0 ? 'no attributes' : `${counted(slots.length, 'attribute')} (${listed(names, 'and', 12)})`
    const subject = this.record.complex ? `In a complex instance, ${part.name}` : this.instance.combination.name
    this.report('error', 'attribute-count', part.parameters, `${subject} takes ${takes}, but is given ${given}.`)
  }

  attribute(slot: Slot, parameter: Parameter, isInPlace: boolean): void {
    this.current = isInPlace ? { slot, parameter } : null
    if (slot.role === 'derived') {
      if (parameter.kind === 'derived' || parameter.kind === 'invalid') return
      const predicate = `is derived in ${spellingOf(slot.attribute.owner)}, so it is written *. The value given here is ignored.`
      this.reportValue('warning', 'derived-given', parameter, predicate)
    } else if (parameter.kind === 'unset') {
      const required = slot.declarations.find(({ syntax }) => !syntax.optional)
      if (required) this.wrongType(parameter, required.syntax.type)
    }
  }

  wrongType(parameter: Parameter, expected: Expected): void {
    if (!this.current) return
    const { population } = this.machine
    // The reader has reported a reference to nothing.
    if (parameter.kind === 'reference' && !population.instanceWithId(parameter.value)) return
    const { code, predicate } = describeMismatch(parameter, expected, population, this.source)
    this.reportValue('error', code, parameter, predicate)
  }

  integerForReal(parameter: Parameter): void {
    this.reportValue('warning', 'integer-for-real', parameter, 'is a REAL, so it is written with a decimal point.')
  }

  realForInteger(parameter: Parameter): void {
    const type = this.writtenType
    if (type?.kind === 'simple' && type.name !== 'integer') return
    this.reportValue('warning', 'real-for-integer', parameter, 'is an INTEGER, so it is written with no decimal point.')
  }

  needlessTypeName(parameter: TypedParameter): void {
    if (this.writtenType?.kind === 'select') return
    this.reportValue(
      'warning',
      'needless-type-name',
      parameter,
      'is not a SELECT, so it is written without a type name.',
    )
  }

  width(parameter: Parameter, length: number, type: SimpleType): void {
    const width = type.width && this.bound(type.width)
    if (width === null || (type.fixed ? length === width : length <= width)) return
    const size = counted(length, type.name === 'string' ? 'character' : 'bit')
    this.reportValue(
      'error',
      'width',
      parameter,
      `has ${size}, but must have ${type.fixed ? 'exactly' : 'at most'} ${width}.`,
    )
  }

  aggregate(parameter: ListParameter, members: Aggregate, type: AggregateType): void {
    if (type.bounds) {
      let [low, high] = [this.bound(type.bounds[0]), this.bound(type.bounds[1])]
      if (type.aggregate === 'array') low = high = low === null || high === null ? null : high - low + 1
      if (members.size < (low ?? 0) || members.size > (high ?? Infinity)) {
        const size = members.size === 0 ? 'is empty' : `has ${counted(members.size, 'member')}`
        this.reportValue('error', 'aggregate-bounds', parameter, `${size}, but must have ${describeRange(low, high)}.`)
      }
    }
    if ((type.unique || type.aggregate === 'set') && members.size > 1) this.repeats(parameter, members, type)
  }

  private repeats(parameter: ListParameter, members: Aggregate, type: AggregateType): void {
    // In a SELECT, equal values of different types are different members.
    const typesByKey = new Map<unknown, unknown[]>()
    for (let at = 0; at < members.size; at++) {
      const member = members.at(at)
      const memberType = member instanceof Typed ? member.type : null
      const types = typesByKey.get(keyOf(member))
      if (member !== null && types?.includes(memberType)) {
        const rule = type.aggregate === 'set' ? 'a SET holds each member once' : 'its members must be UNIQUE'
        this.reportValue('error', 'repeated-member', parameter.value[at], `repeats ${showValue(member)}, but ${rule}.`)
      } else if (types) types.push(memberType)
      else typesByKey.set(keyOf(member), [memberType])
    }
  }

  /** A redeclaration narrows an attribute's values, but the first declaration says how they are written. */
  private get writtenType(): UnderlyingType | undefined {
    let type = this.current ? actualType(this.current.slot.original.syntax.type) : undefined
    for (let depth = 0; type?.kind === 'aggregate' && depth < 10; depth++) type = actualType(type.element)
    return type
  }

  private get source(): Source {
    return (this.current?.slot.attribute.owner.schema ?? this.machine.schema).source
  }

  private bound(expression: Expression): number | null {
    const literal = literalBound(expression)
    if (literal !== undefined || !this.current) return literal ?? null
    try {
      return numberOf(this.machine.program.formulaOf(expression, this.source)(this.instance))
    } catch (error) {
      const { owner, name } = this.current.slot.attribute
      this.faults.push(unevaluated(`${owner.name}.${name}`, this.instance, asUnevaluable(error)))
      return null
    }
  }

  private reportValue(severity: Severity, code: string, place: Parameter, predicate: string): void {
    if (!this.current) return
    const { slot, parameter } = this.current
    const path = code === 'repeated-member' ? pathTo(place, parameter).slice(0, -1) : pathTo(place, parameter)
    this.report(severity, code, place, `${slot.spellingAt(path)} ${predicate}`, slot.name)
  }
}

/** The positions that lead down to a value inside nested lists. */
function pathTo(inner: Parameter, outer: Parameter): number[] {
  if (outer.kind === 'typed' && outer !== inner) return pathTo(inner, outer.value)
  if (outer.kind !== 'list' || outer === inner) return []
  const at = memberIndexAt(outer, inner.start)
  return [at, ...pathTo(inner, outer.value[at])]
}

interface TypeMismatch {
  code: 'wrong-type' | 'unknown-item' | 'untyped-select' | 'missing-value' | 'not-derived'
  /** The rest of a sentence that starts with the attribute's name. */
  predicate: string
}

/** Says how a written value fails to fit its type. */
function describeMismatch(
  parameter: Parameter,
  expected: Expected,
  population: Population,
  source: Source,
): TypeMismatch {
  const written = shortened(
    plainText(population.file.bytes, parameter.start, Math.min(parameter.end, parameter.start + 60)),
    40,
  )
  const wanted = describeExpected(expected, source)
  if (parameter.kind === 'unset') return { code: 'missing-value', predicate: `is $, but must be ${wanted}.` }
  if (parameter.kind === 'derived')
    return { code: 'not-derived', predicate: `is *, but is not derived: it must be ${wanted}.` }
  if (parameter.kind === 'reference') {
    const target = population.instanceWithId(parameter.value)
    const found = target ? `${written}, ${withArticle(target.combination.name)}` : written
    return { code: 'wrong-type', predicate: `is ${found}, but must be ${wanted}.` }
  }
  if (expected.kind === 'type') {
    const items = enumerationItems(expected)
    if (parameter.kind === 'enumeration' && items.length > 0) {
      const hint = didYouMean(parameter.value, items) || ` Its items are ${listed(items, 'and', 8)}.`
      return {
        code: 'unknown-item',
        predicate: `is ${written}, which is not an item of ${spellingOf(expected)}.${hint}`,
      }
    }
    const types = selectLeaves(expected).flatMap(({ kind, name }) => (kind === 'type' ? name : []))
    if (isSelect(expected) && parameter.kind === 'typed') {
      const hint = didYouMean(parameter.name, types)
      return {
        code: 'wrong-type',
        predicate: `is ${written}, but ${spellingOf(expected)} does not allow ${parameter.name}.${hint}`,
      }
    }
    if (isSelect(expected) && types.length > 0) {
      const predicate = `is ${written} with no type name. A value of the SELECT ${spellingOf(expected)} is written with one: ${listed(types, 'or', 4)}.`
      return { code: 'untyped-select', predicate }
    }
  }
  return { code: 'wrong-type', predicate: `is ${written}, but must be ${wanted}.` }
}

export function describeExpected(expected: Expected, source: Source): string {
  if (expected.kind === 'named' && expected.target) return describeExpected(expected.target, source)
  if (expected.kind === 'entity') return withArticle(spellingOf(expected))
  if (expected.kind !== 'type') return withArticle(describeType(expected, source))
  const { underlying } = rootType(expected).syntax
  const detail =
    underlying.kind === 'select'
      ? listed(selectLeaves(expected).map(spellingOf), 'or', 4)
      : underlying.kind === 'enumeration'
        ? listed(enumerationItems(expected), 'or', 4)
        : describeType(underlying, rootType(expected).schema.source)
  return `${withArticle(spellingOf(expected))} (${detail})`
}
