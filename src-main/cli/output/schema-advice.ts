import type { SchemaStatus } from '@shared/protocol/schemas'

/** The command that would supply a missing schema. */
export function schemaAdvice({ downloads }: SchemaStatus): string {
  const download = downloads.at(0)
  const command = download ? `install ${download.key}` : 'add FILE'
  return `Run "stepbench schemas ${command}", or name the schema's file with --schema.`
}
