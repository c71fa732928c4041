import type { GeometryReader } from '../../geometry/step/reader'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { Instance } from '../../model/instance'
import type { Kind } from '../../model/lookups'
import type { CheckFinding } from '../check'
import type { AgreementCode } from './catalogue'
import type { Owners } from './owners'
import type { PointReader } from './points'

/** What the instances of one batch share. Nothing in it outlasts the batch, so that an edit costs only those that it touches. */
export interface Batch {
  model: IfcModel
  owners: Owners
  /** It keeps the file's unit of length, which its precision is in. */
  read: GeometryReader
  /** The one thing that all batches share. */
  pointAt: PointReader
}

/** One or more agreements that are checked on each instance of a kind. `check` throws a DataFault for what it cannot read. */
export interface InstanceRule {
  codes: AgreementCode[]
  kind: Kind
  check(instance: Instance, batch: Batch): Iterable<CheckFinding>
}

/** An agreement that is checked on the model as a whole. */
export type ModelRule = (model: IfcModel) => Iterable<CheckFinding>
