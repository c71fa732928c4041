import { expect, test } from 'vitest'
import { BrepDrawing } from '../../support/brep'
import { exchangeText } from '../../support/exchange'
import { idOf } from '../../support/geometry'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()

test('a selection is answered while the parts are being measured, which shows its progress', async () => {
  const { api, open, put, until } = start()
  const d = new BrepDrawing()
  const balls = Array.from({ length: 80 }, () =>
    d.product([d.solid(d.face(d.surface('spherical_surface', 3), [[0, 0, 3]]))]),
  )
  const { id: documentId } = await open(put('balls.stp', exchangeText(d.records.join('\n'))))
  let isMeasured = false
  const totals = api.getPartsTotals({ documentId }).finally(() => (isMeasured = true))
  await until(documentId, ({ measuring }) => measuring !== undefined)

  const selected = { documentId, instance: idOf(balls[79].definition) }
  expect((await api.findInScene(selected)).occurrences).toHaveLength(1)
  expect((await api.getPartSheet(selected)).volume).toBeCloseTo(36 * Math.PI)
  expect(isMeasured).toBe(false)
  expect((await totals).volume / 80).toBeCloseTo(36 * Math.PI)
  await until(documentId, ({ measuring }) => measuring === undefined)
})
