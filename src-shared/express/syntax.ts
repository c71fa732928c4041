import type { Span } from '../common/finding'
import type { Attribute, Binding, DefinedType, Entity } from './schema'

// The syntax tree of ISO 10303-11. Names are in lower case; their spelling is in the text. The resolver fills in the
// fields called `target`, which stay null where a name is unknown.

export interface Name extends Span {
  name: string
}

export interface Reference<Target> extends Name {
  target: Target | null
}

export type SimpleTypeName = 'integer' | 'real' | 'number' | 'string' | 'binary' | 'boolean' | 'logical'
export type AggregateKind = 'set' | 'bag' | 'list' | 'array'

export interface SimpleType extends Span {
  kind: 'simple'
  name: SimpleTypeName
  /** The width of a string or binary, or the precision of a real. */
  width: Expression | null
  fixed: boolean
}

export interface NamedType extends Reference<Entity | DefinedType> {
  kind: 'named'
}

export interface AggregateType extends Span {
  kind: 'aggregate'
  aggregate: AggregateKind | 'aggregate'
  label: Name | null
  bounds: [lower: Expression, upper: Expression] | null
  optional: boolean
  unique: boolean
  element: Type
}

/** Also stands in for a type that could not be parsed. */
export interface GenericType extends Span {
  kind: 'generic'
  entityOnly: boolean
  label: Name | null
}

export type Type = SimpleType | NamedType | AggregateType | GenericType

export interface EnumerationType extends Span {
  kind: 'enumeration'
  extensible: boolean
  basedOn: Reference<DefinedType> | null
  items: Name[]
}

export interface SelectType extends Span {
  kind: 'select'
  extensible: boolean
  entityOnly: boolean
  basedOn: Reference<DefinedType> | null
  members: NamedType[]
}

export type UnderlyingType = Type | EnumerationType | SelectType

export type ComparisonOperator = '=' | '<>' | '<' | '>' | '<=' | '>=' | ':=:' | ':<>:' | 'IN' | 'LIKE'
export type BinaryOperator =
  ComparisonOperator | '+' | '-' | 'OR' | 'XOR' | '*' | '/' | 'DIV' | 'MOD' | 'AND' | '||' | '**'

export interface NameExpression extends Reference<Binding> {
  kind: 'name'
}

/** A function call, an entity constructor or a procedure call. */
export interface Call extends Span {
  kind: 'call'
  callee: Reference<Binding>
  args: Expression[]
}

/** `base.name`. Its target is known only where the type of `base` settles which attribute is meant. */
export interface AttributeAccess extends Span {
  kind: 'attribute'
  base: Expression
  attribute: Reference<Attribute>
  /** Set when this is really `type.item`. */
  enumeration: DefinedType | null
}

export interface BinaryExpression extends Span {
  kind: 'binary'
  operator: BinaryOperator
  left: Expression
  right: Expression
}

export interface Query extends Span {
  kind: 'query'
  variable: Variable
  source: Expression
  condition: Expression
}

export interface Interval extends Span {
  kind: 'interval'
  low: Expression
  lowOperator: '<' | '<='
  item: Expression
  highOperator: '<' | '<='
  high: Expression
}

export interface Indexing extends Span {
  kind: 'index'
  base: Expression
  index: Expression
  upper: Expression | null
}

export interface AggregateInitializer extends Span {
  kind: 'initializer'
  elements: { value: Expression; repetitions: Expression | null }[]
}

export type Expression =
  | (Span & { kind: 'integer' | 'real'; value: number })
  | (Span & { kind: 'string' | 'bits'; value: string })
  | (Span & { kind: 'logical'; value: boolean | 'unknown' })
  | (Span & { kind: 'indeterminate' | 'self' | 'unreadable' })
  /** `#12`, which only a query over a file may use. */
  | (Span & { kind: 'instance'; id: number })
  | (Span & { kind: 'group'; base: Expression; entity: Reference<Entity> })
  | (Span & { kind: 'unary'; operator: '+' | '-' | 'NOT'; operand: Expression })
  | NameExpression
  | Call
  | AttributeAccess
  | Indexing
  | BinaryExpression
  | Interval
  | Query
  | AggregateInitializer

/** A parameter, a local, or the variable of a QUERY, REPEAT or ALIAS, whose type the resolver works out. */
export interface Variable extends Name {
  kind: 'variable'
  type: Type | null
  byReference: boolean
  initial: Expression | null
}

export interface Repeat extends Span {
  kind: 'repeat'
  counter: { variable: Variable; from: Expression; to: Expression; by: Expression | null } | null
  while: Expression | null
  until: Expression | null
  body: Statement[]
}

export interface Case extends Span {
  kind: 'case'
  selector: Expression
  branches: { labels: Expression[]; action: Statement }[]
  otherwise: Statement | null
}

export type Statement =
  | (Span & { kind: 'null' | 'escape' | 'skip' | 'unreadable' })
  | (Span & { kind: 'assignment'; place: Expression; value: Expression })
  | (Span & { kind: 'alias'; variable: Variable; place: Expression; body: Statement[] })
  | (Span & { kind: 'block'; body: Statement[] })
  | (Span & { kind: 'if'; condition: Expression; then: Statement[]; else: Statement[] })
  | (Span & { kind: 'return'; value: Expression | null })
  | Call
  | Case
  | Repeat

export interface WhereRule extends Span {
  label: Name | null
  condition: Expression
}

/** `name`, or `SELF\group.name`. */
export interface AttributeReference extends Reference<Attribute> {
  group: Reference<Entity> | null
}

export interface UniqueRule extends Span {
  label: Name | null
  attributes: AttributeReference[]
}

export interface AttributeDeclaration extends Span {
  role: 'explicit' | 'derived' | 'inverse'
  /** For a redeclaration, the inherited name or the one that RENAMED gives. */
  name: Name
  redeclares: AttributeReference | null
  optional: boolean
  type: Type
  derivation: Expression | null
  inverts: AttributeReference | null
}

export type SupertypeExpression =
  | (Reference<Entity> & { kind: 'subtype' })
  | (Span & { kind: 'oneof' | 'and' | 'andor'; operands: SupertypeExpression[] })

interface Named extends Span {
  name: Name
}

export interface EntityDeclaration extends Named {
  kind: 'entity'
  abstract: boolean
  supertypeOf: SupertypeExpression | null
  subtypeOf: Reference<Entity>[]
  attributes: AttributeDeclaration[]
  unique: UniqueRule[]
  where: WhereRule[]
}

export interface TypeDeclaration extends Named {
  kind: 'type'
  underlying: UnderlyingType
  where: WhereRule[]
}

export interface ConstantDeclaration extends Named {
  kind: 'constant'
  type: Type
  value: Expression
}

export interface SubtypeConstraintDeclaration extends Named {
  kind: 'subtype_constraint'
  entity: Reference<Entity>
  abstract: boolean
  totalOver: Reference<Entity>[]
  expression: SupertypeExpression | null
}

export interface AlgorithmDeclaration extends Named {
  kind: 'function' | 'procedure' | 'rule'
  parameters: Variable[]
  result: Type | null
  /** The entities that a rule is FOR. */
  populations: Reference<Entity>[]
  declarations: Declaration[]
  locals: Variable[]
  body: Statement[]
  where: WhereRule[]
}

export type Declaration =
  EntityDeclaration | TypeDeclaration | ConstantDeclaration | SubtypeConstraintDeclaration | AlgorithmDeclaration

export interface InterfaceSpecification extends Span {
  kind: 'use' | 'reference'
  schema: Name
  /** Null takes the whole schema. */
  items: { name: Name; alias: Name | null }[] | null
}

export interface SchemaDeclaration extends Named {
  version: string | null
  interfaces: InterfaceSpecification[]
  declarations: Declaration[]
}

export interface Remark extends Span {
  /** Prose is unmarked text before or after a schema. */
  kind: 'embedded' | 'tail' | 'prose'
}

export interface SyntaxTree {
  schemas: SchemaDeclaration[]
  remarks: Remark[]
}
