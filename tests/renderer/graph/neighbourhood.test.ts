import { layOut, ROW_HEIGHT } from '@renderer/graph/layout'
import { explore } from '@renderer/graph/neighbourhood'
import fc from 'fast-check'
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
  const { nodes, edges } = await layOut(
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
    expect(label.join('')).toBe('related_thing')
  }
})

test('neighbours stand in the order of the inspector, above the count of the rest', async () => {
  const uses = [7, 3, 9, 2, 5].map((id) => ({ instance: label(id), attribute: 'items' }))
  const usedBy = Object.entries({ 20: 'b', 21: 'a', 22: 'b' }).map(([id, attribute]) => ({
    instance: label(Number(id)),
    attribute,
  }))
  const found = await explore(label(1), { '1:uses': 4, '1:usedBy': 4 }, async (instance, direction, limit) => {
    const links = instance === 1 ? { uses, usedBy }[direction] : []
    return { total: links.length, items: links.slice(0, limit) }
  })
  const { nodes, width } = await layOut(found)
  const downwards = nodes.toSorted((a, b) => a.box.y - b.box.y)
  const side = (sign) => downwards.filter(({ box }) => sign * (box.x - nodes[0].box.x) > 1).map(({ node }) => node.key)
  expect(side(1)).toEqual(['7', '3', '9', '2', '1:uses'])
  expect(side(-1)).toEqual(['20', '22', '21'])
  // It can be read in the 400 pixels that the pane has in a window of 1280.
  expect(400 / width).toBeGreaterThan(0.75)
})

test('users stand left of what they use, and a long edge does not cross the boxes between', async () => {
  const open = { '1:uses': 8, '1:usedBy': 8, '2:uses': 8 }
  const references = [
    [1, 2],
    [1, 3],
    [2, 3],
    [8, 1],
    [9, 1],
  ]
  const { nodes, edges } = await layOut(await around(1, open, references))
  const box = Object.fromEntries(nodes.map(({ node, box }) => [node.key, box]))
  for (const [from, to] of references) expect(box[from].x).toBeLessThan(box[to].x)
  expect(box[8].x).toBe(box[9].x)
  expect(box[9].y - box[8].y).toBeCloseTo(ROW_HEIGHT)
  expect(box[1].y).toBeCloseTo((box[8].y + box[9].y) / 2)
  const long = edges.find(({ from, to }) => from === '1' && to === '3')
  const corners = long.path
    .split(/[MC]/)
    .slice(1)
    .map((curve) => curve.split(' ').at(-1).split(',').map(Number))
  const past = corners.findIndex(([x]) => x > box[2].x)
  for (const [, y] of corners.slice(past - 1, past + 1)) expect(Math.abs(y - box[2].y)).toBeGreaterThan(27)
})

test('no two boxes overlap or leave the drawing, whatever the references', async () => {
  const id = fc.integer({ min: 1, max: 12 })
  const ids = Array.from({ length: 12 }, (_, at) => at + 1)
  const open = Object.fromEntries(
    ids.flatMap((each) => [
      [`${each}:uses`, 3],
      [`${each}:usedBy`, 3],
    ]),
  )
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(id, id), { maxLength: 40, size: 'max' }), async (references) => {
      const { nodes, edges, width, height } = await layOut(await around(1, open, references))
      const boxes = nodes.map(({ box }) => box)
      const overlap = (a, b) => a !== b && a.x === b.x && Math.abs(a.y - b.y) < (a.height + b.height) / 2
      expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([])
      expect(boxes.every(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toBe(true)
      expect(edges.filter(({ path }) => path.includes('NaN'))).toEqual([])
    }),
    { seed: 1, numRuns: 12 },
  )
})
