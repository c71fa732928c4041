import { watch } from 'vue'
import type { LazyRow } from './branch'
import { LazyTree, type RowSource } from './lazy-tree'

/** A tree that asks again whenever `dependsOn`, which is plain data, changes. */
export function useLazyTree<Row extends LazyRow>(source: RowSource<Row>, dependsOn: () => unknown): LazyTree<Row> {
  const tree = new LazyTree(source)
  watch(
    () => JSON.stringify(dependsOn()),
    () => tree.refresh(),
  )
  return tree
}
