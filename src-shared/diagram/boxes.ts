import type { Entity, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { InterfaceSpecification, Name } from '../express/syntax'
import type { BoxKind } from '../protocol/diagram'
import { declarationOf, type GraphBox } from './graph'
import { boxText } from './marks'
import { idOf, isNamed, type Named } from './named'

type Look = Omit<GraphBox, 'key' | 'hasMore'>

const INTERFACED = { use: 'used', reference: 'referenced' } as const

/** How declarations look from the root schema. */
export class Boxes {
  private readonly ruled: Set<Entity>
  private readonly localNames = new Map<Named, string>()

  constructor(private readonly root: Schema) {
    const populations = [...root.rules.values()].flatMap(({ syntax }) => syntax.populations)
    this.ruled = new Set(populations.flatMap(({ target }) => target ?? []))
    for (const [name, declared] of root.scope) {
      if (isNamed(declared) && (name !== declared.name || !this.localNames.has(declared))) {
        this.localNames.set(declared, name)
      }
    }
  }

  of(named: Named): Look {
    const name = spellingOf(named)
    const common = { id: idOf(named), declaration: declarationOf(named.schema.source, named.syntax.name) }
    if (named.schema === this.root) {
      return { ...common, kind: kindOf(named), name, text: boxText(named, this.ruled), alias: null }
    }
    const localName = this.localNames.get(named)
    const specifications = this.root.syntax.interfaces.filter((each) => this.bringsIn(each, named, localName))
    const alias = specifications.map((each) => itemOf(each, localName)?.alias).find(Boolean)
    const written = alias ? this.root.source.textOf(alias) : null
    // What comes in only because something else needs it is implicitly referenced.
    const kind = specifications.some((each) => each.kind === 'use') ? 'used' : 'referenced'
    return { ...common, kind, name: written ?? name, text: `${named.schema.name}.${name}`, alias: written }
  }

  /** A name that did not resolve, which may still be known to come from a schema that is missing. */
  ofUnknown(reference: Name, { source, syntax, name: schemaName }: Schema): Look {
    const name = source.textOf(reference)
    const common = { id: `${schemaName}.${reference.name}`, name }
    for (const specification of syntax.interfaces) {
      const item = itemOf(specification, reference.name)
      if (!item) continue
      return {
        ...common,
        kind: INTERFACED[specification.kind],
        text: `${specification.schema.name}.${source.textOf(item.name)}`,
        alias: item.alias && name,
        declaration: declarationOf(source, item.name),
      }
    }
    return { ...common, kind: 'unknown', text: `${name}?`, alias: null, declaration: declarationOf(source, reference) }
  }

  private bringsIn(specification: InterfaceSpecification, named: Named, localName = named.name): boolean {
    if (this.root.scope.get(localName) !== named) return false
    if (specification.items) return itemOf(specification, localName) !== undefined
    return this.root.interfaced.find(({ name }) => name === specification.schema.name)?.scope.get(localName) === named
  }
}

function itemOf({ items }: InterfaceSpecification, localName?: string): { name: Name; alias: Name | null } | undefined {
  return items?.find(({ name, alias }) => (alias ?? name).name === localName)
}

function kindOf(named: Named): BoxKind {
  if (named.kind === 'entity') return 'entity'
  const { kind } = named.syntax.underlying
  return kind === 'select' || kind === 'enumeration' ? kind : 'defined'
}
