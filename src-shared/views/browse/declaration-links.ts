import { compareText } from '../../common/finding'
import type { Declared } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { DeclarationLink } from '../../protocol/browsing'
import type { LinkList } from '../../protocol/schema-browser'

export function keyOf({ schema, name }: Declared): string {
  return `${schema.name}.${name}`
}

export function linkTo(declared: Declared): DeclarationLink {
  return { key: keyOf(declared), kind: declared.kind, name: spellingOf(declared) }
}

export function byName<Each extends { name: string }>(all: Iterable<Each>): Each[] {
  return [...all].sort((a, b) => compareText(a.name, b.name))
}

/** By title, without those that are empty. */
export function linkLists(lists: Record<string, readonly Declared[]>): LinkList[] {
  return Object.entries(lists)
    .filter(([, members]) => members.length > 0)
    .map(([title, members]) => ({ title, links: [...new Set(members)].map(linkTo) }))
}
