import { LazyTree, slicePage } from '@renderer/lists/lazy-tree'
import { ROW_HEIGHT, scrollGeometry } from '@renderer/lists/scrolling'
import { expect, test } from 'vitest'

const keysOf = (tree) => Array.from({ length: tree.lineCount }, (_, line) => tree.lineAt(line).row?.key)

/** A tree over `children`, which a test may change. The roots are under `root`. */
async function treeOf(children) {
  const rowsUnder = (key) => (children[key] ?? []).map((key) => ({ key, childCount: children[key]?.length ?? 0 }))
  const tree = new LazyTree(async (parent, page) => slicePage(rowsUnder(parent ?? 'root'), page))
  await tree.show(0, 20)
  return tree
}

test('a row of five million children loads only the pages in view', async () => {
  const offsets = []
  const tree = new LazyTree(async (parent, { offset, limit }) => {
    if (parent === null) return { total: 1, items: [{ key: 'all', childCount: 5_000_000 }] }
    offsets.push(offset)
    return {
      total: 5_000_000,
      items: Array.from({ length: limit }, (_, at) => ({ key: `${offset + at}`, childCount: 0 })),
    }
  })
  await tree.load()
  tree.toggle(0)
  await tree.show(4_999_971, 5_000_001)
  expect(tree.lineCount).toBe(5_000_001)
  expect(tree.lineAt(5_000_000).row.key).toBe('4999999')
  expect(offsets).toEqual([0, 4_999_800])
})

test('the last of five million rows can be scrolled to, within a browser’s cap on height', () => {
  const { height, scale } = scrollGeometry(5_000_000, 800)
  expect(height).toBeLessThan(33_554_432 / 4)
  expect((height - 800) * scale + 800).toBeCloseTo(5_000_000 * ROW_HEIGHT)
})

test('an expanded row stays expanded when an edit moves it', async () => {
  const children = { root: ['a', 'b'], b: ['b1'] }
  const tree = await treeOf(children)
  tree.toggle(1)
  children.root = ['new', 'a', 'b']
  await tree.refresh()
  expect(keysOf(tree)).toEqual(['new', 'a', 'b', 'b1'])
})

test('a cycle of references opens one step at a time', async () => {
  const tree = await treeOf({ root: ['a'], a: ['b'], b: ['a'] })
  await tree.reveal(['a', 'b', 'a'].map((key) => ({ key, index: 0, childCount: 1 })))
  expect(keysOf(tree)).toEqual(['a', 'b', 'a'])
  expect([tree.cursor, tree.parentLine(2)]).toEqual([2, 1])
})

test('a tree opens down to its first fork', async () => {
  const tree = await treeOf({ root: ['plant'], plant: ['unit'], unit: ['x', 'y'], x: ['x1'] })
  await tree.expandOnlyChildren()
  expect(keysOf(tree)).toEqual(['plant', 'unit', 'x', 'y'])
})

test('a failure is kept until a refresh succeeds', async () => {
  let broken = true
  const tree = new LazyTree(async () => {
    if (broken) throw new Error('The worker stopped.')
    return { total: 1, items: [{ key: 'a', childCount: 0 }] }
  })
  await tree.load()
  expect(tree.error).toBe('The worker stopped.')
  broken = false
  await tree.refresh()
  expect([tree.error, keysOf(tree)]).toEqual([null, ['a']])
})
