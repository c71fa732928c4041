import { GeometryReader } from '../../geometry/step/reader'
import { DEFAULT_TOLERANCE } from '../../geometry/tolerance'
import { DataFault } from '../../model/fault'
import { isIfc } from '../../model/file-kind'
import { IfcModel } from '../../model/ifc/ifc-model'
import { typeTest } from '../../model/lookups'
import { coordinateUnits, Projects } from '../../model/units/ifc-projects'
import type { Batch, InstanceRule, ModelRule } from '../agreements/coded-rule'
import { convertedUnits } from '../agreements/converted-units'
import { indexedCurves, polylines } from '../agreements/curves'
import { checkDeprecated } from '../agreements/deprecated'
import { checkEdition } from '../agreements/edition'
import { uncheckedAgreement } from '../agreements/finding'
import { checkCoordinateOperations } from '../agreements/georeferencing'
import { checkGroupCycles } from '../agreements/group-cycles'
import { checkOrphans } from '../agreements/orphans'
import { Owners, precisionRange } from '../agreements/owners'
import { pointReader } from '../agreements/points'
import { derivedProfiles, outlines } from '../agreements/profiles'
import { faceSets, looseFaces, shells } from '../agreements/shells'
import { propertySets, quantitySets } from '../agreements/standard-sets'
import { withinLimit } from '../within-limit'
import type { Check, CheckContext, CheckFinding } from '../check'

const MODEL_RULES: ModelRule[] = [
  checkEdition,
  checkDeprecated,
  checkOrphans,
  checkGroupCycles,
  checkCoordinateOperations,
]

/** Each with how many instances are checked again when an edit touches one of them. */
const INSTANCE_RULES: [InstanceRule, number][] = [
  [convertedUnits, 100],
  [propertySets, 200],
  [quantitySets, 200],
  [polylines, 5000],
  [indexedCurves, 1000],
  [outlines, 500],
  [derivedProfiles, 1000],
  [shells, 50],
  [faceSets, 50],
  [looseFaces, 20_000],
]

/** Those of buildingSMART's agreements that are not written as EXPRESS rules. */
export const agreements: Check = {
  name: 'agreements',
  title: 'IFC agreements',
  shownIn: ['window', 'audit'],
  isSlow: true,
  whyNotFor: (file) => (isIfc(file) ? undefined : 'It is not an IFC file.'),
  run: (context) => withinLimit(findingsIn(context), context),
}

/** Each part gets a model of its own, since parts may share no cache. */
function* findingsIn({ file, onProgress, part = (_, find) => find() }: CheckContext): Generator<CheckFinding> {
  const whole = new IfcModel(file)
  const range = precisionRange(whole)
  const { angle: radians } = coordinateUnits(new Projects(file).fallback)
  const pointAt = pointReader(file.rowCount)
  const steps = MODEL_RULES.length + INSTANCE_RULES.length
  for (const [step, check] of MODEL_RULES.entries()) {
    onProgress?.(step / steps)
    yield* part(`${step}`, () => check(new IfcModel(file)))
  }
  for (const [at, [rule, size]] of INSTANCE_RULES.entries()) {
    const step = MODEL_RULES.length + at
    const batches = batchesOf(whole, rule, size)
    for (const [number, rows] of batches.entries()) {
      onProgress?.((step + number / batches.length) / steps)
      yield* part(`${step} ${number} ${whole.edition} ${range.least} ${range.most} ${radians}`, () => {
        const model = new IfcModel(file)
        const read = new GeometryReader({ length: 1, angle: radians }, DEFAULT_TOLERANCE)
        return checkBatch(rule, rows, { model, owners: new Owners(model, range), read, pointAt })
      })
    }
  }
}

function batchesOf(model: IfcModel, { kind }: InstanceRule, size: number): Int32Array[] {
  const { file } = model
  const test = typeTest(file, kind, model)
  return file.usedTypes
    .filter((type) => test.passesType(type))
    .flatMap((type) => {
      const rows = file.rowsOfType(type)
      return Array.from({ length: Math.ceil(rows.length / size) }, (_, at) => rows.subarray(at * size, (at + 1) * size))
    })
}

function checkBatch(rule: InstanceRule, rows: Int32Array, batch: Batch): CheckFinding[] {
  const findings: CheckFinding[] = []
  for (const row of rows) {
    const instance = batch.model.at(row)
    try {
      for (const finding of rule.check(instance, batch)) findings.push(finding)
    } catch (error) {
      if (!(error instanceof DataFault)) throw error
      findings.push(
        uncheckedAgreement(rule.codes, `this ${batch.model.spelt(instance.names[0])}`, error.message, instance.id),
      )
    }
  }
  return findings
}
