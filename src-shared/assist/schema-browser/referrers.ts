import { kept } from '../../common/kept'
import type { Declared, DefinedType, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { UnderlyingType } from '../../express/syntax'
import { selectMembers } from '../../express/types'
import type { Referrers } from '../../protocol/schema-browser'
import { linkTo } from '../../browse/declaration-links'
import type { SchemaIndex } from './schema-index'

/** For each target, the explicit attributes that can hold it: directly, or through any SELECTs and aggregates. */
export function referrersOf(index: SchemaIndex, targets: readonly (Entity | DefinedType)[]): Referrers[] {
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
    for (const held of named ? [named] : selectMembers(type)) kept(holders, held, (): DefinedType[] => []).push(type)
  }
  return holders
}

function namedIn(type: UnderlyingType): Entity | DefinedType | null {
  if (type.kind === 'aggregate') return namedIn(type.element)
  return type.kind === 'named' ? type.target : null
}
