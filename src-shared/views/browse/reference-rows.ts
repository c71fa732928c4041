import { NO_ROW } from '../../part21/links'
import type { Link, TreeRow } from '../../protocol/browsing'
import type { Instances } from '../../model/instances'
import { labelOf, nameOf } from '../../model/labels'
import { concatenated, listingOf, type Listing } from './paging'

export function keyOf(instances: Instances, kind: string, row: number): string {
  return `${kind}:${instances.file.idOf(row)}`
}

/** `NO_ROW` when the key is of another kind, or its instance is gone. */
export function rowOfKey(instances: Instances, kind: string, key: string): number {
  const id = key.slice(kind.length + 1)
  return key.startsWith(`${kind}:`) && /^\d+$/.test(id) ? instances.file.rowOf(Number(id)) : NO_ROW
}

/** A row that expands into what the instance uses, then what uses it. */
export function instanceRow(instances: Instances, row: number, role: TreeRow['role'] = 'instance'): TreeRow {
  const { file } = instances
  return {
    key: keyOf(instances, 'instance', row),
    role,
    label: `#${file.idOf(row)} ${instances.typeSpellingOf(row)}`,
    detail: nameOf(instances, row),
    instance: file.idOf(row),
    childCount: instances.targetsOf(row).length + file.usersOf(row).length,
  }
}

/** The children of an `instanceRow`, in whichever tree it stands. */
export function referenceRows(instances: Instances, key: string): Listing<TreeRow> | null {
  const row = rowOfKey(instances, 'instance', key)
  if (row === NO_ROW) return null
  return concatenated(
    listingOf(instances.targetsOf(row), (target) => ({
      ...instanceRow(instances, target, 'uses'),
      via: instances.attributeBetween(row, target),
    })),
    listingOf(instances.file.usersOf(row), (user) => ({
      ...instanceRow(instances, user, 'used-by'),
      via: instances.attributeBetween(user, row),
    })),
  )
}

export function linksFrom(instances: Instances, row: number): Listing<Link> {
  return listingOf(instances.targetsOf(row), (target) => ({
    instance: labelOf(instances, target),
    attribute: instances.attributeBetween(row, target),
  }))
}

export function linksTo(instances: Instances, row: number): Listing<Link> {
  return listingOf(instances.file.usersOf(row), (user) => ({
    instance: labelOf(instances, user),
    attribute: instances.attributeBetween(user, row),
  }))
}
