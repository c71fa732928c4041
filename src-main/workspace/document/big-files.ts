import { getHeapStatistics } from 'node:v8'
import { isHeapShared, SHARED_HEAP_BYTES } from '../../workers/memory'

const BIG_FILE_BYTES = 32_000_000
/** What the heap must have for each byte of the file, for validation to start by itself: twice what the checks take. */
const HEAP_BYTES_PER_VALIDATED_BYTE = 8
/** The rest of a shared heap is for browsing, drawing and explaining. */
const SHARED_HEAP_FOR_VALIDATION = SHARED_HEAP_BYTES / 2

interface OpenFile {
  /** Zero once it is closed. */
  readonly byteLength: number
}

/** The files whose validators live in the shared heap. */
const validated = new Set<OpenFile>()

/** The sizes, in bytes, at which a data file is treated differently. STEPBENCH_BIG_FILE_BYTES scales them all. */
export function bigFileSizes(): Record<'big' | 'window' | 'maxAutoDraw' | 'maxAutoValidate', number> {
  const chosen = Number(process.env.STEPBENCH_BIG_FILE_BYTES)
  const big = chosen > 0 ? chosen : BIG_FILE_BYTES
  const heap = isHeapShared() ? SHARED_HEAP_FOR_VALIDATION : getHeapStatistics().heap_size_limit
  return {
    big,
    window: Math.ceil(big / 16),
    maxAutoDraw: 2 * big,
    maxAutoValidate: Math.min(16 * big, heap / HEAP_BYTES_PER_VALIDATED_BYTE),
  }
}

/** Whether to validate a file now. In a shared heap, a big one must fit beside those that already are. */
export function admitToValidation(file: OpenFile, isAsked: boolean): boolean {
  const { big, maxAutoValidate } = bigFileSizes()
  let together = file.byteLength
  for (const other of validated) {
    if (other.byteLength === 0) validated.delete(other)
    else if (other !== file && !validated.has(file) && file.byteLength > big) together += other.byteLength
  }
  const isAdmitted = isAsked || together <= maxAutoValidate
  if (isAdmitted && isHeapShared()) validated.add(file)
  return isAdmitted
}
