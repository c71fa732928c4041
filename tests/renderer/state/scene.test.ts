import { useScene } from '@renderer/state/scene'
import { sceneUpdate } from '@shared/protocol/scene-update'
import { expect, test, vi } from 'vitest'
import { ref } from 'vue'
import { drawn } from '../../support/geometry'

test('the window asks for what it lacks, and keeps the shapes that it has', async () => {
  const scenes = [1, 2].map((radius) => drawn((d) => [d.block(), d.item('sphere', radius, d.point([0, 0, 0]))]).scene)
  scenes[1].shapes[0] = scenes[0].shapes[0]
  const revision = ref(0)
  const getSceneUpdate = ({ held }) => {
    const update = sceneUpdate(scenes[held] ?? null, scenes[revision.value])
    return Promise.resolve({ edition: String(revision.value), update: structuredClone(update) })
  }
  const answer = useScene({ api: { getSceneUpdate }, id: 1 }, () => revision.value)
  const first = await vi.waitUntil(() => answer.value)
  revision.value++
  await vi.waitUntil(() => answer.value !== first)
  expect(answer.value).toEqual(scenes[1])
  expect(answer.value.shapes[0]).toBe(first.shapes[0])
})
