import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { didYouMean, listed } from '../../common/wording'
import { BUILT_IN_CONSTANTS, BUILT_IN_FUNCTIONS, BUILT_IN_NAMES, BUILT_IN_PROCEDURES, isIn } from '../built-ins'
import { defer, onceRead } from '../deferred'
import { findAttribute, visibleAttributes } from '../entities'
import { reachedSchemas, reachedTypes } from '../reach'
import type { Algorithm, Binding, DefinedType, Entity, EnumerationItem, Schema } from '../schema'
import type { FixData, Source } from '../source'
import type { Name, Reference, Variable } from '../syntax'
import { enumerationItems } from '../types'

type Kind = Binding['kind']
type OfKind<Wanted extends Kind> = Binding & { kind: Wanted }

const KIND_IN_WORDS: Partial<Record<Kind, string>> = {
  entity: 'an entity',
  attribute: 'an attribute',
  item: 'an enumeration item',
  subtype_constraint: 'a subtype constraint',
}

/** Where names are looked up: a chain from the innermost QUERY or REPEAT out to the schema. */
export class Scope {
  private variables: (() => Variable[]) | null = null

  private constructor(
    readonly schema: Schema,
    readonly source: Source,
    /** What SELF is here. */
    readonly self: Entity | DefinedType | null,
    private names: ReadonlyMap<string, Binding>,
    private readonly outer: Scope | null,
    /** The entities that the enclosing rule is FOR. */
    readonly populations: readonly string[] = outer?.populations ?? [],
  ) {}

  /** `source` is the text that names are written in, where that is not the schema's own. */
  static of(schema: Schema, source = schema.source): Scope {
    return new Scope(schema, source, null, schema.scope, null)
  }

  with(bindings: Iterable<Binding>, populations?: readonly string[]): Scope {
    return new Scope(this.schema, this.source, this.self, byName(bindings), this, populations)
  }

  /** They are fetched when a variable is first looked for, since that may parse an algorithm's body. */
  withVariables(variables: () => Variable[], populations?: readonly string[]): Scope {
    const scope = this.with([], populations)
    scope.variables = variables
    return scope
  }

  inside(self: Entity | DefinedType): Scope {
    return new Scope(this.schema, this.source, self, new Map(), this)
  }

  /** The innermost binding of one of these kinds. An attribute may so share its name with its type. */
  find<Wanted extends Kind>(name: string, kinds: readonly Wanted[]): OfKind<Wanted> | undefined {
    const own = this.namesFor(kinds).get(name) ?? this.attribute(name, kinds)
    if (own && isOneOf(own, kinds)) return own
    if (this.outer) return this.outer.find(name, kinds)
    const other = builtIn(name) ?? (isOneOf({ kind: 'item' }, kinds) ? itemsOf(this.schema).get(name) : undefined)
    return other && isOneOf(other, kinds) ? other : undefined
  }

  /** Sets the reference's target, or reports why there is none. `what` names the kinds in words. */
  bind<Wanted extends Kind>(
    reference: Reference<Binding>,
    kinds: readonly Wanted[],
    what: string,
  ): OfKind<Wanted> | null {
    return (reference.target = this.find(reference.name, kinds) ?? this.recover(reference, kinds, what))
  }

  /** Runs `resolve`, which binds names under a field. In a sound text that waits until the field is read. */
  resolving<Node extends object>(node: Node, field: keyof Node, resolve: () => void): void {
    const value = node[field]
    if (this.source.isSound) defer(node, [field], () => ({ [field]: value }) as Node)
    onceRead(node, field, resolve)
  }

  error(code: string, place: Span, message: string, fixData?: FixData): void {
    this.source.report('error', 'schema', code, place, message, fixData)
  }

  warning(code: string, place: Span, message: string, fixData?: FixData): void {
    this.source.report('warning', 'schema', code, place, message, fixData)
  }

  private namesFor(kinds: readonly Kind[]): ReadonlyMap<string, Binding> {
    if (this.variables && kinds.includes('variable')) [this.names, this.variables] = [byName(this.variables()), null]
    return this.names
  }

  private attribute(name: string, kinds: readonly Kind[]): Binding | undefined {
    if (this.self?.kind !== 'entity' || this.outer?.self === this.self || !kinds.includes('attribute')) return undefined
    return findAttribute(this.self, name)
  }

  private recover<Wanted extends Kind>(reference: Name, kinds: readonly Wanted[], what: string): OfKind<Wanted> | null {
    const { name } = reference
    const { schema } = this
    const written = this.source.textOf(reference)
    const fixData: FixData = { kind: 'name', scope: this, kinds }
    for (const other of reachedSchemas(schema)) {
      const foreign = other.scope.get(name)
      if (other === schema || !foreign || !isOneOf(foreign, kinds)) continue
      const message = `${written} is declared in ${foreign.schema.name}, but no USE FROM or REFERENCE FROM brings it here.`
      this.warning('not-interfaced', reference, message, fixData)
      return foreign
    }

    const misused = schema.scope.get(name)
    if (misused) {
      this.error(
        'wrong-kind',
        reference,
        `${written} is ${KIND_IN_WORDS[misused.kind] ?? `a ${misused.kind}`}, not ${what}.`,
        fixData,
      )
    } else if (!mayComeFromMissingSchema(schema, name)) {
      const hint = didYouMean(name, this.visibleNames(kinds)) || this.attributesHint(kinds)
      this.error('unknown-name', reference, `${written} is not ${what} that is declared here.${hint}`, fixData)
    }
    return null
  }

  private attributesHint(kinds: readonly Kind[]): string {
    if (this.self?.kind !== 'entity' || !kinds.includes('attribute')) return ''
    const names = [...visibleAttributes(this.self).keys()]
    return names.length === 0 ? '' : ` Did you mean ${listed(names, 'or')}?`
  }

  /** Innermost first. A name that hides another comes twice. */
  *visibleNames(kinds: readonly Kind[]): Iterable<string, void> {
    if (kinds.includes('entity') && this.populations !== this.outer?.populations) yield* this.populations
    for (const [name, binding] of this.namesFor(kinds)) if (kinds.includes(binding.kind)) yield name
    if (this.self?.kind === 'entity' && kinds.includes('attribute')) yield* visibleAttributes(this.self).keys()
    if (this.outer) return yield* this.outer.visibleNames(kinds)
    if (kinds.includes('item')) yield* itemsOf(this.schema).keys()
    yield* BUILT_IN_NAMES.filter((name) => this.find(name, kinds))
    if (kinds.includes('type')) yield* ['integer', 'real', 'number', 'string', 'binary', 'boolean', 'logical']
  }
}

export function algorithmScope({ nested, syntax }: Algorithm, outer: Scope): Scope {
  const items = enumerationItemsOf(nested.values()).values()
  const declarations = nested.size > 0 ? outer.with(items).with(nested.values()) : outer
  const populations = syntax.kind === 'rule' ? syntax.populations.map(({ name }) => name) : undefined
  return declarations.withVariables(() => [...syntax.parameters, ...syntax.locals], populations)
}

function byName(bindings: Iterable<Binding>): Map<string, Binding> {
  const names = new Map<string, Binding>()
  for (const binding of bindings) names.set(binding.name, binding)
  return names
}

function isOneOf<Found extends { kind: Kind }, Wanted extends Kind>(
  found: Found,
  kinds: readonly Wanted[],
): found is Found & { kind: Wanted } {
  return (kinds as readonly Kind[]).includes(found.kind)
}

function builtIn(name: string): Binding | undefined {
  if (isIn(BUILT_IN_FUNCTIONS, name)) return { kind: 'built-in-function', name }
  if (isIn(BUILT_IN_PROCEDURES, name)) return { kind: 'built-in-procedure', name }
  return isIn(BUILT_IN_CONSTANTS, name) ? { kind: 'built-in-constant', name } : undefined
}

/** An interface that failed has been reported once. Each use of its names would only repeat that. */
function mayComeFromMissingSchema({ syntax, interfaced }: Schema, name: string): boolean {
  return syntax.interfaces.some(({ schema, items }) =>
    items
      ? items.some((item) => (item.alias ?? item.name).name === name)
      : !interfaced.some((other) => other.name === schema.name),
  )
}

const itemsBySchema = new WeakMap<Schema, Map<string, EnumerationItem>>()

function itemsOf(schema: Schema): ReadonlyMap<string, EnumerationItem> {
  return getOrAdd(itemsBySchema, schema, () => enumerationItemsOf(reachedTypes(schema).values()))
}

export function enumerationItemsOf(declarations: Iterable<Binding>): Map<string, EnumerationItem> {
  const items = new Map<string, EnumerationItem>()
  for (const type of declarations) {
    if (type.kind !== 'type' || type.syntax.underlying.kind !== 'enumeration') continue
    for (const name of enumerationItems(type))
      items.set(name, { kind: 'item', name, types: [...(items.get(name)?.types ?? []), type] })
  }
  return items
}
