import type { Api } from '@shared/protocol/api'
import { useWorkspace } from '../../state/workspace'

/** Opens an empty schema that has no file until it is saved. */
export async function newSchema(api: Api): Promise<void> {
  const workspace = useWorkspace()
  const name = freeSchemaName('new_schema')
  const bytes = new TextEncoder().encode(`SCHEMA ${name};\n\n\n\nEND_SCHEMA;\n`)
  const doc = workspace.bringForward(await api.openBytes({ name: `${name}.exp`, bytes }))
  doc.showInText({ line: 3, column: 1, endLine: 3, endColumn: 1 }, true)
}

/** `wanted`, with a number if an open file is already called that. */
export function freeSchemaName(wanted: string): string {
  const { documents } = useWorkspace()
  let name = wanted
  for (let number = 2; documents.some(({ state }) => state.name === `${name}.exp`); number++)
    name = `${wanted}_${number}`
  return name
}
