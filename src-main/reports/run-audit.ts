import type { CheckSettings, Lookup } from '@shared/audit/check'
import { linkCauses } from '@shared/audit/link-causes'
import { checkStatuses, Pipeline } from '@shared/audit/pipeline'
import { compareFindings, placeFinding, type PlacedFinding } from '@shared/common/finding'
import type { OnProgress } from '@shared/common/progress'
import type { BuiltScene } from '@shared/geometry/build-scene'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { locatorOf } from '@shared/piping/pcf/origin'
import { readPiping } from '@shared/piping/read-piping'
import { standInsOf } from '@shared/piping/stand-ins'
import type { CheckStatus } from '@shared/protocol/audit'
import type { Validator } from '@shared/rules/validator'
import { prepareScene } from '../disk/stored-scene'
import { searchForClashes } from './clash-search'

interface AuditInputs {
  /** Where the file is stored, and so where the files that it refers to are looked for. */
  path: string | null
  allowedFolders: readonly string[]
  validator?: Validator
  lookup?: Lookup
  settings: CheckSettings
  onStep?: (step: 'meshing' | 'checking') => OnProgress | undefined
}

interface AuditRun {
  /** In the order of the file, with nothing muted. */
  findings: PlacedFinding[]
  checks: CheckStatus[]
  shapes: BuiltScene
  /** The data files that were read. */
  paths: string[]
}

/** Every check that applies, for the command and the library. The window runs the same ones in stages. */
export async function runAudit(file: ExchangeFile, inputs: AuditInputs): Promise<AuditRun> {
  const { path, allowedFolders, validator, lookup, settings, onStep } = inputs
  const { paths, build } = await prepareScene(file, path, { allowedFolders, unit: settings.unit })
  const wantsClashes = settings.clearance !== undefined
  const standIns = wantsClashes ? standInsOf(readPiping(file, settings)) : []
  const shapes = build({ inspect: true, standIns, onProgress: onStep?.('meshing') })
  const onProgress = onStep?.('checking')
  const clashes = wantsClashes ? await searchForClashes(file, shapes.scene, settings, onProgress) : undefined
  const pipeline = new Pipeline('audit', validator, settings)
  const results = pipeline.run(file, { lookup, shapes, clashes, onProgress })
  const findings = results
    .flatMap((result) => result.findings)
    .sort(compareFindings)
    .map((finding) => placeFinding(finding, locatorOf(file)))
  return { findings: linkCauses(findings), checks: checkStatuses(results), shapes, paths }
}
