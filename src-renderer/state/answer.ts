import { messageOf } from '@shared/common/user-error'
import { shallowReactive, watch } from 'vue'

export interface Answer<Value> {
  /** The latest answer. It stays while the next is on its way, so that views do not flicker. */
  value: Value | null
  error: string | null
}

/**
 * Keeps the answer to a question up to date. `question` gives plain data, or null when there is nothing to ask.
 * One request is out at a time: a burst of changes costs the engine two requests, and answers cannot cross.
 */
export function useAnswer<Question, Value>(
  question: () => Question | null,
  ask: (question: Question) => Promise<Value | null>,
): Readonly<Answer<Value>> {
  const answer = shallowReactive<Answer<Value>>({ value: null, error: null })
  let changes = 0
  let asking = false

  async function answerTo(asked: Question | null): Promise<Answer<Value>> {
    try {
      return { value: asked === null ? null : await ask(asked), error: null }
    } catch (error) {
      return { value: null, error: messageOf(error) }
    }
  }

  async function update(): Promise<void> {
    changes++
    if (asking) return
    asking = true
    for (let seen = 0; seen !== changes;) {
      seen = changes
      Object.assign(answer, await answerTo(question()))
    }
    asking = false
  }

  watch(() => JSON.stringify(question()), update, { immediate: true })
  return answer
}
