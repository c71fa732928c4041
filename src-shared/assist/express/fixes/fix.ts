import type { FixInput } from '../../../protocol/fixes'
import type { Splice } from '../splices'

export interface SchemaFix {
  /** The same for the like fixes of like findings. */
  key: string
  title: string
  /** Made once, it clears the like findings too. */
  once?: boolean
  input?: FixInput & { initial: string }
  /** In the order of the text. `answer` is that to `input`. */
  splices(answer: string): Splice[]
}

export function plainFix(title: string, ...splices: Splice[]): SchemaFix {
  return { key: title, title, splices: () => splices }
}
