import { originalOf } from '../../express/entities'
import { remarksOn } from '../../express/remarks'
import type { Attribute, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { LinkedCode, PageAttribute } from '../../protocol/schema-browser'
import { Shape } from '../../rules/model/shape'
import { abridged, linkedCode, onOneLine } from './linked-code'
import { linkTo } from '../../browse/declaration-links'
import type { SchemaIndex } from './schema-index'

/** Those that a record writes, in its order, and then the derived and inverse ones. */
export function pageAttributes(index: SchemaIndex, entity: Entity): PageAttribute[] {
  const { slots, writtenCount } = new Shape([entity], [])
  const declarations = entity.lineage.flatMap(({ attributes }) => attributes)
  const typeOf = ({ owner, syntax }: Attribute): LinkedCode =>
    onOneLine(linkedCode(index, owner.schema.source, syntax.type))

  return slots.map(({ original, attribute, role, index: at, declarations: narrowest }) => {
    const redeclarations = declarations.filter((each) => each !== original && originalOf(each) === original)
    return {
      role,
      position: at < writtenCount ? at + 1 : null,
      name: spellingOf(attribute),
      optional: narrowest.every(({ syntax }) => syntax.optional),
      type: typeOf(attribute),
      origin: { entity: linkTo(original.owner), name: spellingOf(original), type: typeOf(original) },
      redeclarations: redeclarations.map((each) => ({ how: changeMadeBy(each), entity: linkTo(each.owner) })),
      definition: definitionOf(index, attribute),
      remarks: remarksOf(attribute) || remarksOf(original),
    }
  })
}

function changeMadeBy({ role, name, redeclares }: Attribute): PageAttribute['redeclarations'][number]['how'] {
  if (role === 'derived' && redeclares?.role !== 'derived') return 'derived'
  return name === redeclares?.name ? 'redeclared' : 'renamed'
}

function definitionOf(index: SchemaIndex, { owner: { schema }, syntax }: Attribute): LinkedCode | null {
  const { derivation, inverts } = syntax
  const span = derivation ?? (inverts && { start: (inverts.group ?? inverts).start, end: inverts.end })
  return span && abridged(onOneLine(linkedCode(index, schema.source, span)), schema.name)
}

function remarksOf({ owner, name, syntax }: Attribute): string {
  return remarksOn(owner.schema.source, syntax, [owner.schema.name, owner.name, name])
}
