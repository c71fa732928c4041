import type { FixInput } from '../../../protocol/fixes'
import type { Splice } from '../splices'

export interface SchemaFix {
  /** Identifies the same fix across similar findings. */
  key: string
  title: string
  /** Set when applying it once clears the similar findings too. */
  once?: boolean
  input?: FixInput & { initial: string }
  /** In the order of the text. `answer` is that to `input`. */
  splices(answer: string): Splice[]
}

export function plainFix(title: string, ...splices: Splice[]): SchemaFix {
  return { key: title, title, splices: () => splices }
}
