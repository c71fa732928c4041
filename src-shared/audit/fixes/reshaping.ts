import { getOrAdd } from '../../common/get-or-add'
import { formatCount, shortNumber } from '../../common/wording'
import { measureScene, modelOf, type Measures } from '../../geometry/mesh/measure'
import type { Scene } from '../../protocol/scene'

const FIGURES = [
  ['volume', 'volume', 'mm³'],
  ['area', 'area', 'mm²'],
  ['curveLength', 'length of its curves', 'mm'],
] as const

/** Meshes are kept in single precision. */
const SAME = 1e-5

const measured = new WeakMap<Scene, Measures>()

/** The first way in which the parts of two scenes differ, as a clause. Colours and annotations are left aside. */
export function reshapingOf(was: Scene, is: Scene): string | undefined {
  const [before, after] = [was, is].map((scene) => getOrAdd(measured, scene, () => measureScene(scene)))
  for (const [figure, name, unit] of FIGURES) {
    if (differ(before[figure], after[figure]))
      return `the ${name} goes from ${shortNumber(before[figure])} to ${shortNumber(after[figure])} ${unit}`
  }
  const [old, now] = [was, is].map((scene) => modelOf(scene).occurrences)
  if (old.length !== now.length)
    return `the number of shapes goes from ${formatCount(old.length)} to ${formatCount(now.length)}`
  // The order of the occurrences may change.
  const [from, to] = [old, now].map((all) => Float64Array.from(all.flatMap(({ matrix }) => matrix)).sort())
  return from.some((entry, at) => differ(entry, to[at])) ? 'a part moves' : undefined
}

const differ = (a: number, b: number): boolean => Math.abs(a - b) > SAME * Math.max(1, Math.abs(a), Math.abs(b))
