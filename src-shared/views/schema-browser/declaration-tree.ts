import { getOrAdd } from '../../common/get-or-add'
import { matching } from '../../common/matching'
import type { Declared, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { TreeStep } from '../../protocol/browsing'
import type { SchemaRow } from '../../protocol/schema-browser'
import { concatenated, listingOf, type Listing } from '../browse/paging'
import { keyOf, linkTo } from '../browse/declaration-links'

/** In the order of the tree. */
const FOLDERS: Record<Declared['kind'], string> = {
  entity: 'Entities',
  type: 'Types',
  rule: 'Rules',
  function: 'Functions',
  procedure: 'Procedures',
  constant: 'Constants',
  subtype_constraint: 'Subtype constraints',
}

/** A folder for each kind of declaration. An entity stands under each of its supertypes that the tree has. */
export class DeclarationTree {
  /** By the key of a folder, which is a kind, or of an entity. */
  private readonly children = new Map<string, Declared[]>()
  private readonly members: Set<Declared>
  private readonly hasSeveralSchemas: boolean

  constructor(
    private readonly declarations: Declared[],
    private readonly counts: ReadonlyMap<Entity, number> | null,
  ) {
    this.members = new Set(declarations)
    this.hasSeveralSchemas = declarations.some(({ schema }) => schema !== declarations[0].schema)
    for (const declared of declarations) {
      const supertypes = this.supertypesOf(declared)
      for (const parent of supertypes.length > 0 ? supertypes.map(keyOf) : [declared.kind]) {
        getOrAdd(this.children, parent, (): Declared[] => []).push(declared)
      }
    }
  }

  childrenOf(parent: string | null): Listing<SchemaRow> {
    if (parent === null) return listingOf(this.folders(), (kind) => this.folderRow(kind))
    return listingOf(this.children.get(parent) ?? [], (declared) => this.row(declared))
  }

  /** Those whose names match, best first, and then the entities that declare an attribute whose name does. */
  search(text: string): Listing<SchemaRow> {
    const named = matching(this.declarations, text, ({ name }) => name)
    const isNamed = new Set(named)
    const attributes = this.declarations.flatMap((each) =>
      each.kind === 'entity' && !isNamed.has(each) ? each.attributes : [],
    )
    return concatenated(
      listingOf(named, (declared) => ({ ...this.row(declared), childCount: 0 })),
      listingOf(
        matching(attributes, text, ({ name }) => name),
        (attribute) => ({
          ...this.row(attribute.owner),
          key: `${keyOf(attribute.owner)}.${attribute.name}`,
          detail: `.${spellingOf(attribute)}`,
          childCount: 0,
        }),
      ),
    )
  }

  /** The way down through each first supertype. Empty when the tree does not have it. */
  stepsTo(declared: Declared): TreeStep[] {
    if (!this.members.has(declared)) return []
    const supertype = this.supertypesOf(declared).at(0)
    const { kind } = declared
    const above = supertype ? this.stepsTo(supertype) : [this.step(kind, this.folders().indexOf(kind))]
    const siblings = this.children.get(above[above.length - 1].key) ?? []
    return [...above, this.step(keyOf(declared), siblings.indexOf(declared))]
  }

  private step(key: string, index: number): TreeStep {
    return { key, index, childCount: this.childCountOf(key) }
  }

  private childCountOf(key: string): number {
    return this.children.get(key)?.length ?? 0
  }

  private supertypesOf(declared: Declared): Entity[] {
    return declared.kind === 'entity' ? declared.supertypes.filter((each) => this.members.has(each)) : []
  }

  private folders(): Declared['kind'][] {
    return (Object.keys(FOLDERS) as Declared['kind'][]).filter((kind) => this.children.has(kind))
  }

  private folderRow(kind: Declared['kind']): SchemaRow {
    return {
      key: kind,
      label: FOLDERS[kind],
      detail: '',
      childCount: this.childCountOf(kind),
      declaration: null,
      abstract: false,
      count: this.declarations.filter((declared) => declared.kind === kind).length,
    }
  }

  private row(declared: Declared): SchemaRow {
    const declaration = linkTo(declared)
    const isEntity = declared.kind === 'entity'
    return {
      key: declaration.key,
      label: declaration.name,
      detail: this.hasSeveralSchemas ? declared.schema.name : '',
      childCount: this.childCountOf(declaration.key),
      declaration,
      abstract: isEntity && declared.abstract,
      count: isEntity && this.counts ? (this.counts.get(declared) ?? 0) : null,
    }
  }
}
