import { watch } from 'vue'

/** Resolves when a condition on reactive state holds. */
export async function until(holds: () => boolean): Promise<void> {
  if (!holds()) await new Promise((resolve) => watch(holds, resolve, { once: true }))
}
