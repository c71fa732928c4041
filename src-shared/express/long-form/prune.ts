import type { Declared, DefinedType, Entity, SubtypeConstraint } from '../schema'
import type { EntityDeclaration, NamedType, SupertypeExpression, TypeDeclaration } from '../syntax'
import { baseOf, isSelect, rootType } from '../types'

/** Cuts declarations down to what a long form holds, and flattens what only the 2004 edition can say. */
export class Pruner {
  constructor(
    private readonly held: ReadonlySet<Declared>,
    private readonly constraints: readonly SubtypeConstraint[],
  ) {}

  /** A SELECT whose every member has gone stays EXTENSIBLE, as EXPRESS has no other way to write an empty one. */
  type(type: DefinedType): TypeDeclaration {
    const { syntax } = type
    const { underlying } = syntax
    if (underlying.kind === 'select') {
      const members = this.membersOf(type).filter(({ target }) => target && !this.isEmpty(target))
      return {
        ...syntax,
        underlying: { ...underlying, extensible: members.length === 0, entityOnly: false, basedOn: null, members },
      }
    }
    if (underlying.kind !== 'enumeration') return syntax
    const all = this.familyOf(type).flatMap(({ syntax: { underlying: other } }) =>
      other.kind === 'enumeration' ? other.items : [],
    )
    const items = [...new Map(all.map((item) => [item.name, item])).values()]
    return { ...syntax, underlying: { ...underlying, extensible: items.length === 0, basedOn: null, items } }
  }

  entity(entity: Entity): EntityDeclaration {
    const { syntax } = entity
    const constraints = this.constraints
      .map((constraint) => constraint.syntax)
      .filter(({ entity: { target } }) => target === entity)
    const all = [syntax.supertypeOf, ...constraints.map(({ expression }) => expression)]
    const operands = all.flatMap((expression) => (expression && this.supertypes(expression)) ?? [])
    const abstract = syntax.abstract || constraints.some((constraint) => constraint.abstract)
    return {
      ...syntax,
      abstract,
      supertypeOf: operands.length > 1 ? { ...operands[0], kind: 'andor', operands } : (operands.at(0) ?? null),
    }
  }

  /** A SELECT that leads to nothing that the long form holds. */
  isEmpty(declared: Entity | DefinedType, seen = new Set<DefinedType>()): boolean {
    if (declared.kind === 'entity' || !isSelect(declared)) return false
    const select = rootType(declared)
    if (seen.has(select)) return true
    seen.add(select)
    return this.membersOf(select).every(({ target }) => !target || this.isEmpty(target, seen))
  }

  private membersOf(select: DefinedType): NamedType[] {
    const all = this.familyOf(select).flatMap(({ syntax: { underlying } }) =>
      underlying.kind === 'select' ? underlying.members : [],
    )
    return [
      ...new Map(
        all.filter(({ target }) => target && this.held.has(target)).map((member) => [member.target, member]),
      ).values(),
    ]
  }

  /** What it is BASED_ON, itself, and those of its extensions that the long form holds. */
  private familyOf(type: DefinedType): DefinedType[] {
    const bases = new Set([type])
    for (const member of bases) {
      const base = baseOf(member)
      if (base) bases.add(rootType(base))
    }
    const extensions = new Set([type])
    for (const member of extensions)
      for (const extension of member.extensions) if (this.held.has(extension)) extensions.add(extension)
    return [...new Set([...[...bases].reverse(), ...extensions])]
  }

  /**
   * By annex C. Where an operand of AND has gone, the rest could no longer be instantiated. They are kept
   * instantiable instead, as published long forms keep them.
   */
  private supertypes(expression: SupertypeExpression): SupertypeExpression | null {
    if (expression.kind === 'subtype') return expression.target && this.held.has(expression.target) ? expression : null
    const operands = expression.operands.flatMap((operand) => this.supertypes(operand) ?? [])
    return operands.length > 1 ? { ...expression, operands } : (operands.at(0) ?? null)
  }
}
