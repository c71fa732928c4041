// Hashes are whole numbers of 53 bits, so that a Map can take them as they are and a Float64Array can hold them.

const HALF = 2 ** 32

function scrambled(word: number): number {
  // The finaliser of MurmurHash3.
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
  return twice ^ (twice >>> 16)
}

/** Depends on the order of its operands. */
export function mixed(first: number, second: number): number {
  const low = scrambled(Math.imul(first | 0, 0x9e3779b1) + (second | 0) + scrambled((first / HALF) | 0))
  const high = scrambled(
    low ^ Math.imul((first / HALF) | 0, 0x27d4eb2f) ^ scrambled(((second / HALF) | 0) + (first | 0) + 1),
  )
  return (high >>> 11) * HALF + (low >>> 0)
}

/** Does not depend on the order in which hashes are added. */
export function summed(sum: number, hash: number): number {
  return ((((sum / HALF) | 0) + ((hash / HALF) | 0)) & 0x1fffff) * HALF + (((sum | 0) + (hash | 0)) >>> 0)
}

export function hashOfText(text: string): number {
  let [low, high] = [0x811c9dc5, text.length]
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    low = Math.imul(low ^ code, 0x01000193)
    high = Math.imul(high ^ code, 0x5bd1e995) ^ (high >>> 15)
  }
  return mixed(low >>> 0, high >>> 0)
}
