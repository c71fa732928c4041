import { explicitAttributes, ownExplicitAttributes } from '../../express/entities'
import { findEntity } from '../../express/reach'
import type { Schema } from '../../express/schema'
import type { InstanceRecord, Parameter, RecordPart } from '../../part21/record'
import type { Shape, Slot } from './shape'

const slotsByPartName = new WeakMap<Shape, Map<string, Slot[] | null>>()

/** The attributes that a part of a record writes, in order. Null where its entity is unknown. */
export function slotsOfPart(schema: Schema, shape: Shape, part: RecordPart, complex: boolean): Slot[] | null {
  let byName = slotsByPartName.get(shape)
  if (!byName) slotsByPartName.set(shape, (byName = new Map<string, Slot[] | null>()))
  const key = complex ? part.name : ''
  let slots = byName.get(key)
  if (slots !== undefined) return slots
  const entity = findEntity(schema, part.name)
  const attributes = entity && (complex ? ownExplicitAttributes(entity) : explicitAttributes(entity))
  slots = attributes?.flatMap((attribute) => shape.slotOf(attribute) ?? []) ?? null
  byName.set(key, slots)
  return slots
}

/** Where a record writes an attribute, if it does. */
export function parameterOf(schema: Schema, shape: Shape, record: InstanceRecord, slot: Slot): Parameter | undefined {
  for (const part of record.parts) {
    const position = slotsOfPart(schema, shape, part, record.complex)?.indexOf(slot) ?? -1
    if (position >= 0) return part.parameters.value.at(position)
  }
  return undefined
}
