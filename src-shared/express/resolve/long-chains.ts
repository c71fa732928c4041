import { pastChainLength } from '../../common/chains'
import { LONGEST_DECLARATION_CHAIN, LONGEST_INTERFACE_CHAIN } from '../../common/limits'
import { counted } from '../../common/wording'
import type { DefinedType, Entity, Schema } from '../schema'
import type { Source } from '../source'
import type { Name, Reference, UnderlyingType } from '../syntax'

/** Cuts each chain of subtypes where it passes the limit, so that all later stages may recurse along it. */
export function cutLongInheritance(entities: readonly Entity[]): void {
  for (const entity of pastChainLength(entities, ({ supertypes }) => supertypes, LONGEST_DECLARATION_CHAIN)) {
    report(entity.schema.source, entity.syntax.name, counted(LONGEST_DECLARATION_CHAIN, 'supertype'))
    entity.supertypes = []
    for (const reference of entity.syntax.subtypeOf) reference.target = null
  }
}

/** The same for types that are defined by, made of, chosen from or based on other types. */
export function cutLongDefinitions(types: readonly DefinedType[]): void {
  const typesUnder = ({ syntax }: DefinedType): DefinedType[] =>
    typeReferencesIn(syntax.underlying).flatMap(({ target }) => target ?? [])
  for (const type of pastChainLength(types, typesUnder, LONGEST_DECLARATION_CHAIN)) {
    report(type.schema.source, type.syntax.name, counted(LONGEST_DECLARATION_CHAIN, 'type'))
    for (const base of typesUnder(type)) base.extensions = base.extensions.filter((other) => other !== type)
    for (const reference of typeReferencesIn(type.syntax.underlying)) reference.target = null
  }
}

/** False, with an error, if schemas interface each other so deeply that their names cannot be brought in. */
export function checkInterfaceChains(schemas: readonly Schema[]): boolean {
  const own = new Set(schemas)
  const suppliersOf = ({ interfaced }: Schema): Schema[] => interfaced.filter((other) => own.has(other))
  const schema = pastChainLength(schemas, suppliersOf, LONGEST_INTERFACE_CHAIN).at(0)
  if (schema) report(schema.source, schema.syntax.name, counted(LONGEST_INTERFACE_CHAIN, 'interfaced schema'))
  return !schema
}

function typeReferencesIn(type: UnderlyingType): Reference<DefinedType>[] {
  if (type.kind === 'named') return type.target?.kind === 'type' ? [type as Reference<DefinedType>] : []
  if (type.kind === 'aggregate') return typeReferencesIn(type.element)
  const bases = (type.kind === 'select' || type.kind === 'enumeration') && type.basedOn ? [type.basedOn] : []
  return type.kind === 'select' ? [...bases, ...type.members.flatMap(typeReferencesIn)] : bases
}

function report(source: Source, name: Name, links: string): void {
  const message = `${name.name} ends a chain of more than ${links}, which is the limit.`
  source.report('error', 'schema', 'too-deep', name, message)
}
