import { getHeapStatistics } from 'node:v8'

const BIG_FILE_BYTES = 32_000_000
/** What a thread's heap must have for each byte of the file, for validation to start by itself. */
const HEAP_BYTES_PER_VALIDATED_BYTE = 16

/** The sizes, in bytes, at which a data file is treated differently. STEPBENCH_BIG_FILE_BYTES scales them all. */
export function bigFileSizes(): Record<'big' | 'window' | 'drawnUnasked' | 'validatedUnasked', number> {
  const chosen = Number(process.env.STEPBENCH_BIG_FILE_BYTES)
  const big = chosen > 0 ? chosen : BIG_FILE_BYTES
  return {
    big,
    window: Math.ceil(big / 16),
    drawnUnasked: 2 * big,
    validatedUnasked: Math.min(8 * big, getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_VALIDATED_BYTE),
  }
}
