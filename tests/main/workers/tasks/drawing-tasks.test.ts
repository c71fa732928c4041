import { drawingTasks } from '@main/workers/tasks/drawing-tasks'
import { Job } from '@main/workers/job'
import { SceneCache } from '@main/workers/scene-cache'
import { TOLERANCE_PRESETS } from '@shared/protocol/drawing'
import { updatedScene } from '@shared/protocol/scene-update'
import { expect, onTestFinished, test, vi } from 'vitest'
import { drawn } from '../../../support/geometry'

const { file } = drawn((d) => [1, 2, 3, 4].map((size) => d.block([size, 1, 1])))

/** The editions that a slow machine sends. The job is cancelled once it has sent `most` batches. */
async function mesh(scenes, order, max = Infinity) {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now = 2 * now + 1000))
  onTestFinished(() => clock.mockRestore())
  const [sent, cancelled] = [[], new Int32Array(1)]
  const job = new Job(cancelled, ({ batch }) => {
    if (batch && sent.push(batch) === max) cancelled[0] = 1
  })
  const whole = { tolerance: TOLERANCE_PRESETS.normal, path: null, held: null, inBatches: true, ...order }
  const last = await drawingTasks.mesh({ scenes, file }, whole, job).catch(({ code }) => code)
  return last === 'cancelled' ? sent : [...sent, last]
}
const newShapes = (sent) => sent.map(({ update }) => update.shapes.filter((shape) => typeof shape !== 'number').length)
const assembled = (sent) => sent.reduce((scene, { update }) => updatedScene(scene, update), null)

test('parts are sent as they are meshed, each once, and add up to the scene', async () => {
  const scenes = new SceneCache()
  const sent = await mesh(scenes, {})
  expect(newShapes(sent).slice(0, 3)).toEqual([1, 1, 1])
  expect(newShapes(sent).reduce((a, b) => a + b)).toBe(4)
  expect(sent.filter(({ update }) => !update.partial)).toEqual([sent.at(-1)])
  expect(assembled(sent)).toEqual(scenes.drawn.scene)
})

test('batches that were dropped with a cancelled job are not built on', async () => {
  const scenes = new SceneCache()
  const [received] = await mesh(scenes, {}, 2)
  const rest = await mesh(scenes, { held: received.edition, inBatches: false })
  expect(rest).toHaveLength(1)
  expect(assembled([received, ...rest])).toEqual(scenes.drawn.scene)
})
