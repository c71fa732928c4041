import type { Schema } from '../../express/schema'
import { PRODUCT_DEFINITION } from '../../model/entities/families'
import { Instances } from '../../model/instances'
import { labelOf } from '../../model/labels'
import { plantItemClass } from '../../model/structure/classes'
import { assignedUnits } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { forEachReference } from '../../part21/record'
import type { Responses } from '../../protocol/api'
import type { InstanceLabel } from '../../protocol/browsing'
import type { Request, RequestName, TreeName } from '../../protocol/requests'
import { inspect } from './inspector'
import { InstanceFinder } from './instance-finder'
import { listingOf, pageOf, stepsAlong, type Tree } from './paging'
import { ProductTree } from './product-tree'
import { linksFrom, linksTo, referenceRows } from './reference-rows'
import { Search } from './search'
import { StructureTree } from './structure-tree'
import { summariseFile } from './summary'
import { typeCounts, TypeTree } from './type-tree'

const SUMMARISED_PRODUCTS = 8
const SUMMARISED_TYPES = 10

type Asked<Name extends RequestName> = Omit<Request<Name>, 'documentId'>
/** The piping has a tree of its own, which another layer answers for. */
type OwnTree = Exclude<TreeName, 'piping'>

/** Answers the window's questions about one version of a file. Nothing is worked out until it is asked for. */
export class FileBrowser {
  private readonly instances: Instances
  private readonly searcher: Search
  private readonly finder: InstanceFinder
  private readonly trees: { types?: TypeTree; structure?: StructureTree; products?: ProductTree } = {}

  constructor(
    private readonly file: ExchangeFile,
    schema: Schema | null,
  ) {
    this.instances = new Instances(file, schema)
    this.searcher = new Search(this.instances)
    this.finder = new InstanceFinder(this.instances, this.searcher)
  }

  getTreeRows({ tree, parent, ...page }: Asked<'getTreeRows'> & { tree: OwnTree }): Responses['getTreeRows'] {
    return pageOf(this.childrenIn(tree, parent), page)
  }

  revealInTree({ tree, instance, within }: Asked<'revealInTree'> & { tree: OwnTree }): Responses['revealInTree'] {
    const row = this.file.rowOf(instance)
    const steps = within?.map((id) => this.file.rowOf(id))
    return row === NO_ROW
      ? []
      : stepsAlong(this.tree(tree).pathTo(row, steps), (parent) => this.childrenIn(tree, parent))
  }

  search({ text, prefersProducts, ...page }: Asked<'search'>): Responses['search'] {
    const rows = this.searcher.rowsMatching(text)
    const products = prefersProducts && !text.trim().startsWith('#') ? this.products.productsAmong(rows) : null
    if (products?.length) return { ...pageOf(products, page), areProducts: true }
    const matches = listingOf(rows, (row) => this.labelWithClass(row))
    return pageOf(matches, page)
  }

  findInstances({ entities, first, text, ...page }: Asked<'findInstances'>): Responses['findInstances'] {
    const matches = listingOf(this.finder.rowsOf(entities, text, first), (row) => labelOf(this.instances, row))
    return pageOf(matches, page)
  }

  inspect({ instance }: Asked<'inspect'>): Responses['inspect'] {
    const row = this.file.rowOf(instance)
    return row === NO_ROW ? null : inspect(this.instances, row)
  }

  getUsedBy(request: Asked<'getUsedBy'>): Responses['getUsedBy'] {
    return this.getNeighbours({ ...request, direction: 'usedBy' })
  }

  getNeighbours({ instance, direction, ...page }: Asked<'getNeighbours'>): Responses['getNeighbours'] {
    const row = this.file.rowOf(instance)
    const links = direction === 'uses' ? linksFrom : linksTo
    return pageOf(row === NO_ROW ? null : links(this.instances, row), page)
  }

  instanceAt(position: Asked<'instanceAt'>): Responses['instanceAt'] {
    const offset = this.file.lines.offsetOf(position)
    const row = this.file.rowAt(offset)
    if (row === NO_ROW) return { instance: null, reference: null }
    let reference: number | null = null
    for (const { parameters } of this.instances.record(row).parts) {
      forEachReference(parameters, (id, { start, end }) => {
        if (start <= offset && offset <= end) reference = id
      })
    }
    return { instance: this.file.idOf(row), reference }
  }

  getFileSummary(): Omit<Responses['getFileSummary'], 'pmi'> {
    return {
      ...summariseFile(this.file),
      units: assignedUnits(this.instances),
      products: this.structure.firstProducts(SUMMARISED_PRODUCTS),
      commonestTypes: typeCounts(this.instances).slice(0, SUMMARISED_TYPES),
    }
  }

  /** An item may have been found by its class alone. */
  private labelWithClass(row: number): InstanceLabel {
    const label = labelOf(this.instances, row)
    const className = this.instances.is(row, PRODUCT_DEFINITION) ? plantItemClass(this.instances.at(row)) : ''
    return { ...label, name: [label.name, className].filter(Boolean).join(' · ') }
  }

  private get structure(): StructureTree {
    return (this.trees.structure ??= new StructureTree(this.instances))
  }

  private get products(): ProductTree {
    return (this.trees.products ??= new ProductTree(this.instances))
  }

  private tree(name: OwnTree): Tree {
    return name === 'types' ? (this.trees.types ??= new TypeTree(this.instances)) : this[name]
  }

  private childrenIn(tree: OwnTree, parent: string | null): ReturnType<Tree['childrenOf']> {
    return (parent === null ? null : referenceRows(this.instances, parent)) ?? this.tree(tree).childrenOf(parent)
  }
}
