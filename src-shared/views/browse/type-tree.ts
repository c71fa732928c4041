import { countAtMost } from '../../common/search'
import { formatCount } from '../../common/wording'
import type { Instances } from '../../model/instances'
import type { TreeRow, TypeCount } from '../../protocol/browsing'
import { listingOf, type Listing, type Tree } from './paging'
import { instanceRow } from './reference-rows'

/** The types that have instances, by name, and under each its instances in file order. */
export class TypeTree implements Tree {
  private readonly types: number[]

  constructor(private readonly instances: Instances) {
    const { file, vocabulary } = instances
    this.types = file.usedTypes.sort((a, b) => (vocabulary.nameOf(a) < vocabulary.nameOf(b) ? -1 : 1))
  }

  childrenOf(parent: string | null): Listing<TreeRow> | null {
    if (parent === null) return listingOf(this.types, (type) => this.typeRow(type))
    const type = parent.startsWith('type:')
      ? this.types.find((other) => typeKey(this.instances, other) === parent)
      : undefined
    if (type === undefined) return null
    return listingOf(this.instances.file.rowsOfType(type), (row) => {
      const shown = instanceRow(this.instances, row)
      // The parent has said the type.
      return { ...shown, label: `#${this.instances.file.idOf(row)}` }
    })
  }

  pathTo(row: number): number[] {
    const type = this.instances.file.typeIndexOf(row)
    return [this.types.indexOf(type), countAtMost(this.instances.file.rowsOfType(type), row) - 1]
  }

  private typeRow(type: number): TreeRow {
    const childCount = this.instances.file.typeCounts[type]
    const label = this.instances.vocabulary.spellingOf(type)
    return {
      key: typeKey(this.instances, type),
      role: 'type',
      label,
      detail: formatCount(childCount),
      childCount,
    }
  }
}

/** Unlike a type's index, it outlasts edits. */
export function typeKey({ file }: Instances, type: number): string {
  const { names, complex } = file.types[type]
  return complex ? `type:(${names.join(' ')})` : `type:${names.join(' ')}`
}

/** The types that have instances, commonest first. */
export function typeCounts(instances: Instances): TypeCount[] {
  const { file, vocabulary } = instances
  return file.usedTypes
    .map((type) => ({ key: typeKey(instances, type), name: vocabulary.spellingOf(type), count: file.typeCounts[type] }))
    .sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1))
}
