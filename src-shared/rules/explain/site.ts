import type { Span } from '../../common/finding'
import { kept } from '../../common/kept'
import type { Expression, Variable } from '../../express/syntax'
import { compile } from '../compile/expressions'
import type { Code, Frame, Unit } from '../compile/unit'
import type { Instance } from '../model/instance'
import type { Value } from '../values'

/** Something in the file that a message speaks of: an attribute, or with none an instance given to a function. */
export interface Mention {
  instance: Instance
  attribute: string | null
  isMissing: boolean
}

/** The instance that a finding is about, whose attributes go by their bare names, and what has been said so far. */
export interface Topic {
  subject: Instance | null
  mentions: Mention[]
}

export function topicOf(subject: Instance | null): Topic {
  return { subject, mentions: [] }
}

const codeByUnit = new WeakMap<Unit, Map<Expression, Code>>()

/**
 * A moment in the evaluation of a rule. Expressions change nothing and values are never changed, so any part of a
 * rule can be evaluated again there, and that is all that explaining needs.
 */
export class Site {
  constructor(
    readonly unit: Unit,
    private readonly frame: Frame,
    readonly topic: Topic,
    /** What to call SELF, in the rule of a defined type. */
    readonly selfName: string | null = null,
  ) {}

  valueOf(expression: Expression): Value {
    const codes = kept(codeByUnit, this.unit, () => new Map<Expression, Code>())
    return kept(codes, expression, () => compile(expression, this.unit))(this.frame)
  }

  with(variable: Variable, value: Value): Site {
    const frame = this.frame.slice()
    frame[this.unit.declare(variable)] = value
    return new Site(this.unit, frame, this.topic, this.selfName)
  }

  textOf(span: Span, most = 70): string {
    return this.unit.source.excerpt(span, most)
  }
}
