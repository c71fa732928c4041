import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { findAttribute } from '../../express/entities'
import { reachedTypes } from '../../express/reach'
import type { Algorithm, Binding, Declared, DefinedType, Entity, Schema } from '../../express/schema'
import type { Source } from '../../express/source'
import type * as syntax from '../../express/syntax'
import type { Expression } from '../../express/syntax'
import { constantString, operandsOf, partsOf } from '../../express/walk'
import {
  attributeMeaning,
  declaredMeaning,
  declaredTypeOf,
  enumerationIn,
  itemMeanings,
  ownMeaning,
  possibleAttributes,
  schemaMeaning,
  type Meaning,
  type NameUse,
} from './meanings'

/** Every name in a text that stands for something declared, in the order written. */
export function findNameUses(source: Source, schemas: readonly Schema[]): NameUse[] {
  const found = new Map<number, NameUse>()
  for (const schema of schemas) if (schema.source === source) new Collector(schema, schemas, found).collect()
  return [...found.values()].sort((a, b) => a.start - b.start)
}

class Collector {
  private readonly source: Source
  private self: DefinedType | null = null
  private result: syntax.Type | null = null
  private readonly anyAttribute = new Map<string, Meaning[]>()

  constructor(
    private readonly schema: Schema,
    private readonly schemas: readonly Schema[],
    /** By start, since `a, b : type` has its type walked twice. */
    private readonly found: Map<number, NameUse>,
  ) {
    this.source = schema.source
  }

  collect(): void {
    const { schema } = this
    if (schema.name !== '') this.add(schema.syntax.name, [schemaMeaning(schema)], true)
    for (const specification of schema.syntax.interfaces) this.interface(specification)
    for (const declared of new Set(schema.scope.values())) if (declared.schema === schema) this.declaration(declared)
  }

  private add({ start, end }: syntax.Name, meanings: readonly Meaning[], declares = false): void {
    if (meanings.length > 0) this.found.set(start, { start, end, meanings, declares })
  }

  private interface({ schema: supplierName, items }: syntax.InterfaceSpecification): void {
    const supplier = this.schema.interfaced.find(({ name }) => name === supplierName.name)
    if (!supplier) return
    this.add(supplierName, [schemaMeaning(supplier)])
    for (const { name, alias } of items ?? []) {
      const declared = supplier.scope.get(name.name)
      if (!declared) continue
      this.add(name, [declaredMeaning(declared, name.name, supplier)])
      if (alias) this.add(alias, [declaredMeaning(declared, alias.name, this.schema)], true)
    }
  }

  private declaration(declared: Declared): void {
    this.add(declared.syntax.name, [ownMeaning(declared, this.source, declared.syntax.name)], true)
    this.self = declared.kind === 'type' ? declared : null
    if (declared.kind === 'entity') this.entity(declared)
    else if (declared.kind === 'type') this.definedType(declared)
    else if (declared.kind === 'constant') this.typed(declared.syntax.type, declared.syntax.value)
    else if (declared.kind === 'subtype_constraint') {
      for (const entity of [declared.syntax.entity, ...declared.syntax.totalOver]) this.reference(entity)
      this.subtypes(declared.syntax.expression)
    } else this.algorithm(declared)
    if ('where' in declared.syntax) for (const { condition } of declared.syntax.where) this.expression(condition)
  }

  private entity({ syntax, attributes }: Entity): void {
    for (const supertype of syntax.subtypeOf) this.reference(supertype)
    this.subtypes(syntax.supertypeOf)
    const references = syntax.unique.flatMap((rule) => rule.attributes)
    for (const attribute of attributes) {
      const { name, type, derivation, redeclares, inverts } = attribute.syntax
      if (name.start !== redeclares?.start) this.add(name, [attributeMeaning(attribute)], true)
      this.typed(type, derivation)
      references.push(...[redeclares, inverts].filter((reference) => reference !== null))
    }
    for (const reference of references) {
      this.reference(reference)
      if (reference.group) this.reference(reference.group)
    }
  }

  private subtypes(expression: syntax.SupertypeExpression | null): void {
    if (expression?.kind === 'subtype') this.reference(expression)
    else for (const operand of expression?.operands ?? []) this.subtypes(operand)
  }

  private definedType(type: DefinedType): void {
    const { underlying } = type.syntax
    if (underlying.kind !== 'select' && underlying.kind !== 'enumeration') return this.typed(underlying)
    if (underlying.basedOn) this.reference(underlying.basedOn)
    if (underlying.kind === 'select') for (const member of underlying.members) this.reference(member)
    else for (const item of underlying.items) this.add(item, itemMeanings(item.name, [type]), true)
  }

  private algorithm({ syntax, nested }: Algorithm): void {
    for (const declared of nested.values()) this.declaration(declared)
    for (const population of syntax.populations) this.reference(population)
    for (const variable of [...syntax.parameters, ...syntax.locals]) {
      this.variable(variable)
      this.typed(variable.type, variable.initial)
    }
    this.typed((this.result = syntax.result))
    for (const statement of syntax.body) this.statement(statement)
  }

  private variable(variable: syntax.Variable): void {
    this.add(variable, [ownMeaning(variable, this.source, variable)], true)
  }

  private typed(type: syntax.Type | null, value: syntax.Expression | null = null): void {
    if (value) this.expression(value, type)
    if (type?.kind === 'named') this.reference(type)
    else if (type?.kind === 'simple' && type.width) this.expression(type.width)
    else if (type?.kind === 'aggregate') {
      for (const bound of type.bounds ?? []) this.expression(bound)
      this.typed(type.element)
    }
  }

  private statement(statement: syntax.Statement): void {
    if (statement.kind === 'alias') this.variable(statement.variable)
    if (statement.kind === 'repeat' && statement.counter) this.variable(statement.counter.variable)
    const [expressions, nested] = partsOf(statement)
    const ledByFirst = statement.kind === 'assignment' || statement.kind === 'case'
    const expected = ledByFirst ? this.typeOf(expressions[0]) : statement.kind === 'return' ? this.result : null
    for (const expression of expressions) this.expression(expression, expected)
    for (const child of nested) this.statement(child)
  }

  /** `expected` tells apart enumeration items of one name. */
  private expression(expression: syntax.Expression, expected: syntax.Type | null = null): void {
    const text = constantString(expression)
    if (text !== undefined) {
      for (const name of namesInString(expression, text, this.source, this.schemas)) this.found.set(name.start, name)
      return
    }
    if (expression.kind === 'name') this.reference(expression, expected)
    else if (expression.kind === 'call') this.reference(expression.callee)
    else if (expression.kind === 'group') this.reference(expression.entity)
    else if (expression.kind === 'query') this.variable(expression.variable)
    else if (expression.kind === 'attribute') this.access(expression)
    operandsOf(expression).forEach((operand, index) => {
      this.expression(operand, expression.kind === 'initializer' ? expected : this.expectedOf(expression, index))
    })
  }

  private expectedOf(parent: syntax.Expression, index: number): syntax.Type | null {
    if (parent.kind === 'binary') return this.typeOf(index === 0 ? parent.right : parent.left)
    const callee = parent.kind === 'call' ? parent.callee.target : null
    const takesParameters = callee?.kind === 'function' || callee?.kind === 'procedure'
    return takesParameters ? (callee.syntax.parameters.at(index)?.type ?? null) : null
  }

  private typeOf(expression: syntax.Expression): syntax.Type | null {
    return declaredTypeOf(expression, this.self)
  }

  private access({ base, attribute, enumeration }: syntax.AttributeAccess): void {
    if (attribute.target) return this.reference(attribute)
    if (enumeration) {
      this.expression(base)
      return this.add(attribute, itemMeanings(attribute.name, [enumeration]))
    }
    const owners = this.source.possibleOwners.get(attribute) ?? []
    const find = (): Meaning[] => possibleAttributes(attribute.name, owners, this.schemas)
    this.add(attribute, owners.length === 0 ? getOrAdd(this.anyAttribute, attribute.name, find) : find())
  }

  private reference(reference: syntax.Reference<Binding>, expected: syntax.Type | null = null): void {
    const { target, name } = reference
    if (target?.kind === 'variable') this.add(reference, [ownMeaning(target, this.source, target)])
    else if (target?.kind === 'attribute') this.add(reference, [attributeMeaning(target)])
    else if (target?.kind === 'item') {
      const enumeration = enumerationIn(expected)
      const fitting = enumeration ? itemMeanings(name, [enumeration]) : []
      this.add(reference, fitting.length > 0 ? fitting : itemMeanings(name, target.types))
    } else if (target && 'syntax' in target) this.add(reference, [declaredMeaning(target, name, this.schema)])
  }
}

/** The names in `'SCHEMA.ENTITY.ATTRIBUTE'`, as TYPEOF, USEDIN and ROLESOF write them. `text` is the string's value. */
function namesInString(expression: Expression, text: string, source: Source, schemas: readonly Schema[]): NameUse[] {
  const parts = text.toLowerCase().split('.')
  const schema = parts.length > 1 && parts.length <= 3 && schemas.find(({ name }) => name !== '' && name === parts[0])
  if (!schema) return []
  const bodies = literalBodies(expression)
  // An encoded string has no place in the text for each of its characters.
  if (bodies.map((body) => source.textOf(body)).join('') !== text) return []

  const meanings: Meaning[] = [schemaMeaning(schema)]
  const declared = reachedTypes(schema).get(parts[1])
  if (declared) meanings.push(declaredMeaning(declared, parts[1], schema))
  const attribute = declared?.kind === 'entity' && parts.length === 3 && findAttribute(declared, parts[2])
  if (attribute) meanings.push(attributeMeaning(attribute))

  let from = 0
  return meanings.map((meaning, index) => {
    const pieces = piecesOf(bodies, from, from + parts[index].length)
    from += parts[index].length + 1
    return { ...pieces[0], pieces, meanings: [meaning], declares: false }
  })
}

function literalBodies(expression: Expression): Span[] {
  if (expression.kind === 'binary') return [...literalBodies(expression.left), ...literalBodies(expression.right)]
  return [{ start: expression.start + 1, end: expression.end - 1 }]
}

/** Where a stretch of the joined value lies in the text. */
function piecesOf(bodies: readonly Span[], from: number, to: number): Span[] {
  let before = 0
  return bodies.flatMap(({ start, end }) => {
    const piece = { start: start + Math.max(0, from - before), end: Math.min(end, start + to - before) }
    before += end - start
    return piece.start < piece.end ? piece : []
  })
}
