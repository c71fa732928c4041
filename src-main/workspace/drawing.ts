import type { Scene } from '@shared/protocol/scene'
import { BackgroundJob, type Step } from './background-job'
import { describeFailure } from './dispatch'
import type { DocumentContext } from './document-context'

/** Longer than the pause before checking, which matters more to someone who is typing. */
const MILLISECONDS_AFTER_EDIT = 600

/** Keeps a data file's scene up to date. */
export class Drawing {
  /** The latest that was finished. */
  scene: Scene | null = null
  lengthUnit: string | null = null
  readonly job = new BackgroundJob({
    run: (step) => this.draw(step),
    failed: (error) => this.document.reportError(`It could not be drawn. ${describeFailure(error)}`),
    changed: () => this.document.changed(),
  })

  constructor(private readonly document: DocumentContext) {}

  start({ afterEdit = false } = {}): void {
    const { content, extraPauseMilliseconds } = this.document.engine
    if (content?.data) this.job.start(afterEdit ? MILLISECONDS_AFTER_EDIT + extraPauseMilliseconds : 0)
  }

  private async draw(step: Step): Promise<void> {
    const { engine, findings } = this.document
    const options = step('mesh', 'Drawing')
    this.lengthUnit = await engine.run('geometry', 'lengthUnit', undefined, options)
    const built = await engine.run('geometry', 'mesh', undefined, options)
    this.scene = built.scene
    findings.setGeometry(built.findings)
    this.document.changed('scene')
  }
}
