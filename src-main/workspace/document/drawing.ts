import { isDeepStrictEqual } from 'node:util'
import { impactOf, toneOf } from '@shared/common/impact'
import type { Offenders } from '@shared/geometry/probe/violations'
import { TOLERANCE_PRESETS, type SceneEdition, type ToleranceSetting } from '@shared/protocol/drawing'
import type { CoordinateUnit } from '@shared/protocol/length-unit'
import type { Scene, SceneViolations } from '@shared/protocol/scene'
import { sceneUpdate, updatedScene } from '@shared/protocol/scene-update'
import type { CheckOutcome } from '../../workers/checked'
import type { DrawingSetup } from '../../workers/scene-cache'
import type { TaskParameters, TaskResult } from '../../workers/tasks/all'
import { describeFailure } from '../describe-failure'
import { BackgroundJob, type Step } from './background-job'
import { bigFileSizes } from './big-files'
import type { Clashes } from './clashes'
import type { DocumentContext } from './document-context'

/** Longer than the pause before checking, which matters more to someone who is typing. */
const MILLISECONDS_AFTER_EDIT = 600
/** A window that holds an older one than these is sent the whole scene. */
const MAX_EDITIONS_REMEMBERED = 2

type SceneTask = 'findInScene' | 'findViolations' | 'partFigures' | 'instanceScene' | 'overlayRevision'

/** Keeps a data file's scene up to date. */
export class Drawing {
  /** The latest that was finished. */
  scene: Scene | null = null
  /** Null until it has been worked out. */
  unit: CoordinateUnit | null = null
  /** Of the checks that need shapes, once they have run on the text as it is now. */
  outcomes: CheckOutcome[] = []
  hasFailed = false
  readonly job = new BackgroundJob({
    run: (step) => this.draw(step),
    failed: (error) => {
      this.hasFailed = true
      this.document.reportError(`It could not be drawn. ${describeFailure(error)}`)
    },
    changed: () => this.document.changed(),
  })
  private ignoresSize = false
  private tolerance: ToleranceSetting = TOLERANCE_PRESETS.normal
  /** What the worker sent last, which may be partial. */
  private latest: { edition: string; scene: Scene } | null = null
  /** By edition, the scenes that windows were sent last. */
  private readonly served = new Map<string | null, Scene>()

  constructor(
    private readonly document: DocumentContext,
    private readonly clashes: Clashes,
  ) {}

  get lengthUnit(): string | null {
    return this.unit?.declared ?? null
  }

  /** A big file is drawn only when the user asks. Once it has a scene, that is kept up to date. */
  get held(): boolean {
    return !this.ignoresSize && !this.scene && this.document.engine.byteLength > bigFileSizes().maxAutoDraw
  }

  /** The scene, if it is that of the text as it is now. */
  get current(): Scene | null {
    return this.outcomes.length > 0 ? this.scene : null
  }

  startIgnoringSize(): void {
    this.ignoresSize = true
    this.start()
  }

  cancel(): void {
    this.ignoresSize = false
    this.job.stop()
  }

  start({ afterEdit = false } = {}): void {
    const { content, extraPauseMilliseconds } = this.document.engine
    this.outcomes = []
    this.hasFailed = false
    if (content?.data) this.job.start(afterEdit ? MILLISECONDS_AFTER_EDIT + extraPauseMilliseconds : 0)
  }

  setTolerance(tolerance: ToleranceSetting = TOLERANCE_PRESETS.normal): void {
    if (isDeepStrictEqual(tolerance, this.tolerance)) return
    this.tolerance = tolerance
    this.start()
  }

  updateFrom(held: string | null, sharesStyles = false): SceneEdition | null {
    if (!this.latest) return null
    const { edition, scene } = this.latest
    const update = sceneUpdate(this.served.get(held) ?? null, scene, sharesStyles)
    this.served.set(edition, scene)
    for (const old of [...this.served.keys()].slice(0, -MAX_EDITIONS_REMEMBERED)) this.served.delete(old)
    return { edition, update }
  }

  /** Null until a scene has been finished. */
  async ask<Name extends SceneTask>(
    task: Name,
    question: TaskParameters<Name>['question'],
    signal?: AbortSignal,
  ): Promise<TaskResult<Name> | null> {
    const parameters = { ...this.setup, question } as TaskParameters<Name>
    return this.scene ? this.document.engine.run('geometry', task, parameters, { signal }) : null
  }

  /** Of the findings that Problems lists, and so not of the muted ones. */
  async violations(): Promise<SceneViolations> {
    const problems = this.document.findings.shown
    const offenders: Offenders = { error: [], warning: [], info: [] }
    for (const { key, count } of problems.groups({})) {
      for (const finding of problems.page({}, key, 0, count).items) {
        if (finding.instance !== undefined) offenders[toneOf(impactOf(finding))].push(finding.instance)
      }
    }
    return (await this.ask('findViolations', offenders)) ?? { occurrences: [], faces: [] }
  }

  get setup(): DrawingSetup {
    return { tolerance: this.tolerance, path: this.document.path }
  }

  private async draw(step: Step): Promise<void> {
    const { engine, findings } = this.document
    const options = step('mesh', 'Drawing')
    this.unit = await engine.run('geometry', 'lengthUnit', undefined, options)
    if (this.held) return
    // A model that is on show stays until the next is whole, rather than vanish and grow again.
    const order = { ...this.setup, held: this.latest?.edition ?? null, inBatches: !this.scene }
    const built = await engine.run('geometry', 'mesh', order, { ...options, onScene: (batch) => this.receive(batch) })
    this.outcomes = built.outcomes
    findings.setGeometry(built.findings)
    this.receive(built)
    // After the scene, which should not wait for them.
    if (engine.audit.clearance === undefined) return this.clashes.show([])
    const searched = await engine.run('geometry', 'checkClashes', this.setup, step('validate', 'Looking for clashes'))
    this.outcomes = [...built.outcomes, ...searched.outcomes]
    await this.clashes.show(searched.findings)
  }

  private receive({ edition, update }: SceneEdition): void {
    this.latest = { edition, scene: updatedScene(this.latest?.scene ?? null, update) }
    if (!update.partial) this.scene = this.latest.scene
    this.document.changed('scene')
  }
}
