import type { Instances } from '../../model/instances'
import { pageOf, stepsAlong, type PageRequest, type Tree } from '../browse/paging'
import { NO_ROW } from '../../part21/links'
import type { Page, TreeRow, TreeStep } from '../../protocol/browsing'
import type { LengthUnitName } from '../../protocol/length-unit'
import type { Encoding, PipingSheet } from '../../protocol/piping'
import type { Network } from '../../piping/network'
import { readPiping } from '../../piping/read-piping'
import { encodingOf } from './encoding'
import { Owners } from './owners'
import { PipingTree } from './piping-tree'
import { Sheets } from './sheets'

/** Answers the piping views' questions about one version of a file. */
export class PipingAnswers {
  private readonly network: Network
  readonly owners: Owners
  private readonly sheets: Sheets
  private grown?: Tree

  constructor(
    private readonly instances: Instances,
    unit?: LengthUnitName,
  ) {
    this.network = readPiping(instances.file, { unit })
    this.owners = new Owners(instances, this.network)
    this.sheets = new Sheets(instances, this.network, this.owners)
  }

  getTreeRows({ parent, ...page }: PageRequest & { parent: string | null }): Page<TreeRow> {
    return pageOf(this.tree.childrenOf(parent), page)
  }

  revealInTree({ instance }: { instance: number }): TreeStep[] {
    const row = this.instances.file.rowOf(instance)
    return row === NO_ROW ? [] : stepsAlong(this.tree.pathTo(row), (parent) => this.tree.childrenOf(parent))
  }

  sheetOf(instance: number): PipingSheet | null {
    return this.sheets.of(instance)
  }

  encodingOf(instance: number): Encoding | null {
    const component = this.owners.componentOf(instance)
    return component && encodingOf(this.instances, this.network, component, (id) => this.sheets.labelOf(id))
  }

  private get tree(): Tree {
    return (this.grown ??= new PipingTree(this.instances, this.network.model, this.owners))
  }
}
