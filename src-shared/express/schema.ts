import type { BuiltInConstant, BuiltInFunction, BuiltInProcedure } from './built-ins'
import type { Source } from './source'
import type * as syntax from './syntax'

// The resolved model. It links the declarations of the syntax tree to each other. All names are in lower case.

export interface Schema {
  name: string
  source: Source
  syntax: syntax.SchemaDeclaration
  /** What it declares itself, in the order written. */
  entities: Map<string, Entity>
  types: Map<string, DefinedType>
  rules: Map<string, Algorithm>
  functions: Map<string, Algorithm>
  /** Every name that it can use, its own and those that USE and REFERENCE bring in, under their aliases. */
  scope: Map<string, Declared>
  /** The schemas that it names in USE and REFERENCE. */
  interfaced: Schema[]
}

interface Declaration<Kind, Syntax> {
  kind: Kind
  name: string
  schema: Schema
  syntax: Syntax
}

export interface Entity extends Declaration<'entity', syntax.EntityDeclaration> {
  abstract: boolean
  supertypes: Entity[]
  subtypes: Entity[]
  /** Itself and all its supertypes, in the order in which Part 21 writes their attributes, so itself last. */
  lineage: Entity[]
  /** Its own attributes and redeclarations. */
  attributes: Attribute[]
  /** From SUPERTYPE OF and from each SUBTYPE_CONSTRAINT. */
  subtypeExpressions: syntax.SupertypeExpression[]
  totalOver: Entity[][]
}

export interface Attribute {
  kind: 'attribute'
  role: 'explicit' | 'derived' | 'inverse'
  name: string
  owner: Entity
  syntax: syntax.AttributeDeclaration
  /** The inherited attribute that this one narrows, renames or derives. */
  redeclares: Attribute | null
}

export interface DefinedType extends Declaration<'type', syntax.TypeDeclaration> {
  /** The types that are BASED_ON this one. */
  extensions: DefinedType[]
}

export interface Algorithm extends Declaration<'function' | 'procedure' | 'rule', syntax.AlgorithmDeclaration> {
  /** The algorithm that it is declared inside, whose variables it can see. */
  parent: Algorithm | null
  nested: Map<string, Declared>
}

export interface Constant extends Declaration<'constant', syntax.ConstantDeclaration> {
  parent: Algorithm | null
}

export type SubtypeConstraint = Declaration<'subtype_constraint', syntax.SubtypeConstraintDeclaration>

/** A named data type: what an attribute's type can refer to by name. */
export type Named = Entity | DefinedType

export type Declared = Entity | DefinedType | Algorithm | Constant | SubtypeConstraint

/** Several enumerations can have an item of one name. The other operand then tells which is meant. */
export interface EnumerationItem {
  kind: 'item'
  name: string
  types: DefinedType[]
}

/** What a name in an expression stands for. An entity stands for its instances, or, when called, constructs one. */
export type Binding =
  | Declared
  | Attribute
  | EnumerationItem
  | syntax.Variable
  | { kind: 'built-in-function'; name: BuiltInFunction }
  | { kind: 'built-in-procedure'; name: BuiltInProcedure }
  | { kind: 'built-in-constant'; name: BuiltInConstant }
