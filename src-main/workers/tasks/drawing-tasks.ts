import type { AnyCheck } from '@shared/audit/check'
import { Pipeline } from '@shared/audit/pipeline'
import { findInScene } from '@shared/geometry/find-in-scene'
import { describeUnit } from '@shared/model/units/length-unit'
import type { DrawnFile } from '@shared/geometry/probe/drawn-file'
import { partFigures, type PartAddress } from '@shared/geometry/probe/figures'
import { instanceScene, type InstanceAddress } from '@shared/geometry/probe/instance-scene'
import { findViolations, type Offenders } from '@shared/geometry/probe/violations'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { SceneEdition } from '@shared/protocol/drawing'
import type { CoordinateUnit } from '@shared/protocol/length-unit'
import type { Scene } from '@shared/protocol/scene'
import { searchForClashes } from '../../reports/clash-search'
import { checkedFrom, type Checked } from '../checked'
import type { Job } from '../job'
import type { DrawingSetup } from '../scene-cache'
import type { Session } from '../session'
import { clashesBetween, overlayRevision } from './scene-tasks'

const MILLISECONDS_BETWEEN_BATCHES = 200
/** Each batch costs the window more than the last, so the pause grows with the time that has passed. */
const PAUSE_PER_TIME_PASSED = 0.25

interface MeshParameters extends DrawingSetup {
  /** The edition that the main thread holds. */
  held: string | null
  inBatches: boolean
}

type SceneTask<Question, Result> = (
  session: Session,
  asked: DrawingSetup & { question: Question },
  job: Job,
) => Promise<Result>

/** A task about the latest scene. A worker that has taken over from a dead one draws it again first. */
function ofScene<Question, Result>(
  answer: (drawn: DrawnFile, question: Question, job: Job, setup: DrawingSetup) => Result | Promise<Result>,
): SceneTask<Question, Result> {
  return async ({ scenes, file, chosenUnit }, asked, job) =>
    answer(scenes.drawn ?? (await scenes.draw(file, { ...asked, chosenUnit }, job)), asked.question, job, asked)
}

export const drawingTasks = {
  lengthUnit: ({ file, chosenUnit }: Session, _: undefined, job: Job): CoordinateUnit =>
    describeUnit(
      file,
      unitOverrideFor(file, chosenUnit, () => job.throwIfCancelled()),
    ),

  async mesh(
    { scenes, file, chosenUnit, checkSettings }: Session,
    order: MeshParameters,
    job: Job,
  ): Promise<SceneEdition & Checked> {
    scenes.expect(order.held)
    const sendBatch = inBatches((scene) => job.sendScene(scenes.editionOf(scene)))
    const setup = { ...order, chosenUnit }
    const shapes = await scenes.draw(file, setup, job, order.inBatches ? sendBatch : undefined)
    const only = ({ needs }: AnyCheck): boolean => needs === 'shapes'
    const results = new Pipeline('window', null, checkSettings).run(file, { shapes, only, onProgress: job.onProgress })
    return { ...scenes.editionOf(shapes.scene), ...checkedFrom(results, file) }
  },

  async checkClashes(
    { scenes, file, chosenUnit, checkSettings }: Session,
    setup: DrawingSetup,
    job: Job,
  ): Promise<Checked> {
    const { scene } =
      scenes.drawn?.file === file ? scenes.drawn : await scenes.draw(file, { ...setup, chosenUnit }, job)
    const clashes = await searchForClashes(file, scene, checkSettings, job.onProgress)
    const only = ({ needs }: AnyCheck): boolean => needs === 'clashes'
    return checkedFrom(new Pipeline('window', null, checkSettings).run(file, { clashes, only }), file)
  },

  clashesBetween,
  overlayRevision: ofScene(overlayRevision),
  findInScene: ofScene(({ file, scene }, { instance, within }: { instance: number; within?: number[] }) =>
    findInScene(file, scene, instance, within),
  ),
  findViolations: ofScene(({ file, scene }, offenders: Offenders) => findViolations(file, scene, offenders)),
  partFigures: ofScene((drawn, address: PartAddress) => partFigures(drawn, address)),
  instanceScene: ofScene((drawn, address: InstanceAddress, job) =>
    instanceScene(drawn, address, () => job.throwIfCancelled()),
  ),
}

/** Passes on a growing scene now and then, when it has more to show. */
function inBatches(send: (scene: Scene) => void): (soFar: () => Scene) => void {
  const start = performance.now()
  let due = start + MILLISECONDS_BETWEEN_BATCHES
  let shown = 0
  return (soFar) => {
    const now = performance.now()
    if (now < due) return
    due = now + Math.max(MILLISECONDS_BETWEEN_BATCHES, (now - start) * PAUSE_PER_TIME_PASSED)
    const scene = soFar()
    if (scene.occurrences.length > shown) send(scene)
    shown = scene.occurrences.length
  }
}
