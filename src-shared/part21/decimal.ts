// A mantissa below 2^53 scaled by one of these is rounded once, so the result is exact (Clinger, 1990).
const EXACT_POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`))
/** Splits a double into two halves whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1
/** Relative to a correction, far more than its own error. */
const MARGIN = 1e-9

/** The mantissa times a power of ten. Undefined where only parsing the text rounds it rightly. */
export function exactDecimal(mantissa: number, power: number, isNegative: boolean): number | undefined {
  if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(power) >= EXACT_POWERS_OF_TEN.length) return undefined
  const size = power < 0 ? mantissa / EXACT_POWERS_OF_TEN[-power] : mantissa * EXACT_POWERS_OF_TEN[power]
  return isNegative ? 0 - size : size
}

/**
 * The same for the 17 digits that many exporters write, as `head` and then the `places` digits of `tail`. It divides in
 * twice the precision, and gives up where that leaves the rounding in doubt.
 */
export function longDecimal(head: number, tail: number, places: number, power: number): number | undefined {
  if (power > 0 || -power >= EXACT_POWERS_OF_TEN.length || places > 4) return undefined
  const [shift, divisor] = [EXACT_POWERS_OF_TEN[places], EXACT_POWERS_OF_TEN[-power]]
  const high = head * shift
  const quotient = high / divisor
  const remainder = high - quotient * divisor - errorOfProduct(quotient, divisor) + (errorOfProduct(head, shift) + tail)
  const correction = remainder / divisor
  const result = quotient + correction * (1 - MARGIN)
  return result === quotient + correction * (1 + MARGIN) ? result : undefined
}

/** What rounding takes from `a * b`. */
function errorOfProduct(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a)
  const bHigh = SPLITTER * b - (SPLITTER * b - b)
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh)
}
