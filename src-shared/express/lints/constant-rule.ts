import type { Lint } from './lint'
import { outcomeOf } from './outcomes'

/** A WHERE rule whose outcome does not depend on the data. */
export const constantRule: Lint = {
  code: 'constant-rule',
  body({ declared }, setting) {
    if (!('where' in declared.syntax)) return
    const self = declared.kind === 'entity' ? declared : null
    for (const { label, condition } of declared.syntax.where) {
      const outcome = outcomeOf(condition, { ...setting, self })
      if (!outcome) continue
      const rule = label ? setting.schema.source.textOf(label) : 'This rule'
      setting.warn(label ?? condition, `${rule} can never ${outcome.value ? 'fail' : 'hold'}: ${outcome.reason}.`)
    }
  },
}
