import { Pipeline } from '@shared/audit/pipeline'
import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import type { OnProgress } from '@shared/common/progress'
import { describeUnit } from '@shared/model/units/length-unit'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { joinedPiping } from '@shared/piping/inference/joined-piping'
import type { Network } from '@shared/piping/network'
import { locatorOf } from '@shared/piping/pcf/origin'
import { readPiping } from '@shared/piping/read-piping'
import type { CoordinateUnit, LengthUnitName } from '@shared/protocol/length-unit'
import type { PipingConventions } from '@shared/protocol/piping-conventions'
import type { PipingTolerances } from '@shared/protocol/piping-model'

interface PipingSettings {
  unit?: LengthUnitName
  conventions?: PipingConventions
  tolerances: PipingTolerances
}

interface PipingResult {
  stated: Network
  /** With what is inferred. */
  network: Network
  unit: CoordinateUnit
  findings: PlacedFinding[]
}

/** For the command and the library. */
export function pipingResultOf(
  file: ExchangeFile,
  { unit, conventions, tolerances }: PipingSettings,
  step?: (label: string) => OnProgress,
): PipingResult {
  const stated = readPiping(file, { unit, conventions, onProgress: step?.('Reading the piping') })
  const network = joinedPiping(file, {
    unit,
    conventions,
    gap: tolerances.gap,
    onProgress: step?.('Joining the piping'),
  })
  const [lost, ...others] = new Pipeline('piping', null, { unit, tolerances }).run(file)
  const inFileOrder = others.flatMap((result) => result.findings).sort((a, b) => a.start - b.start)
  const findings = [...lost.findings, ...inFileOrder].map((finding) => placeFinding(finding, locatorOf(file)))
  return { stated, network, unit: describeUnit(file, network.unit), findings }
}
