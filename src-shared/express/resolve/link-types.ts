import { nodesPastDepth } from '../../common/chains'
import { MAX_DECLARATION_CHAIN, MAX_INTERFACE_CHAIN } from '../../common/limits'
import { counted } from '../../common/wording'
import { onceRead } from '../deferred'
import type { Declared, DefinedType, Entity, Schema, SubtypeConstraint } from '../schema'
import type { Source } from '../source'
import type { Name, Reference, SupertypeExpression, UnderlyingType } from '../syntax'
import { reportDuplicates } from './declare'
import type { Scope } from './scope'

/** Binds the names of types and entities in a declaration, leaving its expressions for later. */
export function linkTypes(declared: Declared, scope: Scope): void {
  switch (declared.kind) {
    case 'entity': {
      const { subtypeOf, supertypeOf, attributes } = declared.syntax
      declared.supertypes = [...new Set(subtypeOf.flatMap((name) => scope.bind(name, ['entity'], 'an entity') ?? []))]
      if (supertypeOf) linkSubtypes(supertypeOf, scope)
      linkEach(attributes, scope)
      return
    }
    case 'type':
      return linkDefinedType(declared, scope)
    case 'constant':
      return linkType(declared.syntax.type, scope)
    case 'subtype_constraint':
      return linkConstraint(declared, scope)
    default: {
      const { syntax } = declared
      linkEach([...syntax.parameters, { type: syntax.result }], scope)
      onceRead(syntax, 'locals', () => linkEach(syntax.locals, scope))
      for (const population of syntax.populations) scope.bind(population, ['entity'], 'an entity')
    }
  }
}

/** `a, b : type` shares one type, which must be reported once. */
function linkEach(holders: readonly { type: UnderlyingType | null }[], scope: Scope): void {
  for (const type of new Set(holders.map((holder) => holder.type))) if (type) linkType(type, scope)
}

function linkType(type: UnderlyingType, scope: Scope): void {
  if (type.kind === 'named') scope.bind(type, ['entity', 'type'], 'a type or entity')
  else if (type.kind === 'aggregate') linkType(type.element, scope)
  else if (type.kind === 'select') for (const member of type.members) linkType(member, scope)
}

function linkDefinedType(type: DefinedType, scope: Scope): void {
  const { underlying } = type.syntax
  linkType(underlying, scope)
  if (underlying.kind === 'named') {
    let next: UnderlyingType = underlying
    // A longer cycle is cut by `cutLongDefinitions`.
    for (let links = 0; links <= MAX_DECLARATION_CHAIN + 1; links++) {
      if (next.kind !== 'named' || next.target?.kind !== 'type') break
      if (next.target === type) {
        scope.error('circular-type', underlying, `The type ${type.name} is defined in terms of itself.`)
        underlying.target = null
        return
      }
      next = next.target.syntax.underlying
    }
  }
  if (underlying.kind === 'enumeration') reportDuplicates(scope.source, underlying.items)
  if ((underlying.kind !== 'enumeration' && underlying.kind !== 'select') || !underlying.basedOn) return

  const base = scope.bind(underlying.basedOn, ['type'], 'a type')
  const extended = base?.syntax.underlying
  if (!base || !extended) return
  if (extended.kind === underlying.kind) base.extensions.push(type)
  if (extended.kind !== underlying.kind || !extended.extensible) {
    scope.error(
      'not-extensible',
      underlying.basedOn,
      `${base.name} is not an EXTENSIBLE ${underlying.kind.toUpperCase()}.`,
    )
  }
}

function linkConstraint({ syntax }: SubtypeConstraint, scope: Scope): void {
  const entity = scope.bind(syntax.entity, ['entity'], 'an entity')
  const totalOver = syntax.totalOver.flatMap((name) => scope.bind(name, ['entity'], 'an entity') ?? [])
  if (syntax.expression) linkSubtypes(syntax.expression, scope)
  if (!entity) return
  entity.abstract ||= syntax.abstract
  if (totalOver.length > 0) entity.totalOver.push(totalOver)
  if (syntax.expression) entity.subtypeExpressions.push(syntax.expression)
}

function linkSubtypes(expression: SupertypeExpression, scope: Scope): void {
  if (expression.kind === 'subtype') scope.bind(expression, ['entity'], 'an entity')
  else for (const operand of expression.operands) linkSubtypes(operand, scope)
}

/** Cuts each chain of subtypes where it passes the limit, so that all later stages may recurse along it. */
export function cutLongInheritance(entities: readonly Entity[]): void {
  for (const entity of nodesPastDepth(entities, ({ supertypes }) => supertypes, MAX_DECLARATION_CHAIN)) {
    report(entity.schema.source, entity.syntax.name, counted(MAX_DECLARATION_CHAIN, 'supertype'))
    entity.supertypes = []
    for (const reference of entity.syntax.subtypeOf) reference.target = null
  }
}

/** The same for types that are defined by, made of, chosen from or based on other types. */
export function cutLongDefinitions(types: readonly DefinedType[]): void {
  const typesUnder = ({ syntax }: DefinedType): DefinedType[] =>
    typeReferencesIn(syntax.underlying).flatMap(({ target }) => target ?? [])
  for (const type of nodesPastDepth(types, typesUnder, MAX_DECLARATION_CHAIN)) {
    report(type.schema.source, type.syntax.name, counted(MAX_DECLARATION_CHAIN, 'type'))
    for (const base of typesUnder(type)) base.extensions = base.extensions.filter((other) => other !== type)
    for (const reference of typeReferencesIn(type.syntax.underlying)) reference.target = null
  }
}

/** False, with an error, if schemas interface each other so deeply that their names cannot be brought in. */
export function checkInterfaceChains(schemas: readonly Schema[]): boolean {
  const own = new Set(schemas)
  const suppliersOf = ({ interfaced }: Schema): Schema[] => interfaced.filter((other) => own.has(other))
  const schema = nodesPastDepth(schemas, suppliersOf, MAX_INTERFACE_CHAIN).at(0)
  if (schema) report(schema.source, schema.syntax.name, counted(MAX_INTERFACE_CHAIN, 'interfaced schema'))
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
