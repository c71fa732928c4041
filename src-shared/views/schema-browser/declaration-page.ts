import { getOrAdd } from '../../common/get-or-add'
import { originalOf } from '../../express/entities'
import { remarksOn } from '../../express/remarks'
import type { Attribute, Declared, DefinedType, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { UnderlyingType, UniqueRule, WhereRule } from '../../express/syntax'
import { enumerationItems, rootType, selectMembers, typeChain } from '../../express/types'
import type {
  DeclarationPage,
  GlobalRule,
  LinkedCode,
  PageAttribute,
  PageRule,
  Referrers,
} from '../../protocol/schema-browser'
import { Combination } from '../../rules/population/combination'
import { byName, linkLists, linkTo } from '../browse/declaration-links'
import { itemMeanings } from '../express-editor/meanings'
import { abridged, linkedCode, onOneLine } from './linked-code'
import { constrainedBy, type SchemaIndex } from './schema-index'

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

/** Those that a record writes, in its order, and then the derived and inverse ones. */
function pageAttributes(index: SchemaIndex, entity: Entity): PageAttribute[] {
  const { slots, writtenCount } = new Combination([entity], [])
  const declarations = entity.lineage.flatMap(({ attributes }) => attributes)
  const typeOf = ({ owner, syntax }: Attribute): LinkedCode =>
    onOneLine(linkedCode(index, owner.schema.source, syntax.type))

  return slots.map(({ original, attribute, role, index: at, isOptional }) => {
    const redeclarations = declarations.filter((each) => each !== original && originalOf(each) === original)
    return {
      role,
      position: at < writtenCount ? at + 1 : null,
      name: spellingOf(attribute),
      optional: isOptional,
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

function ownRules(index: SchemaIndex, owner: Entity | DefinedType): PageRule[] {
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
function rulesOver(index: SchemaIndex, entities: readonly Entity[]): GlobalRule[] {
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

/** For each target, the explicit attributes that can hold it: directly, or through any SELECTs and aggregates. */
function referrersOf(index: SchemaIndex, targets: readonly (Entity | DefinedType)[]): Referrers[] {
  const holders = holdersIn(index)
  const explicit = index.all
    .flatMap((declared) => (declared.kind === 'entity' ? declared.attributes : []))
    .filter(({ role }) => role === 'explicit')
  const groups = targets.map((target) => {
    const holding = new Set<Declared>([target])
    for (const held of holding) for (const holder of holders.get(held) ?? []) holding.add(holder)
    const attributes = explicit.flatMap((attribute) => {
      const named = namedIn(attribute.syntax.type)
      if (!named || !holding.has(named)) return []
      const through = named === target ? null : linkTo(named)
      return { entity: linkTo(attribute.owner), name: spellingOf(attribute), through }
    })
    attributes.sort((a, b) => Number(a.through !== null) - Number(b.through !== null))
    return { target: linkTo(target), attributes }
  })
  return groups.filter(({ attributes }) => attributes.length > 0)
}

/** The types that list each declaration, rename it, or are aggregates of it. */
function holdersIn(index: SchemaIndex): Map<Declared, DefinedType[]> {
  const holders = new Map<Declared, DefinedType[]>()
  for (const type of index.all) {
    if (type.kind !== 'type') continue
    const named = namedIn(type.syntax.underlying)
    for (const held of named ? [named] : selectMembers(type))
      getOrAdd(holders, held, (): DefinedType[] => []).push(type)
  }
  return holders
}

function namedIn(type: UnderlyingType): Entity | DefinedType | null {
  if (type.kind === 'aggregate') return namedIn(type.element)
  return type.kind === 'named' ? type.target : null
}
