import type { Span } from '../../common/finding'
import { listed } from '../../common/wording'
import { parseExpression } from '../../express/parse/parse'
import { resolveExpression } from '../../express/resolve/expressions'
import { algorithmScope, Scope } from '../../express/resolve/scope'
import type { Algorithm } from '../../express/schema'
import { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import type { Expression, Variable } from '../../express/syntax'
import { Aggregate } from '../../rules/aggregate'
import type { Environment } from '../../rules/explain/environment'
import { showValue } from '../../rules/format-value'
import type { Machine } from '../../rules/machine'
import { Instance } from '../../rules/population/instance'
import { EnumItem, plain, stringOf, Typed, type Value } from '../../rules/values'

const MAX_RELATED = 20

/** `{value}`, `{any choices}` or `{value else words for when it is unset}`. */
interface Quote {
  expression: Expression
  source: Source
  isChoice: boolean
  ifUnset: string
}

export type Template = (string | Quote)[]

/** The message of a clause, which is the remark below it. */
export function templateAfter(clause: Span, rule: Algorithm, variable?: Variable): Template {
  const { schema } = rule
  const remark = schema.source.tree.remarks.find(({ start }) => start >= clause.end) as Span
  const text = schema.source.textOf(remark).slice(2, -2).replace(/\s+/g, ' ').trim()
  return text.split(/[{}]/).map((piece, at) => {
    if (at % 2 === 0) return piece
    const [quoted, ifUnset = 'unset'] = piece.replace(/^any /, '').split(' else ')
    const source = new Source(schema.source.file, quoted)
    const expression = parseExpression(source)
    const scope = algorithmScope(rule, Scope.of(schema, source))
    resolveExpression(expression, scope.with(variable ? [variable] : []))
    return { expression, source, isChoice: piece.startsWith('any '), ifUnset }
  })
}

/** The message, and the ids of the instances that it names beside its subject. */
export function filledIn(template: Template, env: Environment): { message: string; related?: number[] } {
  const named = new Set<number>()
  const pieces = template.map((piece) => {
    if (typeof piece === 'string') return piece
    const value = env.valueOf(piece.expression)
    if (value === null) return piece.ifUnset
    const bare = plain(value)
    const values: Value[] = bare instanceof Aggregate ? bare.toArray() : [value]
    for (const each of values) if (each instanceof Instance && each !== env.topic.subject) named.add(each.id)
    const words = values.flatMap((each) => inWords(each, env.machine) ?? [])
    return piece.isChoice ? listed(words, 'or', Infinity) : listed(words, 'and', 3)
  })
  return { message: pieces.join(''), ...(named.size > 0 && { related: [...named].slice(0, MAX_RELATED) }) }
}

/** Null for the name of an entity that only other editions have. */
function inWords(value: Value, machine: Machine): string | null {
  const bare = plain(value)
  if (bare instanceof EnumItem) return bare.name.toUpperCase()
  if (bare instanceof Instance) {
    const slot = bare.combination.slotNamed('name')
    const name = slot && stringOf(machine.read(bare, slot))
    return `#${bare.id} (${bare.combination.name}${name ? ` ${showValue(name)}` : ''})`
  }
  if (typeof value === 'string' && value.startsWith(`${machine.schema.name.toUpperCase()}.`)) {
    const entity = machine.typeNames.find(value)
    return entity ? spellingOf(entity) : null
  }
  const type = value instanceof Typed && typeof bare !== 'string' && value.type
  return type ? `${spellingOf(type)}(${showValue(value)})` : showValue(value)
}
