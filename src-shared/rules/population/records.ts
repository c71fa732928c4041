import { forEachReference, type InstanceRecord, type Parameter } from '../../part21/record'
import type { Value } from '../values'
import { slotsOfPart, type Slot } from './combination'
import type { Decoders, Decoding, Inspector } from './decoders'
import type { Instance, ReferenceSlots } from './instance'
import type { Layouts, RecordLayout } from './layouts'
import type { Population } from './population'
import { QuickReader } from './quick-reader'

/** Decoded values take many times the room of their text, so past this they are dropped and read again. */
const MAX_DECODED_BYTES = 24_000_000
/** A record with more references than this has them indexed, or each of its targets would scan them all. */
const MAX_SCANNED_REFERENCES = 12

export interface Readers {
  decoders: Decoders
  /** Null in plain mode, where every record is parsed. */
  layouts: Layouts | null
}

/** Called for each attribute of a record as it is decoded. */
export interface RecordInspector extends Inspector {
  /** `isInPlace` is false when the record has the wrong number of values, so this one may be misplaced. */
  attribute(slot: Slot, parameter: Parameter, isInPlace: boolean): void
}

const NO_SLOTS: readonly (Slot | null)[] = []

/** Reads the values of a population's records. No read is tracked here. */
export class Records {
  /** The size of the records of which something is kept. */
  heldBytes = 0
  private maxHeldBytes = MAX_DECODED_BYTES
  private decoded: Instance[] = []
  private quickReader: QuickReader
  private layouts: (RecordLayout | null | undefined)[] = []

  constructor(
    private readonly population: Population,
    private readonly readers: Readers,
  ) {
    this.quickReader = new QuickReader(population.file, population)
  }

  valueOf(instance: Instance, slot: Slot, isSizeEnough: boolean): Value {
    const known = knownValue(instance, slot, isSizeEnough)
    if (known !== undefined) return known
    if (!this.readQuickly(instance)) this.decode(instance, this.population.file.record(instance.row), null)
    return knownValue(instance, slot, isSizeEnough) ?? null
  }

  /** True only if every value of the record fits its attribute. False also where that takes the parser to tell. */
  isSound(instance: Instance): boolean {
    if (instance.isSound) return true
    const layout = this.layoutAt(instance.row)
    return layout !== null && this.quickReader.read(instance.row, layout, null, null)
  }

  /** A value that does not fit its type is indeterminate. */
  decode(instance: Instance, record: InstanceRecord, inspector: RecordInspector | null): void {
    const { population } = this
    const decoding: Decoding = { instanceWithId: (id) => population.instanceWithId(id), inspector, dropped: false }
    const values = new Array<Value>(2 * instance.combination.writtenCount).fill(null)
    this.forEachValue(instance.row, record, (slot, parameter, isInPlace) => {
      if (slot) inspector?.attribute(slot, parameter, isInPlace)
      if (slot?.role === 'explicit' && parameter.kind !== 'unset')
        values[slot.index] = this.decodeSlot(slot, parameter, decoding)
    })
    this.hold(instance)
    instance.values = values
  }

  /** The attribute of each reference from one row to another. One that does not fit its type still counts. */
  slotsNaming(user: number, target: number): readonly (Slot | null)[] {
    const { file } = this.population
    const instance = this.population.instanceAt(user)
    const slots = instance.referenceSlots ?? this.readReferences(instance)
    if (slots instanceof Map) return slots.get(file.idOf(target)) ?? NO_SLOTS
    const { referenceRows } = file.data.links
    const first = file.data.records.referenceStarts[user]
    let found = NO_SLOTS
    for (let at = 0; at < slots.length; at++) {
      if (referenceRows[first + at] === target) found = found === NO_SLOTS ? slots[at].alone : [...found, slots[at]]
    }
    return found
  }

  /** Call when the population has moved to another version of its file. */
  follow(): void {
    this.quickReader = new QuickReader(this.population.file, this.population)
    this.layouts = []
  }

  release(): void {
    this.decoded = []
    this.heldBytes = 0
  }

  private readQuickly(instance: Instance): boolean {
    const layout = this.layoutAt(instance.row)
    const values = instance.values ?? new Array<Value | undefined>(2 * instance.combination.writtenCount)
    if (!layout || !this.quickReader.read(instance.row, layout, values, null)) return false
    this.hold(instance)
    instance.values = values
    return (instance.isSound = true)
  }

  private layoutAt(row: number): RecordLayout | null {
    const { population } = this
    const type = population.file.typeIndexOf(row)
    const known = this.layouts[type]
    if (known !== undefined) return known
    const layout = this.readers.layouts?.ofRecord(population.file.types[type], population.combinationOfType(type))
    return (this.layouts[type] = layout ?? null)
  }

  private readReferences(instance: Instance): ReferenceSlots {
    const { row } = instance
    const { file } = this.population
    const layout = this.layoutAt(row)
    const slots: Slot[] = []
    const isSound = layout !== null && this.quickReader.read(row, layout, null, slots)
    this.hold(instance)
    if (isSound && slots.length <= MAX_SCANNED_REFERENCES) return (instance.referenceSlots = slots)

    const byId = new Map<number, (Slot | null)[]>()
    const add = (id: number, slot: Slot | null): void => {
      const earlier = byId.get(id)
      if (earlier && earlier.length > 1) earlier.push(slot)
      else byId.set(id, earlier ? [...earlier, slot] : (slot?.alone ?? [null]))
    }
    if (isSound) file.referencesOf(row).forEach((target, at) => add(file.idOf(target), slots[at]))
    else this.forEachValue(row, file.record(row), (slot, value) => forEachReference(value, (id) => add(id, slot)))
    return (instance.referenceSlots = byId)
  }

  private forEachValue(
    row: number,
    { parts, complex, damaged }: InstanceRecord,
    visit: (slot: Slot | null, parameter: Parameter, isInPlace: boolean) => void,
  ): void {
    const { population } = this
    for (const part of parts) {
      const slots = slotsOfPart(population.schema, population.combinationAt(row), part, complex) ?? []
      const parameters = part.parameters.value
      const isInPlace = parameters.length === slots.length && !damaged
      parameters.forEach((parameter, position) => visit(slots.at(position) ?? null, parameter, isInPlace))
    }
  }

  private decodeSlot({ declarations }: Slot, parameter: Parameter, decoding: Decoding): Value {
    const { decoders } = this.readers
    const value = decoders.of(declarations[0].syntax.type)(parameter, decoding)
    for (let other = 1; other < declarations.length && value !== null; other++) {
      if (decoders.of(declarations[other].syntax.type)(parameter, decoding) === null) return null
    }
    return value
  }

  private hold(instance: Instance): void {
    if (instance.values || instance.referenceSlots) return
    const { starts, ends } = this.population.file.data.records
    const size = ends[instance.row] - starts[instance.row]
    // Or a huge record would be dropped for each small one that is read beside it.
    if (4 * size > this.maxHeldBytes) this.maxHeldBytes = 4 * size
    if (this.heldBytes > this.maxHeldBytes) {
      for (const other of this.decoded) other.forgetValues()
      this.release()
    }
    this.decoded.push(instance)
    this.heldBytes += size
  }
}

function knownValue({ values, combination }: Instance, { index }: Slot, isSizeEnough: boolean): Value | undefined {
  if (!values) return undefined
  const value = values[index]
  return value === undefined && isSizeEnough ? values[index + combination.writtenCount] : value
}
