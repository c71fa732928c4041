import { UserError } from '../../common/user-error'
import type { Instances } from '../../model/instances'
import { labelOf } from '../../model/labels'
import { plainText } from '../../part21/bytes'
import { decodeText } from '../../part21/encodings/encoding'
import { NO_ROW } from '../../part21/links'
import { memberIndexAt, type ListParameter, type Parameter } from '../../part21/record'
import type { Form, FormType, FormValue, ValueAddress, ValueForm } from '../../protocol/forms'
import type { Slot } from '../../rules/population/combination'
import { formOf } from './form-types'

/** A longer list comes with this many members, and the rest as a run. */
const FIRST_MEMBERS = 20

export function rowOfInstance({ file }: Instances, id: number): number {
  const row = file.rowOf(id)
  if (row === NO_ROW) throw new UserError('no-such-instance', `#${id} is no longer in the file.`)
  return row
}

/** One value of a record, as a form sees it. */
export class WrittenValue {
  readonly parameter: Parameter
  /** Null where the schema cannot say what the value is, so that it is edited as Part 21 text. */
  readonly slot: Slot | null
  readonly name: string
  private readonly form: Form

  constructor(
    readonly instances: Instances,
    { instance, part: partIndex, position }: ValueAddress,
  ) {
    const { file, vocabulary } = instances
    const row = rowOfInstance(instances, instance)
    const { parts, damaged } = instances.record(row)
    const part = parts.at(partIndex)
    const parameter = position === null ? part?.parameters : part?.parameters.value.at(position)
    if (!part || !parameter) throw new UserError('no-such-value', `#${instance} no longer has this value.`)
    const slots = vocabulary.slotsOf(file.typeIndexOf(row), part)
    const isInPlace = position !== null && !damaged && slots.length === part.parameters.value.length
    this.parameter = parameter
    this.slot = isInPlace ? slots[position] : null
    this.name = position === null ? 'the values' : (slots.at(position)?.spelling ?? `value ${position + 1}`)
    this.form =
      vocabulary.schema && this.slot
        ? formOf(vocabulary.schema, [this.slot])
        : { types: [{ kind: 'written' }], fields: [{ name: this.name, declared: '', type: 0, optional: false }] }
  }

  /** FNV-1a. */
  get checksum(): number {
    const { bytes } = this.instances.file
    let hash = 0x811c9dc5 | 0
    for (let at = this.parameter.start; at < this.parameter.end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193)
    return hash
  }

  toForm(): ValueForm {
    return { ...this.form, value: this.valueOf(this.parameter, this.form.fields[0].type), checksum: this.checksum }
  }

  members(origin: number, from: number, count: number): FormValue[] {
    const list = this.listAt(origin)
    const type = this.wayTo(origin)
      .slice(0, -1)
      .reduce((outer, parameter) => innerType(this.form.types[outer], parameter) ?? outer, this.form.fields[0].type)
    const element = innerType(this.form.types[type], list) ?? type
    return list.value.slice(from, from + count).map((member) => this.valueOf(member, element))
  }

  at(origin: number | undefined): Parameter | undefined {
    return origin === undefined ? undefined : this.wayTo(origin).at(-1)
  }

  listAt(origin: number): ListParameter {
    const list = this.at(origin)
    if (list?.kind === 'list') return list
    throw new UserError('no-such-value', 'This list is no longer there.')
  }

  /** What a field of some kind shows for a value. Null if it cannot show it. */
  textOf(parameter: Parameter, kind: FormValue['kind']): string | null {
    const { bytes, encoding } = this.instances.file
    const { start, end } = parameter
    if (kind === 'written') return decodeText(bytes.subarray(start, end), encoding).replace(/[\r\n]/g, '')
    if (parameter.kind === 'integer' || parameter.kind === 'real') {
      const fits = kind === 'real' || (kind === 'integer' && parameter.kind === 'integer')
      return fits && Number.isFinite(parameter.value) ? plainText(bytes, start, end).replace(/\s/g, '') : null
    }
    return parameter.kind === kind && typeof parameter.value === 'string' ? parameter.value : null
  }

  /** From the whole value down to the one that starts at `origin`. Empty if none does. */
  private wayTo(origin: number): Parameter[] {
    const start = this.parameter.start + origin
    const way = [this.parameter]
    for (let outer = this.parameter; outer.start !== start;) {
      const inner: Parameter | undefined =
        outer.kind === 'typed'
          ? outer.value
          : outer.kind === 'list'
            ? outer.value[memberIndexAt(outer, start)]
            : undefined
      if (!inner) return []
      way.push((outer = inner))
    }
    return way
  }

  /** A value that does not suit its control is given as Part 21 text. */
  private valueOf(parameter: Parameter, index: number): FormValue {
    const origin = parameter.start - this.parameter.start
    const suited = this.suitedValue(parameter, this.form.types[index], origin)
    return { ...(suited ?? { kind: 'written', text: this.textOf(parameter, 'written') ?? '' }), origin }
  }

  private suitedValue(parameter: Parameter, type: FormType, origin: number): FormValue | null {
    if (parameter.kind === 'unset' && type.kind !== 'written') return { kind: 'unset' }
    const inner = innerType(type, parameter)
    if (parameter.kind === 'list' && inner !== undefined) {
      const members = parameter.value.slice(0, FIRST_MEMBERS).map((member) => this.valueOf(member, inner))
      const count = parameter.value.length - members.length
      if (count > 0) members.push({ kind: 'run', list: origin, from: members.length, count })
      return { kind: 'list', members }
    }
    if (parameter.kind === 'typed' && inner !== undefined) {
      return { kind: 'typed', name: parameter.name, value: this.valueOf(parameter.value, inner) }
    }
    if (type.kind === 'list') return null
    if (type.kind === 'choice') {
      if (parameter.kind !== 'reference' || type.entities.length === 0) return null
      const row = this.instances.file.rowOf(parameter.value)
      const missing = { id: parameter.value, type: '', name: 'not in this file' }
      return { kind: 'reference', target: row === NO_ROW ? missing : labelOf(this.instances, row) }
    }
    const text = this.textOf(parameter, type.kind)
    if (text === null || (type.kind === 'enumeration' && !type.items.some(({ name }) => name === text))) return null
    return { kind: type.kind, text }
  }
}

/** The type of what a list or a typed value holds. */
function innerType(type: FormType, parameter: Parameter): number | undefined {
  if (type.kind === 'list') return parameter.kind === 'list' ? type.element : undefined
  if (type.kind !== 'choice' || parameter.kind !== 'typed') return undefined
  return type.types.find(({ name }) => name.toLowerCase() === parameter.name)?.type
}
