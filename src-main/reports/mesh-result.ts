import { Pipeline } from '@shared/audit/pipeline'
import { withoutMarks } from '@shared/audit/summary'
import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import type { BuiltScene } from '@shared/geometry/build-scene'
import { measureScene, modelOf, volumeDoubtsOf, type Measures, type VolumeDoubt } from '@shared/geometry/mesh/measure'
import { describeUnit } from '@shared/model/units/length-unit'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { locatorOf } from '@shared/piping/pcf/origin'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { CoordinateUnit, LengthUnitName } from '@shared/protocol/length-unit'
import type { Scene } from '@shared/protocol/scene'

export interface MeshResult {
  shapes: number
  measures: Measures
  volumeDoubts: VolumeDoubt[]
  unit: CoordinateUnit
  failedFaces: number
  notDrawn: Scene['notDrawn']
  findings: PlacedFinding[]
}

/** What the command and the library say of a file's meshes. */
export function meshResultOf(file: ExchangeFile, built: BuiltScene, unit?: LengthUnitName): MeshResult {
  const { scene, failedFaces } = built
  const findings = new Pipeline('mesh', null, { unit })
    .findings(file, { shapes: built })
    .map((finding) => withoutMarks(placeFinding(finding, locatorOf(file))))
  return {
    shapes: modelOf(scene).occurrences.length,
    measures: measureScene(scene),
    volumeDoubts: volumeDoubtsOf(scene),
    unit: describeUnit(file, unitOverrideFor(file, unit)),
    failedFaces,
    notDrawn: scene.notDrawn,
    findings,
  }
}
