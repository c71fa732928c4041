import type { ByteEdit } from '../part21/rescan'

/** A stretch of the text between two rounds, and how much longer it was made by the first, and is by the second. */
interface Stretch {
  start: number
  end: number
  grown: number
  growth: number
}

const growthOf = ({ start, end, bytes }: ByteEdit): number => bytes.length - (end - start)

/** The edits that turn a text into `result` in one step, as `first` and then `second` did in two. */
export function composedEdits(first: readonly ByteEdit[], second: readonly ByteEdit[], result: Uint8Array): ByteEdit[] {
  let shift = 0
  const stretches = first.map((edit): Stretch => {
    const start = edit.start + shift
    shift += growthOf(edit)
    return { start, end: start + edit.bytes.length, grown: growthOf(edit), growth: 0 }
  })
  for (const edit of second) stretches.push({ start: edit.start, end: edit.end, grown: 0, growth: growthOf(edit) })

  let [grownSoFar, growthSoFar] = [0, 0]
  return joined(stretches).map(({ start, end, grown, growth }) => {
    const [from, resultFrom] = [start - grownSoFar, start + growthSoFar]
    grownSoFar += grown
    growthSoFar += growth
    return { start: from, end: end - grownSoFar, bytes: result.slice(resultFrom, end + growthSoFar) }
  })
}

function joined(stretches: Stretch[]): Stretch[] {
  const apart: Stretch[] = []
  for (const next of stretches.sort((a, b) => a.start - b.start)) {
    const last = apart.at(-1)
    if (!last || next.start > last.end) apart.push(next)
    else {
      last.end = Math.max(last.end, next.end)
      last.grown += next.grown
      last.growth += next.growth
    }
  }
  return apart
}
