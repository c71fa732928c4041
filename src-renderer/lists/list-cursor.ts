import { ref, watch, type Ref } from 'vue'
import { rowAfterKey } from './scrolling'

const ROWS_IN_A_PAGE = 10

/** A cursor in a list that is steered from a text field, where Home and End belong to the text. */
export function useListCursor(
  count: () => number,
  scrollTo: (row: number) => unknown,
): { cursor: Ref<number>; steer: (event: KeyboardEvent) => boolean } {
  const cursor = ref(0)
  watch(cursor, (row) => scrollTo(Math.max(0, row)))

  function steer(event: KeyboardEvent): boolean {
    if (event.key === 'Home' || event.key === 'End' || event.altKey) return false
    const row = rowAfterKey(event.key, cursor.value, count(), ROWS_IN_A_PAGE)
    if (row === null) return false
    event.preventDefault()
    cursor.value = row
    return true
  }

  return { cursor, steer }
}
