import { layOut } from '@renderer/graph/layout'
import { explore } from '@renderer/graph/neighbourhood'
import { expect, test } from 'vitest'

const label = (id) => ({ id, type: 'node', name: '' })

function around(root, open, references) {
  return explore(label(root), open, async (instance, direction, limit) => {
    const [near, far] = direction === 'uses' ? [0, 1] : [1, 0]
    const links = references.filter((pair) => pair[near] === instance)
    const items = links.slice(0, limit).map((pair) => ({ instance: label(pair[far]), attribute: 'related_thing' }))
    return { total: links.length, items }
  })
}

test('only open sides are followed, and what is left out is counted', async () => {
  const { nodes } = await around(1, { '1:uses': 2 }, [
    [1, 2],
    [1, 3],
    [1, 4],
    [2, 5],
    [9, 1],
  ])
  expect(nodes).toMatchObject([
    { key: '1', counts: { uses: 3, usedBy: 1 } },
    { more: 1, of: 1, direction: 'uses' },
    { key: '2', counts: { uses: 1, usedBy: 1 } },
    { key: '3' },
  ])
})

test('a cycle and a reference to itself are drawn once each', async () => {
  const open = { '1:uses': 8, '1:usedBy': 8, '2:uses': 8 }
  const { nodes, edges } = layOut(
    await around(1, open, [
      [1, 2],
      [2, 1],
      [1, 1],
    ]),
  )
  expect(nodes).toHaveLength(2)
  expect(edges.map(({ from, to }) => from + to).sort()).toEqual(['11', '12', '21'])
  for (const { path, label } of edges) {
    expect(path).toMatch(/^M[\d.,C -]+$/)
    expect(label).toEqual(['related_', 'thing'])
  }
})
