import type { Source } from '../../express/source'
import type { OutlineEntry } from '../../protocol/browsing'

/** Each schema of an EXPRESS text, then its declarations, in the order written. A range is that of the name. */
export function outline(source: Source): OutlineEntry[] {
  return source.tree.schemas.flatMap((schema) =>
    [{ kind: 'schema' as const, name: schema.name }, ...schema.declarations]
      .filter(({ name }) => name.name !== '')
      .map(({ kind, name }) => ({ kind, name: name.name, schema: schema.name.name, range: source.rangeOf(name) })),
  )
}
