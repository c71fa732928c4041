import { kept } from '../../common/kept'
import type { Algorithm, DefinedType, Entity } from '../../express/schema'
import type { WhereRule } from '../../express/syntax'
import { ruleName } from './fault'

/** A domain rule, with the declaration that it belongs to. */
export interface Rule {
  /** `declaration.label`. */
  name: string
  owner: Entity | DefinedType | Algorithm
  syntax: WhereRule
}

const rulesByOwner = new WeakMap<Rule['owner'], Rule[]>()

export function rulesOf(owner: Rule['owner']): Rule[] {
  return kept(rulesByOwner, owner, () =>
    owner.syntax.where.map((syntax, position) => ({
      name: ruleName(owner.name, syntax.label, position),
      owner,
      syntax,
    })),
  )
}
