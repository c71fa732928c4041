import type { Finding } from '../../../common/finding'
import { isRepairable, type RepairableCode } from '../../../common/fixable'
import type { BuiltScene } from '../../../geometry/build-scene'
import { DataFault } from '../../../model/fault'
import { asGeometry } from '../../../model/ifc-geometry'
import { Instance } from '../../../model/instance'
import type { ExchangeFile } from '../../../part21/exchange-file'
import { NO_ROW } from '../../../part21/links'
import type { Fix, FixProvider } from '../fix'
import { closeShell } from './holes'
import { closeMesh, turnFacets } from './meshes'
import { closeLoop } from './loops'
import { dropOccurrence, dropPlacement } from './occurrences'
import { turnFace, turnShell } from './orientation'
import { turnPlacement } from './placements'
import { restateProperty } from './properties'
import { decline, type Repair } from './repair'
import { dropRepeatedFace } from './repeated-faces'
import { declareUnitMeant, stateUnit } from './units'
import { restoreVertex } from './vertices'

const REPAIRS: Record<RepairableCode, Repair> = {
  'unit-missing': stateUnit,
  'unit-ambiguous': stateUnit,
  'unknown-unit': stateUnit,
  'unit-contradicted': declareUnitMeant,
  'face-repeated': dropRepeatedFace,
  'vertex-off-edge': restoreVertex,
  'small-gap': restoreVertex,
  'loop-open': closeLoop,
  'solid-inside-out': turnShell,
  'void-inside-out': turnShell,
  'face-reversed': turnFace,
  'loop-reversed': turnFace,
  'sheet-inconsistent': turnFace,
  'shell-open': closeShell,
  'mesh-open': closeMesh,
  'mesh-inconsistent': turnFacets,
  'mesh-inside-out': turnFacets,
  'placement-reversed': turnPlacement,
  'occurrence-placed-twice': dropPlacement,
  'occurrence-repeated': dropOccurrence,
  'property-wrong': restateProperty,
  'property-doubtful': restateProperty,
  'property-zero': restateProperty,
}

/** The repairs for a finding of the audit, best first. Where there are none, `whyNone` is the reason, as a clause. */
export function repairsFor(
  finding: Finding,
  file: ExchangeFile,
  shapes: BuiltScene | null,
): { fixes: Fix[]; whyNone?: string } {
  const { code, instance } = finding
  const row = instance === undefined ? NO_ROW : file.rowOf(instance)
  try {
    if (!isRepairable(code) || row === NO_ROW) decline('there is no repair for this kind of fault')
    if (finding.kind === 'geometry' && isInOtherFile(finding, shapes))
      decline('the fault is in another file, which must be repaired by itself')
    return { fixes: REPAIRS[code](asGeometry(new Instance(file, row)), finding, shapes) }
  } catch (error) {
    if (error instanceof DataFault) return { fixes: [], whyNone: error.message }
    throw error
  }
}

export const repairFixes: FixProvider = (finding, file, _, { shapes }) =>
  isRepairable(finding.code) ? repairsFor(finding, file, shapes).fixes : []

/** Such a finding stands at the instance that refers to that file. */
function isInOtherFile({ marks }: Finding, shapes: BuiltScene | null): boolean {
  const occurrence = shapes?.scene.occurrences.at(marks?.occurrences.at(0) ?? Infinity)
  return occurrence !== undefined && shapes?.origins.get(occurrence.shape)?.via !== undefined
}
