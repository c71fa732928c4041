/** The most that each of some lists may keep if together they are to keep no more than `budget`. It is at least 1. */
export function fairShare(sizes: readonly number[], budget: number): number {
  let left = budget
  for (const [at, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (sizes.length - at))
    if (size > share) return Math.max(1, share)
    left -= size
  }
  return Infinity
}
