import { itemMeanings } from '../express/meanings'
import { remarksOn } from '../../express/remarks'
import type { Declared, DefinedType, Entity } from '../../express/schema'
import { enumerationItems, rootType, selectMembers, typeChain } from '../../express/types'
import type { DeclarationPage } from '../../protocol/schema-browser'
import { linkedCode } from './linked-code'
import { byName, linkLists, linkTo } from '../../browse/declaration-links'
import { pageAttributes } from './page-attributes'
import { ownRules, rulesOver } from './page-rules'
import { referrersOf } from './referrers'
import type { SchemaIndex } from './schema-index'
import { constrainedBy } from './usage'

export function declarationPage(index: SchemaIndex, declared: Declared): DeclarationPage {
  const { schema, syntax, kind } = declared
  const { source } = schema
  const isCalled = kind === 'function' || kind === 'procedure'
  const calls = index.namedBy(declared).filter((each) => each.kind === 'function' || each.kind === 'procedure')
  return {
    ...linkTo(declared),
    description: kind.replace('_', ' '),
    schema: schema.name && source.textOf(schema.syntax.name),
    remarks: remarksOn(source, syntax, [schema.name, declared.name]),
    place: { path: source === index.document ? null : source.file, range: source.rangeOf(syntax.name) },
    source: linkedCode(index, source, syntax),
    relatives: linkLists({ For: constrainedBy(declared) }),
    items: [],
    attributes: [],
    rules: [],
    globalRules: [],
    referrers: [],
    uses: linkLists({ Calls: byName(calls), [isCalled ? 'Called by' : 'Named in']: index.naming(declared) }),
    recordNames: null,
    ...(declared.kind === 'entity' && entityParts(index, declared)),
    ...(declared.kind === 'type' && typeParts(index, declared)),
  }
}

function entityParts(index: SchemaIndex, entity: Entity): Partial<DeclarationPage> {
  const nearestFirst = new Set([entity])
  for (const member of nearestFirst) for (const supertype of member.supertypes) nearestFirst.add(supertype)
  const family = [...nearestFirst]
  return {
    description: entity.abstract ? 'abstract entity' : 'entity',
    relatives: linkLists({
      Supertypes: entity.supertypes,
      'Above those': family.slice(1).filter((each) => !entity.supertypes.includes(each)),
      Subtypes: byName(entity.subtypes),
    }),
    attributes: pageAttributes(index, entity),
    rules: family.flatMap((owner) => ownRules(index, owner)),
    globalRules: rulesOver(index, family),
    referrers: referrersOf(index, family),
  }
}

function typeParts(index: SchemaIndex, type: DefinedType): Partial<DeclarationPage> {
  const { underlying } = rootType(type).syntax
  const isListed = underlying.kind === 'select' || underlying.kind === 'enumeration'
  const base = isListed ? underlying.basedOn?.target : null
  const chain = typeChain(type)
  return {
    description: isListed ? `${underlying.extensible ? 'extensible ' : ''}${underlying.kind} type` : 'defined type',
    relatives: linkLists({
      'Defined as': chain.slice(1),
      'Based on': base ? [base] : [],
      'Extended by': byName(type.extensions),
      Members: byName(selectMembers(type)),
    }),
    items: enumerationItems(type).flatMap((item) =>
      itemMeanings(item, [type])
        .slice(0, 1)
        .map(({ source, name }) => ({
          name: source.textOf(name),
          remarks: remarksOn(source, name, [type.schema.name, type.name, item]),
        })),
    ),
    rules: chain.flatMap((owner) => ownRules(index, owner)),
    referrers: referrersOf(index, [type]),
  }
}
