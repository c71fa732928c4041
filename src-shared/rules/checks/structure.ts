import { spellingOf } from '../../express/spelling'
import type { Severity, Span } from '../../common/finding'
import { kept } from '../../common/kept'
import { counted, listed } from '../../common/wording'
import type { Source } from '../../express/source'
import type { AggregateType, Expression, SimpleType, UnderlyingType } from '../../express/syntax'
import { seenThrough } from '../../express/types'
import {
  type InstanceRecord,
  type ListParameter,
  type Parameter,
  type RecordPart,
  type TypedParameter,
} from '../../part21/record'
import type { RecordType } from '../../part21/record-types'
import { keyOf, type Aggregate } from '../aggregate'
import { asUnevaluable } from '../budget'
import { describeRange, showValue } from '../explain/phrases'
import type { Machine } from '../machine'
import type { Expected } from '../model/decoders'
import { literalBound } from '../model/forms'
import type { Instance } from '../model/instance'
import type { RecordInspector } from '../model/population'
import { slotsOfPart } from '../model/record-layout'
import type { Slot } from '../model/shape'
import { numberOf, Typed } from '../values'
import { combinationFaults, type CombinationFault } from './combination'
import { relativeTo, unevaluated, type Fault } from './fault'
import { describeMisfit } from './misfit'

/** Checks each record against the declarations of its entities: all that needs no rule to be run. */
export class StructureCheck {
  private readonly combinations = new WeakMap<RecordType, CombinationFault[]>()

  constructor(private readonly machine: Machine) {}

  faultsOf(instance: Instance): Fault[] {
    const { schema, population } = this.machine
    const record = population.file.record(instance.row)
    const check = new RecordCheck(this.machine, instance, record)
    const type = population.file.typeOf(instance.row)
    for (const { code, message, part } of kept(this.combinations, type, () =>
      combinationFaults(schema, type, instance.shape),
    )) {
      check.report('error', code, record.parts.find(({ name }) => name === part) ?? null, message)
    }
    if (!record.damaged) for (const part of record.parts) check.attributeCount(part)
    population.decode(instance, record, check)
    return check.faults
  }
}

class RecordCheck implements RecordInspector {
  readonly faults: Fault[] = []
  /** The attribute that is being decoded. Null while faults go unreported, since its value may be out of place. */
  private current: { slot: Slot; parameter: Parameter } | null = null

  constructor(
    private readonly machine: Machine,
    private readonly instance: Instance,
    private readonly record: InstanceRecord,
  ) {}

  report(severity: Severity, code: string, place: Span | null, message: string, attribute?: string): void {
    const within = place && relativeTo(this.record, place)
    const fault: Fault = { severity, kind: 'structure', code, message, holder: this.instance, within }
    if (attribute) fault.attribute = attribute
    this.faults.push(fault)
  }

  attributeCount(part: RecordPart): void {
    const slots = slotsOfPart(this.machine.schema, this.instance.shape, part, this.record.complex)
    const given = part.parameters.value.length
    if (!slots || slots.length === given) return
    const names = slots.map(({ spelling }) => spelling)
    const takes =
      slots.length === 0 ? 'no attributes' : `${counted(slots.length, 'attribute')} (${listed(names, 'and', 12)})`
    const subject = this.record.complex ? `In a complex instance, ${part.name}` : this.instance.shape.name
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
    const { code, predicate } = describeMisfit(parameter, expected, population, this.source)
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
    let type = this.current ? seenThrough(this.current.slot.original.syntax.type) : undefined
    for (let depth = 0; type?.kind === 'aggregate' && depth < 10; depth++) type = seenThrough(type.element)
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
    this.report(
      severity,
      code,
      place,
      `${slot.spelling}${path.map((at) => `[${at + 1}]`).join('')} ${predicate}`,
      slot.name,
    )
  }
}

/** The positions that lead down to a value inside nested lists. */
function pathTo(inner: Parameter, outer: Parameter): number[] {
  if (outer.kind === 'typed' && outer !== inner) return pathTo(inner, outer.value)
  if (outer.kind !== 'list' || outer === inner) return []
  let [low, high] = [0, outer.value.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if (outer.value[middle].start <= inner.start) low = middle
    else high = middle - 1
  }
  return [low, ...pathTo(inner, outer.value[low])]
}
