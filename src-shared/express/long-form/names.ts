import type { Rewording } from '../print/page'
import { reachedTypes } from '../reach'
import type { Binding, Declared, Schema } from '../schema'

/** What each declaration is called in a long form, where there is only one schema. */
export class Names implements Rewording {
  /** Those that had to make way for a namesake, and are now `schema_dot_name`, as in annex G. */
  readonly displaced: Declared[] = []
  private readonly names = new Map<Binding, string>()
  private readonly schemas: ReadonlyMap<string, Schema>

  /** The root's own name for a thing comes first, since its data is written with that. */
  constructor(
    private readonly root: Schema,
    all: readonly Schema[],
    declarations: ReadonlySet<Declared>,
  ) {
    this.schemas = new Map(all.map((schema) => [schema.name, schema]))
    const taken = new Set<string>()
    const give = (declared: Declared, name: string): void => {
      this.names.set(declared, name === declared.name ? declared.schema.source.textOf(declared.syntax.name) : name)
      taken.add(name)
    }
    for (const [name, declared] of root.scope)
      if (!this.names.has(declared) || name === declared.name) give(declared, name)
    const isData = ({ kind }: Declared): number => Number(kind === 'entity' || kind === 'type')
    for (const declared of [...declarations].sort((a, b) => isData(b) - isData(a))) {
      if (this.names.has(declared)) continue
      if (taken.has(declared.name)) this.displaced.push(declared)
      give(declared, taken.has(declared.name) ? `${declared.schema.name}_dot_${declared.name}` : declared.name)
    }
  }

  name(target: Binding): string | undefined {
    return this.names.get(target)
  }

  /** `'OTHER_SCHEMA.NAME'` and `'OTHER_SCHEMA.NAME.ATTRIBUTE'`, as TYPEOF and USEDIN take them. */
  string(text: string): string | undefined {
    const [, prefix, name, rest] = /^(\w+)\.(\w*)(.*)$/s.exec(text) ?? ['', '', '', '']
    const schema = this.schemas.get(prefix.toLowerCase())
    if (!schema) return undefined
    const declared = reachedTypes(schema).get(name.toLowerCase())
    const inItsCase = (word: string, like: string): string =>
      like === like.toUpperCase() ? word.toUpperCase() : word.toLowerCase()
    const renamed = declared && this.names.get(declared)
    const isRenamed = renamed !== undefined && renamed.toLowerCase() !== name.toLowerCase()
    return `${inItsCase(this.root.name, prefix)}.${isRenamed ? inItsCase(renamed, name) : name}${rest}`
  }
}
