import type { Vec3 } from '../../common/vector'
import { unlessFaulty } from '../../model/fault'
import { sizeOf } from '../../model/units/unit'
import type { NewPipe } from '../../protocol/add-pipe'
import type { Records, Reference, Value } from './records'

/** A pipe's solid, in the unit of the file's coordinates. */
export interface Tube {
  from: Vec3
  to: Vec3
  radius: number
  innerRadius: number
}

/** The instances of a new pipe that others refer to. */
export interface PipeRecords {
  product: Reference
  definition: Reference
  shape: Reference
}

/** What AP227 and the schema of the samples write differently. */
export interface Pattern {
  /** That of the coordinates. */
  readonly context: Reference
  /** The component, in its system and on its line. */
  component(pipe: NewPipe): Omit<PipeRecords, 'shape'>
  connector(name: string, tag: string, shape: Reference): Reference
  connect(name: string, from: Reference, to: Reference, shape: Reference): void
  classify(item: Reference, group: Reference, role: string): void
  dimensions(pipe: NewPipe, length: number, records: PipeRecords, connectors: Reference[]): void
  /** Gives the shape representation. */
  solid(tube: Tube): Reference
}

/** Says something of `subject`, by a property whose representation has the same name. */
export function addProperty(
  records: Records,
  subject: Reference,
  name: string,
  items: Value[],
  context: Reference,
): void {
  records.add(
    'property_definition_representation',
    records.add('property_definition', name, null, subject),
    records.add('representation', name, items, context),
  )
}

export function findMillimetre(records: Records): Reference | undefined {
  return records.find('length_unit', (unit) => unlessFaulty(() => sizeOf(unit)) === 1)
}
