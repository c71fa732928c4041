import type { SchemaFile, SchemaOrigin } from '@shared/protocol/schemas'

export const ORIGIN_NAMES: Record<SchemaOrigin, string> = {
  chosen: 'your choice',
  editor: 'open editor',
  folder: 'the file’s folder',
  'search-path': 'search path',
  library: 'library',
  resources: 'built in',
}

export function schemaTitle({ name, edition }: SchemaFile): string {
  return edition ? `${edition} · ${name}` : name
}
