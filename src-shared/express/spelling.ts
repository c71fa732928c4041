import type { Attribute, Declared } from './schema'

/** A name for people to read: `IfcPipeSegment` as it is declared, but `CARTESIAN_POINT` in lower case. */
export function spellingOf(declared: Declared | Attribute): string {
  const { source } = declared.kind === 'attribute' ? declared.owner.schema : declared.schema
  const written = source.textOf(declared.syntax.name)
  return written === written.toUpperCase() ? declared.name : written
}
