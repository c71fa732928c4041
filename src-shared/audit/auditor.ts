import { compareFindings, type Finding } from '../common/finding'
import type { OnProgress } from '../common/progress'
import type { BuiltScene } from '../geometry/build-scene'
import type { ExchangeFile } from '../part21/exchange-file'
import type { Pipeline } from './pipeline'

/** One version of a file, with what every check finds in it. */
export interface Audited {
  file: ExchangeFile
  findings: Finding[]
  /** Null where they were not built, and their checks did not run. */
  shapes: BuiltScene | null
}

/** Builds and inspects the shapes of any version of one file. It should keep its meshes from one to the next. */
export type ShapeBuilder = (file: ExchangeFile, onProgress?: OnProgress) => BuiltScene

/** Audits one version of a file after another, as fixes need. */
export class Auditor {
  constructor(
    private readonly pipeline: Pipeline,
    private readonly build: ShapeBuilder | null = null,
  ) {}

  audit(file: ExchangeFile, onProgress?: OnProgress): Audited {
    const { findings, shapes } = this.checkShapes(file, onProgress)
    return { file, findings: this.checkRecords(file, onProgress).concat(findings).sort(compareFindings), shapes }
  }

  /** The half that needs no meshing. */
  checkRecords(file: ExchangeFile, onProgress?: OnProgress): Finding[] {
    return this.pipeline.findings(file, { onProgress })
  }

  checkShapes(file: ExchangeFile, onProgress?: OnProgress): Audited {
    const shapes = this.build?.(file, onProgress)
    const findings = this.pipeline.findings(file, { shapes, onProgress, only: ({ needs }) => needs === 'shapes' })
    return { file, findings, shapes: shapes ?? null }
  }
}
