import { remarksOn } from '../../express/remarks'
import type { DefinedType, Entity } from '../../express/schema'
import type { UniqueRule, WhereRule } from '../../express/syntax'
import type { GlobalRule, PageRule } from '../../protocol/schema-browser'
import { abridged, linkedCode } from './linked-code'
import { linkTo } from '../../browse/declaration-links'
import type { SchemaIndex } from './schema-index'
import { constrainedBy } from './usage'

export function ownRules(index: SchemaIndex, owner: Entity | DefinedType): PageRule[] {
  const { source, name: schema } = owner.schema
  const shown = (kind: PageRule['kind'], rule: WhereRule | UniqueRule): PageRule => {
    const { label } = rule
    const text = linkedCode(index, source, 'condition' in rule ? rule.condition : attributesSpan(source.text, rule))
    return {
      kind,
      label: label ? source.textOf(label) : '',
      owner: linkTo(owner),
      text: abridged(text, schema),
      remarks: remarksOn(source, rule, label ? [schema, owner.name, label.name] : []),
    }
  }
  const unique = owner.kind === 'entity' ? owner.syntax.unique : []
  return [...owner.syntax.where.map((rule) => shown('WHERE', rule)), ...unique.map((rule) => shown('UNIQUE', rule))]
}

/** The first attribute may start with `SELF\`, which the syntax tree gives no place. */
function attributesSpan(text: string, { label, start, end, attributes }: UniqueRule): { start: number; end: number } {
  const colon = label && /^\s*:\s*/.exec(text.slice(label.end, end))
  return { start: colon ? label.end + colon[0].length : start, end: attributes.at(-1)?.end ?? end }
}

/** The global rules and subtype constraints over some entities, in the order of those. */
export function rulesOver(index: SchemaIndex, entities: readonly Entity[]): GlobalRule[] {
  const rules = new Set(index.all.filter((declared) => constrainedBy(declared).length > 0))
  return entities.flatMap((entity) =>
    [...rules]
      .filter((rule) => constrainedBy(rule).includes(entity) && rules.delete(rule))
      .map((rule) => ({
        rule: linkTo(rule),
        over: linkTo(entity),
        text: abridged(linkedCode(index, rule.schema.source, rule.syntax), rule.schema.name),
      })),
  )
}
